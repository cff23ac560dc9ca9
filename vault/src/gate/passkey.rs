//! Signing in and unlocking with a passkey. `prf` is its PRF's output, which is never sent.

use protocol::{
    Blob,
    account::Nothing,
    passkeys::{PasskeyChallenge, PasskeyLogin},
};

use super::Gate;
use crate::{
    Error, Result, Vault,
    account::{Authenticated, key_slots::open_passkey_wrap, login::with_passkey},
};

/// The outcome of a sign-in with a passkey.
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
        let profile = with_passkey(&self.api, login).await?;
        // Only the server's answer says whose passkey it was, and by then it has started a session.
        if let Some(resident) = resident.filter(|resident| resident.account != profile.account) {
            let _ = self.api.auth("logout", &Nothing {}).json::<()>().await;
            return Err(Error::OtherAccount { email: resident.email });
        }
        let wrap = profile.passkeys.first().map(|slot| &slot.wrap);
        let keyring = prf.zip(wrap).and_then(|(prf, wrap)| open_passkey_wrap(prf, wrap));
        if let Some(keyring) = keyring {
            return self
                .open_authenticated(Authenticated { profile, keyring })
                .await
                .map(PasskeyOutcome::Open);
        }
        let email = profile.email.clone();
        self.signed_in.replace(Some(profile));
        Ok(PasskeyOutcome::NeedsPassword { email })
    }

    /// The passkeys that unlock this device.
    pub async fn unlocking_passkeys(&self) -> Vec<Blob> {
        let slots = self.header().await.ok().flatten().map(|header| header.profile.passkeys);
        slots.into_iter().flatten().map(|slot| slot.id).collect()
    }

    /// Opens the device's data with a passkey, and no server.
    pub async fn unlock_with_passkey(&self, id: &Blob, prf: &[u8; 32]) -> Result<Vault> {
        let copy = self.read_store().await?;
        let slots = copy
            .header
            .as_ref()
            .map(|header| header.profile.passkeys.as_slice())
            .unwrap_or_default();
        let slot = slots.iter().find(|slot| slot.id == *id);
        let keyring =
            slot.and_then(|slot| open_passkey_wrap(prf, &slot.wrap)).ok_or(Error::StaleKey)?;
        self.open_own(copy, keyring).await
    }
}
