//! Sign-up. The account is created only once its owner has the recovery code.

use std::{cell::Cell, rc::Rc};

use protocol::{
    Bytes,
    auth::{Login, SignedIn, Signup, SignupCheck},
};
use shared_crypto::{DataKey, RecoveryCode};

use super::Gate;
use crate::{
    Error, Result, Vault,
    account::{
        Authenticated, Profile,
        key_slots::{LocalPasswordSlot, check_new_password, password_slot, recovery_slot},
    },
    collection::Keyring,
};

/// The keys of an account that the server does not have yet.
#[derive(Clone)]
pub struct NewAccount {
    gate: Gate,
    keyring: Keyring,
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
        self.check_no_other_account(None).await?;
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
        let keyring = Keyring::new(1, key);
        let password = password_slot(&self.api, password, &keyring).await?;
        let (code, recovery) = recovery_slot(&self.api, &keyring).await?;
        let signup = Signup {
            email: email.to_owned(),
            handle: handle.trim().to_owned(),
            invite: invite.map(str::to_owned),
            password,
            recovery,
            write_key: Bytes(*keyring.key.write_key().expose_secret()),
        };
        Ok(NewAccount { gate: self.clone(), keyring, code, signup, unanswered: Rc::default() })
    }
}

impl NewAccount {
    /// The code for the recovery kit.
    pub fn code(&self) -> &RecoveryCode {
        &self.code
    }

    /// Creates the account and signs in. After a failure it can be called again.
    pub async fn create(&self) -> Result<Vault> {
        self.gate.check_no_other_account(None).await?;
        let signed_in = match self.gate.api.auth("signup", &self.signup).json().await {
            Err(Error::Offline) => {
                self.unanswered.set(true);
                return Err(Error::Offline);
            }
            // The address may be taken by this very account, from the try that got no answer.
            Err(refusal) if self.unanswered.get() => self.log_in().await.map_err(|_| refusal)?,
            answer => answer?,
        };
        let slot = LocalPasswordSlot::of(&self.signup.password);
        let profile = Profile::new(&self.signup.email, signed_in, slot);
        let vault = self
            .gate
            .open_authenticated(Authenticated { profile, keyring: self.keyring.clone() })
            .await?;
        vault.collection().mark_empty_on_server();
        vault.collection().store().await;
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
