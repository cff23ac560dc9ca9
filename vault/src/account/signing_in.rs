//! Signing in again without losing unsent edits, and signing out.

use protocol::account::{DeviceId, SignOutDevices};

use super::{Authenticated, Profile, Proof, Session, login};
use crate::{
    Error, Event, Result, Vault,
    collection::{Keyring, Owner},
};

impl Vault {
    /// Gets a new session, also where the password or the key was changed elsewhere.
    /// Waiting edits go with the next [`Self::sync`].
    pub async fn sign_in_again(&self, password: &str, second_factor: Option<&str>) -> Result<()> {
        let (Session { api, stretches, .. }, email) = (self.session(), self.account().email);
        let outcome = login::with_password(api, stretches, &email, password, second_factor).await;
        self.finish_sign_in(outcome).await
    }

    /// As [`Self::sign_in_again`], with the recovery code and a new password.
    pub async fn recover_in_place(
        &self,
        code: &str,
        new_password: &str,
        second_factor: Option<&str>,
    ) -> Result<()> {
        let (Session { api, stretches, .. }, email) = (self.session(), self.account().email);
        let outcome =
            login::with_recovery_code(api, stretches, &email, code, new_password, second_factor);
        self.finish_sign_in(outcome.await).await
    }

    /// Erases the device's data, waiting edits too, and ends its session if the server is there.
    pub async fn sign_out(&self) -> Result<()> {
        self.close_without_storing();
        // A write that is under way must not land after the erasure.
        self.collection().wait_for_storage().await;
        login::sign_out(self.api()).await
    }

    /// Ends the session of one device, or with `None` of all but this one.
    pub async fn sign_out_devices(&self, proof: &Proof, device: Option<DeviceId>) -> Result<()> {
        self.post_with_proof("devices/sign-out", proof, &SignOutDevices { device }).await
    }

    async fn finish_sign_in(&self, outcome: Result<Authenticated>) -> Result<()> {
        // A stretch is as good as the password, so it is kept only for a retry with a code.
        if !outcome.as_ref().is_err_and(Error::wants_second_factor) {
            self.session().stretches.forget();
        }
        // After this refusal the screen suggests the password or code from before a restore.
        if matches!(outcome, Err(Error::WrongPassword | Error::WrongCode)) {
            self.session().asked_for_old_password.set(true);
        }
        let Authenticated { profile, mut keyring } = outcome?;
        let _lock = self.collection().lock_sync().await;
        if self.is_closed() {
            return Err(Error::Closed);
        }
        if profile.account != self.account().id {
            // After this one too.
            self.session().asked_for_old_password.set(true);
            return Err(Error::OtherAccount { email: profile.email });
        }
        if self.is_stale_key(&mut keyring).await? {
            self.session().set_stale_server_slot(Some(profile.password));
            self.collection().mark_server_stale(keyring);
        } else {
            self.adopt_key(profile, keyring).await;
        }
        Ok(())
    }

    /// Whether the server's key is one that this device must not write under.
    async fn is_stale_key(&self, server: &mut Keyring) -> Result<bool> {
        let own = self.collection().with_keyring(Keyring::clone);
        let is_older = server.generation < own.generation;
        if is_older || !self.session().asked_for_old_password.get() {
            return Ok(is_older);
        }
        // Whoever stole an old password can wrap a key of their own with it, under any generation.
        // So once the user has been asked for one, a key counts only if its head holds this device's.
        login::fetch_old_keys(self.api(), self.account().id, server).await?;
        Ok(server.all().all(|(_, key)| key.fingerprint() != own.key.fingerprint()))
    }

    /// Moves to the server's key and password. The caller holds the sync lock.
    pub(super) async fn adopt_key(&self, mut profile: Profile, keyring: Keyring) {
        let (session, collection) = (self.session(), self.collection());
        let key_changed =
            collection.with_keyring(|own| own.key.fingerprint() != keyring.key.fingerprint());
        if !key_changed {
            profile.keep_passkeys(&session.profile());
        }
        // No wait between these, so that no write stores the new wrap beside records under the old key.
        session.set_profile(profile);
        session.set_stale_server_slot(None);
        session.asked_for_old_password.set(false);
        collection.replace_keyring(keyring);
        if key_changed {
            session.emit(Event::KeyChanged);
        }
        collection.store().await;
    }
}
