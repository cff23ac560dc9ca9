//! Signing in and unlocking with the password.

use futures_util::future::join;

use super::Gate;
use crate::{
    Error, Result, Vault,
    account::{Authenticated, login},
};

impl Gate {
    /// Signs in. On a new device the vault is empty until its first [`Vault::sync`].
    pub async fn sign_in(
        &self,
        email: &str,
        password: &str,
        second_factor: Option<&str>,
    ) -> Result<Vault> {
        self.check_no_other_account(Some(email)).await?;
        let by_passkey = self.signed_in.borrow().clone().filter(|profile| profile.has_email(email));
        let authenticated = match by_passkey {
            Some(profile) => {
                let keys = self.stretches.password(&self.api, password, &profile.password.salts);
                let keyring = profile.password.open(&keys.await?).ok_or(Error::WrongPassword)?;
                Authenticated { profile, keyring }
            }
            None => {
                login::with_password(&self.api, &self.stretches, email, password, second_factor)
                    .await?
            }
        };
        self.open_authenticated(authenticated).await
    }

    /// Opens the device's data, with no server. If the password was changed on another device,
    /// the new one works too, through the server.
    pub async fn unlock(&self, password: &str, second_factor: Option<&str>) -> Result<Vault> {
        let profile = self.header().await?.ok_or(Error::Closed)?.profile;
        let slot = &profile.password;
        let stretch = self.stretches.password(&self.api, password, &slot.salts);
        // The stretch runs off this thread, so the store is read meanwhile.
        let (keys, copy) = join(stretch, self.read_store()).await;
        if let Some(keyring) = slot.open(&keys?) {
            return self.open_own(copy?, keyring).await;
        }
        // Only a changed password is worth a sign-in, which counts against the limits on guessing.
        match login::challenge(&self.api, &profile.email).await {
            Ok(salts) if salts != slot.salts => {
                self.sign_in(&profile.email, password, second_factor).await
            }
            _ => Err(Error::WrongPassword),
        }
    }
}
