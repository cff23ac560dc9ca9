//! Signing in and unlocking with the password.

use futures_util::future::join;
use protocol::auth::{Challenge, ChallengeRequest, Login, SignedIn};

use super::{Admitted, Gate};
use crate::{
    Error, Result, Vault,
    api::Api,
    device::Profile,
    slots::{PasswordLock, Stretches},
};

impl Gate {
    /// Signs in. On a new device the vault is empty until its first [`Vault::sync`].
    pub async fn sign_in(
        &self,
        email: &str,
        password: &str,
        second_factor: Option<&str>,
    ) -> Result<Vault> {
        self.check_no_other(Some(email)).await?;
        let by_passkey = self.signed_in.borrow().clone().filter(|profile| profile.has_email(email));
        let admitted = match by_passkey {
            Some(profile) => {
                let keys = self.stretches.password(&self.api, password, &profile.password.salts);
                let ring = profile.password.open(&keys.await?).ok_or(Error::WrongPassword)?;
                Admitted { profile, ring }
            }
            None => log_in(&self.api, &self.stretches, email, password, second_factor).await?,
        };
        self.open_admitted(admitted).await
    }

    /// Opens the device's data, with no server. If the password was changed on another device,
    /// the new one works too, through the server.
    pub async fn unlock(&self, password: &str, second_factor: Option<&str>) -> Result<Vault> {
        let profile = self.header().await?.ok_or(Error::Closed)?.profile;
        let lock = &profile.password;
        let stretch = self.stretches.password(&self.api, password, &lock.salts);
        let (keys, found) = join(stretch, self.find()).await;
        if let Some(ring) = lock.open(&keys?) {
            return self.open_own(found?, ring).await;
        }
        match challenge(&self.api, &profile.email).await {
            Ok(salts) if salts != lock.salts => {
                self.sign_in(&profile.email, password, second_factor).await
            }
            _ => Err(Error::WrongPassword),
        }
    }
}

pub(crate) async fn log_in(
    api: &Api,
    stretches: &Stretches,
    email: &str,
    password: &str,
    second_factor: Option<&str>,
) -> Result<Admitted> {
    let salts = challenge(api, email).await?;
    let keys = stretches.password(api, password, &salts).await?;
    let second_factor = second_factor.map(str::to_owned);
    let login = Login { email: email.to_owned(), auth_verifier: keys.verifier(), second_factor };
    let signed_in = api.auth("login", &login).json::<SignedIn>().await;
    let signed_in = signed_in.map_err(|why| why.if_wrong_proof(Error::WrongPassword))?;
    let lock = PasswordLock::new(salts, &signed_in);
    let ring = lock.open(&keys).ok_or(Error::AlteredKey)?;
    Ok(Admitted { profile: Profile::new(email, signed_in, lock), ring })
}

pub(crate) async fn challenge(api: &Api, email: &str) -> Result<Challenge> {
    api.auth("challenge", &ChallengeRequest { email: email.to_owned() }).json().await
}
