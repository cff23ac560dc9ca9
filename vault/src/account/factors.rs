//! The second factor: the authenticator app (TOTP) and its backup codes.

use protocol::account::{BackupCodes, ConfirmTotp, Nothing, TotpSetup};

use super::Proof;
use crate::{Result, Vault};

impl Vault {
    /// A new secret for an authenticator app. It is not asked for until it is confirmed.
    pub async fn start_totp(&self, proof: &Proof) -> Result<TotpSetup> {
        self.post_with_proof("totp/start", proof, &Nothing {}).await
    }

    /// Turns the second factor on, given a code from the app, and returns the backup codes.
    pub async fn confirm_totp(&self, proof: &Proof, code: &str) -> Result<Vec<String>> {
        let change = ConfirmTotp { code: code.to_owned() };
        let codes: BackupCodes = self.post_with_proof("totp/confirm", proof, &change).await?;
        Ok(codes.backup_codes)
    }

    /// Turns the second factor off.
    pub async fn remove_totp(&self, proof: &Proof) -> Result<()> {
        self.post_with_proof("totp/remove", proof, &Nothing {}).await
    }

    /// New backup codes, which end the old ones.
    pub async fn renew_backup_codes(&self, proof: &Proof) -> Result<Vec<String>> {
        let codes: BackupCodes = self.post_with_proof("backup-codes", proof, &Nothing {}).await?;
        Ok(codes.backup_codes)
    }
}
