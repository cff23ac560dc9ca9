//! Replacing the recovery code, and testing the one in hand.

use protocol::{
    account::{ReplaceRecovery, TestRecovery},
    auth::RecoverySlot,
};
use shared_crypto::RecoveryCode;

use super::Proof;
use crate::{
    Error, Result, Vault,
    gate::recovery_challenge,
    slots::{Stretches, recovery_slot},
};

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
        let ring = self.change(|state| state.server_ring().clone());
        let (code, recovery) = recovery_slot(&self.0.api, &ring).await?;
        Ok(NewCode { code, recovery })
    }

    /// Ends the old code. After a failure it can be called again.
    pub async fn replace_code(&self, proof: &Proof, new: &NewCode) -> Result<()> {
        let change = ReplaceRecovery { recovery: new.recovery.clone() };
        let Err(why) = self.as_owner::<()>("recovery/replace", proof, &change).await else {
            return Ok(());
        };
        match recovery_challenge(&self.0.api, &self.account().email).await {
            Ok(salt) if salt.rec_salt == new.recovery.rec_salt => Ok(()),
            _ if why == Error::Offline => Err(Error::Unanswered),
            _ => Err(why),
        }
    }

    /// Succeeds if `typed` is the account's present code. Changes nothing.
    pub async fn test_code(&self, typed: &str) -> Result<()> {
        let (api, code) = (&self.0.api, typed.parse::<RecoveryCode>()?);
        let salt = recovery_challenge(api, &self.account().email).await?;
        let rec_verifier = Stretches::default().code(api, &code, &salt).await?.verifier();
        let call = self.call("POST", "api/account/recovery/test");
        let answer = call.body(&TestRecovery { rec_verifier }).json().await;
        answer.map_err(|why| why.if_wrong_proof(Error::WrongCode))
    }
}
