//! Signing in and unlocking with a passkey. `prf` is its PRF's output, which is never sent.

use protocol::{
    Blob,
    account::Nothing,
    passkeys::{PasskeyChallenge, PasskeyLogin, PasskeySignedIn},
};

use super::{Admitted, Gate};
use crate::{
    Error, Result, Vault,
    api::Api,
    device::{PasskeyLock, Profile},
    slots::{PasswordLock, open_passkey_wrap},
};

/// How far a passkey got.
pub enum PasskeyOutcome {
    /// It signed in and unlocked.
    Open(Vault),
    /// It signed in. [`Gate::sign_in`] with this address now needs only the password.
    NeedsPassword {
        /// The account's address.
        email: String,
    },
}

impl Gate {
    /// What the authenticator is to sign.
    pub async fn passkey_challenge(&self) -> Result<PasskeyChallenge> {
        self.api.auth("passkey-challenge", &Nothing {}).json().await
    }

    /// Signs in with the authenticator's answer, and unlocks if the passkey can.
    pub async fn sign_in_with_passkey(
        &self,
        login: &PasskeyLogin,
        prf: Option<&[u8; 32]>,
    ) -> Result<PasskeyOutcome> {
        let resident = self.header().await?.map(|header| header.profile);
        let profile = log_in(&self.api, login).await?;
        // Only the server's answer says whose passkey it was, and by then it has started a session.
        if let Some(resident) = resident.filter(|resident| resident.account != profile.account) {
            let _ = self.api.auth("logout", &Nothing {}).json::<()>().await;
            return Err(Error::OtherAccount { email: resident.email });
        }
        let wrap = profile.passkeys.first().map(|lock| &lock.wrap);
        let ring = prf.zip(wrap).and_then(|(prf, wrap)| open_passkey_wrap(prf, wrap));
        if let Some(ring) = ring {
            return self.open_admitted(Admitted { profile, ring }).await.map(PasskeyOutcome::Open);
        }
        let email = profile.email.clone();
        self.signed_in.replace(Some(profile));
        Ok(PasskeyOutcome::NeedsPassword { email })
    }

    /// The passkeys that unlock this device.
    pub async fn unlocking_passkeys(&self) -> Vec<Blob> {
        let locks = self.header().await.ok().flatten().map(|header| header.profile.passkeys);
        locks.into_iter().flatten().map(|lock| lock.id).collect()
    }

    /// Opens the device's data with a passkey, and no server.
    pub async fn unlock_with_passkey(&self, id: &Blob, prf: &[u8; 32]) -> Result<Vault> {
        let found = self.find().await?;
        let locks = found.profile().map(|profile| profile.passkeys.as_slice()).unwrap_or_default();
        let lock = locks.iter().find(|lock| lock.id == *id);
        let ring =
            lock.and_then(|lock| open_passkey_wrap(prf, &lock.wrap)).ok_or(Error::StaleKey)?;
        self.open_own(found, ring).await
    }
}

async fn log_in(api: &Api, login: &PasskeyLogin) -> Result<Profile> {
    let PasskeySignedIn { signed_in, challenge, email, wrap } =
        api.auth("passkey-login", login).json().await?;
    let wrap = wrap.filter(|wrap| wrap.generation == signed_in.generation);
    let lock = PasswordLock::new(challenge, &signed_in);
    let mut profile = Profile::new(&email, signed_in, lock);
    profile.passkeys.extend(wrap.map(|wrap| PasskeyLock { id: login.id.clone(), wrap }));
    Ok(profile)
}
