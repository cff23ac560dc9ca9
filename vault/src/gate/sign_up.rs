//! Creating an account, once its owner has the recovery code.

use std::{cell::Cell, rc::Rc};

use protocol::{
    Bytes,
    auth::{Login, SignedIn, Signup, SignupCheck},
};
use shared_crypto::{DataKey, RecoveryCode};

use super::{Admitted, Gate};
use crate::{
    Error, Result, Vault,
    device::Profile,
    keyring::Keyring,
    last_pushes::LastPushes,
    slots::{PasswordLock, check_new_password, password_slot, recovery_slot},
};

/// The keys of an account that the server does not have yet.
#[derive(Clone)]
pub struct NewAccount {
    gate: Gate,
    ring: Keyring,
    code: RecoveryCode,
    signup: Signup,
    /// An earlier request got no answer, so the account may exist.
    unanswered: Rc<Cell<bool>>,
}

impl Gate {
    /// Refuses as creating this account would, before any key is made.
    pub async fn check_signup(
        &self,
        email: &str,
        handle: &str,
        invite: Option<&str>,
    ) -> Result<()> {
        self.check_no_other(None).await?;
        let (email, handle) = (email.to_owned(), handle.trim().to_owned());
        let check = SignupCheck { email, handle, invite: invite.map(str::to_owned) };
        self.api.auth("signup-check", &check).json().await
    }

    /// Makes the keys and the recovery code, which takes two stretches. None of it is sent yet.
    pub async fn prepare_account(
        &self,
        email: &str,
        handle: &str,
        invite: Option<&str>,
        password: &str,
    ) -> Result<NewAccount> {
        self.prepare_account_with_key(email, handle, invite, password, DataKey::generate()?).await
    }

    /// For the simulation, where a seed must decide the ids that [`Vault::keyed_id`] gives.
    #[doc(hidden)]
    pub async fn prepare_account_with_key(
        &self,
        email: &str,
        handle: &str,
        invite: Option<&str>,
        password: &str,
        key: DataKey,
    ) -> Result<NewAccount> {
        check_new_password(password)?;
        self.check_signup(email, handle, invite).await?;
        let ring = Keyring::new(1, key);
        let password = password_slot(&self.api, password, &ring).await?;
        let (code, recovery) = recovery_slot(&self.api, &ring).await?;
        let signup = Signup {
            email: email.to_owned(),
            handle: handle.trim().to_owned(),
            invite: invite.map(str::to_owned),
            password,
            recovery,
            write_key: Bytes(*ring.key.write_key().expose_secret()),
        };
        Ok(NewAccount { gate: self.clone(), ring, code, signup, unanswered: Rc::default() })
    }
}

impl NewAccount {
    /// The code for the recovery kit.
    pub fn code(&self) -> &RecoveryCode {
        &self.code
    }

    /// Creates the account and signs in. After a failure it can be called again.
    pub async fn create(&self) -> Result<Vault> {
        self.gate.check_no_other(None).await?;
        let signed_in = match self.gate.api.auth("signup", &self.signup).json().await {
            Err(Error::Offline) => {
                self.unanswered.set(true);
                return Err(Error::Offline);
            }
            Err(refusal) if self.unanswered.get() => self.log_in().await.map_err(|_| refusal)?,
            answer => answer?,
        };
        let lock = PasswordLock::of(&self.signup.password);
        let profile = Profile::new(&self.signup.email, signed_in, lock);
        let vault = self.gate.open_admitted(Admitted { profile, ring: self.ring.clone() }).await?;
        vault.change(|state| state.replica.move_to(0, LastPushes::default(), false));
        vault.store().await;
        Ok(vault)
    }

    async fn log_in(&self) -> Result<SignedIn> {
        let (email, auth_verifier) =
            (self.signup.email.clone(), self.signup.password.auth_verifier);
        self.gate
            .api
            .auth("login", &Login { email, auth_verifier, second_factor: None })
            .json()
            .await
    }
}
