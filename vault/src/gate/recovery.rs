//! Setting a new password with the recovery code.

use protocol::auth::{
    ChallengeRequest, RecoveryChallenge, RecoveryComplete, RecoveryUnlock, RecoveryUnlocked,
};
use shared_crypto::RecoveryCode;

use super::{Admitted, Gate};
use crate::{
    Error, Result, Vault,
    api::Api,
    device::Profile,
    slots::{PasswordLock, Stretches, check_new_password, password_slot},
};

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
        self.check_no_other(Some(email)).await?;
        let (api, stretches) = (&self.api, &*self.stretches);
        self.open_admitted(recover(api, stretches, email, code, new_password, second_factor).await?)
            .await
    }
}

pub(crate) async fn recover(
    api: &Api,
    stretches: &Stretches,
    email: &str,
    code: &str,
    new_password: &str,
    second_factor: Option<&str>,
) -> Result<Admitted> {
    let code: RecoveryCode = code.parse()?;
    check_new_password(new_password)?;
    let keys = stretches.code(api, &code, &recovery_challenge(api, email).await?).await?;
    let wrong_code = |why: Error| why.if_wrong_proof(Error::WrongCode);

    let (rec_verifier, second_factor) = (keys.verifier(), second_factor.map(str::to_owned));
    let unlock = RecoveryUnlock { email: email.to_owned(), rec_verifier, second_factor };
    let RecoveryUnlocked { generation, wrapped_dek_rec, dek_rec_nonce, ticket } =
        api.auth("recovery-unlock", &unlock).json().await.map_err(wrong_code)?;
    let ring = keys.open(generation, wrapped_dek_rec, dek_rec_nonce).ok_or(Error::AlteredKey)?;

    let password = password_slot(api, new_password, &ring).await?;
    let lock = PasswordLock::of(&password);
    let complete = RecoveryComplete { email: unlock.email, rec_verifier, password, ticket };
    let signed_in = api.auth("recovery-complete", &complete).json().await.map_err(wrong_code)?;
    Ok(Admitted { profile: Profile::new(email, signed_in, lock), ring })
}

pub(crate) async fn recovery_challenge(api: &Api, email: &str) -> Result<RecoveryChallenge> {
    api.auth("recovery-challenge", &ChallengeRequest { email: email.to_owned() }).json().await
}
