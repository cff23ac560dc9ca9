//! Looking after the account from an unlocked vault.

mod factors;
mod passkeys;
mod recovery_code;
mod rotation;
mod session;

use protocol::{
    ErrorCode, Verifier,
    account::{Nothing, Overview, Receipt, WithPassword},
    auth::ChangePassword,
};
use serde::{Serialize, de::DeserializeOwned};

pub use self::{recovery_code::NewCode, rotation::Rotation};
use crate::{
    Error, Event, Result, Vault,
    device::PasskeyLock,
    gate::challenge,
    slots::{PasswordLock, SlotKeys, Stretches, check_new_password, password_slot},
    unlocked::State,
};

/// The password, given again for a change to the account.
#[derive(Clone)]
pub struct Proof(std::rc::Rc<SlotKeys>);

impl Proof {
    fn verifier(&self) -> Verifier {
        self.0.verifier()
    }
}

impl State {
    /// The lock of the password that the server has.
    fn server_lock(&mut self) -> &mut PasswordLock {
        self.behind.as_mut().map_or(&mut self.profile.password, |(_, lock)| lock)
    }
}

impl Vault {
    /// Checks the password on the device. The server checks it again with each change.
    pub async fn confirm(&self, password: &str) -> Result<Proof> {
        let lock = self.change(|state| state.server_lock().clone());
        let keys = Stretches::default().password(&self.0.api, password, &lock.salts).await?;
        lock.open(&keys).ok_or(Error::WrongPassword)?;
        Ok(Proof(keys.into()))
    }

    /// Sets a new password and signs other devices out. No row changes, nor the recovery code.
    pub async fn change_password(&self, old: &str, new: &str) -> Result<()> {
        check_new_password(new)?;
        let auth_verifier = self.confirm(old).await?.verifier();
        let ring = self.change(|state| state.server_ring().clone());
        let password = password_slot(&self.0.api, new, &ring).await?;
        let lock = PasswordLock::of(&password);
        let _lock = self.exclusive().await;
        self.replace_password("password", &ChangePassword { auth_verifier, password }, &lock)
            .await?;
        self.change(|state| *state.server_lock() = lock);
        self.store().await;
        Ok(())
    }

    /// The account's devices, passkeys, second factor and storage.
    ///
    /// This is also how a device learns of passkeys that were added or removed elsewhere.
    pub async fn overview(&self) -> Result<Overview> {
        let overview: Overview = self.get("api/account").await?;
        if self.change(|state| follow(state, &overview)) {
            self.tell(Event::Status);
            self.store().await;
        }
        Ok(overview)
    }

    /// The whole security log, as CSV.
    pub async fn security_log_csv(&self) -> Result<Vec<u8>> {
        let body = self.call("GET", "api/account/log.csv").answer().await?.body;
        if body.trim_ascii_start().starts_with(b"<") { Err(Error::Offline) } else { Ok(body) }
    }

    /// Deletes the account on the server, then erases this device.
    ///
    /// A server that cannot finish the erasure yet gives no receipt. That is an error, but the
    /// account is gone and [`Self::is_closed`] says so.
    pub async fn delete_account(&self, proof: &Proof) -> Result<Receipt> {
        let receipt = self.as_owner("delete", proof, &Nothing {}).await;
        if receipt.as_ref().err().is_none_or(|why| why.code() == Some(ErrorCode::Conflict)) {
            // The account is gone whether or not the disk obeys, and the answer must be shown.
            let _ = self.sign_out().await;
        }
        receipt
    }

    /// Whether the server still has the password that this tab knows it to have.
    pub(crate) async fn password_is_current(&self) -> Result<bool> {
        let salts = challenge(&self.0.api, &self.account().email).await?;
        Ok(self.change(|state| state.server_lock().salts == salts))
    }

    /// Each change renews the cookie, so no sync may be under way with the old one.
    async fn as_owner<T: DeserializeOwned>(
        &self,
        route: &str,
        proof: &Proof,
        change: &impl Serialize,
    ) -> Result<T> {
        let _lock = self.exclusive().await;
        let body = WithPassword { auth_verifier: proof.verifier(), change };
        let answer = self.call("POST", &format!("api/account/{route}")).body(&body).json().await;
        answer.map_err(|why| why.if_wrong_proof(Error::WrongPassword))
    }

    /// Sends a request that sets the password of `lock`. Where the answer is lost, now or in an
    /// earlier try, the server's salts tell whether it arrived.
    async fn replace_password(
        &self,
        route: &str,
        body: &impl Serialize,
        lock: &PasswordLock,
    ) -> Result<()> {
        let call = self.call("POST", &format!("api/auth/{route}")).body(body);
        let Err(why) = call.json::<()>().await else { return Ok(()) };
        match challenge(&self.0.api, &self.account().email).await {
            Ok(salts) if salts == lock.salts => Ok(()),
            // The request may yet be on its way.
            _ if why == Error::Offline => Err(Error::Unanswered),
            _ => Err(why.if_wrong_proof(Error::WrongPassword)),
        }
    }
}

/// Returns whether the profile changed.
fn follow(state: &mut State, overview: &Overview) -> bool {
    let before = state.profile.clone();
    let profile = &mut state.profile;
    (profile.handle, profile.admin) = (overview.handle.clone(), overview.admin);
    if overview.generation == state.ring.generation {
        let locks = overview.passkeys.iter().filter_map(|passkey| {
            let wrap =
                passkey.wrap.clone().filter(|wrap| wrap.generation == overview.generation)?;
            Some(PasskeyLock { id: passkey.id.clone(), wrap })
        });
        profile.passkeys = locks.collect();
    }
    *profile != before
}
