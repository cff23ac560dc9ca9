//! Signing in again without losing what waits, and signing out.

use protocol::account::{DeviceId, SignOutDevices};

use super::Proof;
use crate::{
    Error, Event, Result, Vault,
    device::Profile,
    gate::{self, Admitted},
    keyring::Keyring,
    unlocked::State,
};

impl Vault {
    /// Gets a new session, also where the password or the key was changed elsewhere.
    /// Waiting edits go with the next [`Self::sync`].
    pub async fn sign_in_again(&self, password: &str, second_factor: Option<&str>) -> Result<()> {
        let (api, stretches, email) = (&self.0.api, &self.0.stretches, self.account().email);
        self.readmit(gate::log_in(api, stretches, &email, password, second_factor).await).await
    }

    /// As [`Self::sign_in_again`], with the recovery code and a new password.
    pub async fn recover_in_place(
        &self,
        code: &str,
        new_password: &str,
        second_factor: Option<&str>,
    ) -> Result<()> {
        let (api, stretches, email) = (&self.0.api, &self.0.stretches, self.account().email);
        let recovered = gate::recover(api, stretches, &email, code, new_password, second_factor);
        self.readmit(recovered.await).await
    }

    /// Syncs, and returns whether the server has just shown that it holds all that this device does.
    ///
    /// Ask before [`Self::sign_out`]. That nothing waits is not enough: the server may have been
    /// restored from a backup since it last answered.
    pub async fn confirm_all_on_server(&self) -> bool {
        self.sync().await && self.only_on_device() == 0 && !self.is_closed()
    }

    /// How many rows and refused texts the server is known to lack.
    pub fn only_on_device(&self) -> usize {
        self.look(|state| state.replica.index.only_here().count())
    }

    /// Erases the device's data, waiting edits too, and ends its session if the server is there.
    pub async fn sign_out(&self) -> Result<()> {
        self.change(State::close);
        self.drop_listener();
        drop(self.0.disk_turn.lock().await);
        gate::sign_out(&self.0.api).await
    }

    /// Ends the session of one device, or with `None` of all but this one.
    pub async fn sign_out_devices(&self, proof: &Proof, device: Option<DeviceId>) -> Result<()> {
        self.as_owner("devices/sign-out", proof, &SignOutDevices { device }).await
    }

    async fn readmit(&self, admitted: Result<Admitted>) -> Result<()> {
        if !admitted.as_ref().is_err_and(Error::wants_second_factor) {
            self.0.stretches.forget();
        }
        let Admitted { profile, mut ring } = admitted?;
        let _lock = self.exclusive().await;
        if self.is_closed() {
            return Err(Error::Closed);
        }
        if profile.account != self.account().id {
            return Err(Error::OtherAccount { email: profile.email });
        }
        if self.is_step_back(&mut ring).await? {
            self.change(|state| {
                (state.behind, state.runs.error) = (Some((ring, profile.password)), None);
            });
            self.announce();
        } else {
            self.adopt(profile, ring).await;
        }
        Ok(())
    }

    /// Whoever stole an old password can wrap a key of their own with it, under any generation.
    /// So once the user has been asked for one, a key counts only if its head holds this device's.
    async fn is_step_back(&self, ring: &mut Keyring) -> Result<bool> {
        let (own, wary) =
            self.look(|state| (state.ring.clone(), state.runs.asked_for_old_password));
        if !wary || ring.generation < own.generation {
            return Ok(ring.generation < own.generation);
        }
        gate::fetch_old_keys(&self.0.api, self.account().id, ring).await?;
        Ok(ring.all().all(|(_, key)| key.fingerprint() != own.key.fingerprint()))
    }

    /// Moves to the server's key. The caller holds the sync lock.
    pub(super) async fn adopt(&self, mut profile: Profile, mut ring: Keyring) {
        let key_changed = self.change(|state| {
            (state.runs.error, state.runs.asked_for_old_password) = (None, false);
            let key_changed = ring.key.fingerprint() != state.ring.key.fingerprint();
            if !key_changed {
                profile.keep_passkeys(&state.profile);
            }
            ring.learn(state.ring.all());
            state.replica.set_generation(ring.generation);
            (state.ring, state.profile, state.behind) = (ring, profile, None);
            key_changed
        });
        if key_changed {
            self.tell(Event::KeyChanged);
        }
        self.store().await;
    }
}
