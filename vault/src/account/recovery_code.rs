//! Replacing the recovery code, and testing the one in hand.

use protocol::{
    account::{ReplaceRecovery, TestRecovery},
    auth::RecoverySlot,
};
use shared_crypto::RecoveryCode;

use super::{
    Proof,
    key_slots::{StretchCache, recovery_slot},
    login::recovery_challenge,
};
use crate::{Error, Result, Vault};

/// A recovery code that the server does not have yet.
#[derive(Clone)]
pub struct NewCode {
    code: RecoveryCode,
    recovery: RecoverySlot,
}

impl NewCode {
    /// The code for the kit, which the user confirms before [`Vault::replace_code`].
    pub fn code(&self) -> &RecoveryCode {
        &self.code
    }
}

impl Vault {
    /// Makes a new code. The old one still works.
    pub async fn prepare_code(&self) -> Result<NewCode> {
        let keyring = self.collection().server_keyring();
        let (code, recovery) = recovery_slot(self.api(), &keyring).await?;
        Ok(NewCode { code, recovery })
    }

    /// Ends the old code. After a failure it can be called again.
    pub async fn replace_code(&self, proof: &Proof, new: &NewCode) -> Result<()> {
        let change = ReplaceRecovery { recovery: new.recovery.clone() };
        let Err(error) = self.post_with_proof::<()>("recovery/replace", proof, &change).await
        else {
            return Ok(());
        };
        // The answer may have been lost, now or in an earlier try. The salt tells whose code counts.
        match recovery_challenge(self.api(), &self.account().email).await {
            Ok(salt) if salt.rec_salt == new.recovery.rec_salt => Ok(()),
            _ if error == Error::Offline => Err(Error::Unanswered),
            _ => Err(error),
        }
    }

    /// Succeeds if `typed` is the account's present code. Changes nothing.
    pub async fn test_code(&self, typed: &str) -> Result<()> {
        let (api, code) = (self.api(), typed.parse::<RecoveryCode>()?);
        let salt = recovery_challenge(api, &self.account().email).await?;
        let rec_verifier = StretchCache::default().code(api, &code, &salt).await?.verifier();
        let request = self.session().request("POST", "api/account/recovery/test");
        let answer = request.body(&TestRecovery { rec_verifier }).json().await;
        answer.map_err(|error| error.if_wrong_proof(Error::WrongCode))
    }
}
