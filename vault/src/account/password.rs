//! Changing the password.

use protocol::auth::ChangePassword;
use serde::Serialize;

use super::key_slots::{LocalPasswordSlot, check_new_password, password_slot};
use crate::{Error, Result, Vault};

impl Vault {
    /// Sets a new password and signs other devices out. No row changes, nor the recovery code.
    pub async fn change_password(&self, old: &str, new: &str) -> Result<()> {
        check_new_password(new)?;
        let auth_verifier = self.confirm(old).await?.verifier();
        let password = password_slot(self.api(), new, &self.collection().server_keyring()).await?;
        let slot = LocalPasswordSlot::of(&password);
        let _lock = self.collection().lock_sync().await;
        self.post_new_password("password", &ChangePassword { auth_verifier, password }, &slot)
            .await?;
        self.session().set_server_slot(slot);
        self.collection().store().await;
        Ok(())
    }

    /// Sends a request that sets the password of `slot`. Where the answer is lost, now or in an
    /// earlier try, the server's salts tell whether it arrived.
    pub(super) async fn post_new_password(
        &self,
        route: &str,
        body: &impl Serialize,
        slot: &LocalPasswordSlot,
    ) -> Result<()> {
        let request = self.session().request("POST", &format!("api/auth/{route}")).body(body);
        let Err(error) = request.json::<()>().await else { return Ok(()) };
        match self.session().server_salts().await {
            Ok(salts) if salts == slot.salts => Ok(()),
            // The request may yet be on its way.
            _ if error == Error::Offline => Err(Error::Unanswered),
            _ => Err(error.if_wrong_proof(Error::WrongPassword)),
        }
    }
}
