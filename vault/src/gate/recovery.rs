//! Setting a new password with the recovery code.

use super::Gate;
use crate::{Result, Vault, account::login};

impl Gate {
    /// Sets a new password with the code, as it was typed or pasted, and signs in. Other devices
    /// are signed out, and the code keeps working.
    pub async fn recover(
        &self,
        email: &str,
        code: &str,
        new_password: &str,
        second_factor: Option<&str>,
    ) -> Result<Vault> {
        self.check_no_other_account(Some(email)).await?;
        let (api, stretches) = (&self.api, &*self.stretches);
        let outcome =
            login::with_recovery_code(api, stretches, email, code, new_password, second_factor);
        self.open_authenticated(outcome.await?).await
    }
}
