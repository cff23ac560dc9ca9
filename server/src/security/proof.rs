//! Checking a password's or recovery code's verifier, under the limits on guessing.

use protocol::{ErrorCode, Verifier, log::Event};
use rusqlite::Connection;

use super::{lockout::Counters, log};
use crate::{
    accounts::{
        Account,
        slots::{self, Secret, Slot},
    },
    error::{ApiError, Result},
    http::request::Request,
};

/// A verifier that was right when it was checked.
pub struct Proof {
    account: i64,
    pub slot: Slot,
    counters: Counters,
}

impl Proof {
    /// Hashes outside any transaction, so that a flood of sign-ins does not hold up writes.
    pub fn check(
        request: &Request,
        secret: Secret,
        email: &str,
        verifier: &Verifier,
    ) -> Result<Self> {
        let counters = Counters::for_secret(request, secret, email);
        let found = request.app.store.read(|db| {
            counters.check(db)?;
            let with_slot = |account: Account| Ok((account.id, Slot::get(db, account.id, secret)?));
            Account::by_email(db, email)?.map(with_slot).transpose()
        })?;
        let right = slots::verify(found.as_ref().map(|(_, slot)| slot), verifier)?;
        if let Some((account, slot)) = found.filter(|_| right) {
            return Ok(Self { account, slot, counters });
        }
        request.app.store.write(|db| {
            counters.record_failure(db)?;
            // Looked up again, since the account may have gone while the verifier was hashed.
            if let Some(account) = Account::by_email(db, email)? {
                let event = match secret {
                    Secret::Password => Event::WrongPassword,
                    Secret::Recovery => Event::WrongRecoveryCode,
                };
                log::record(db, request, account.id, event)?;
            }
            Err(wrong(secret).commit_anyway())
        })
    }

    /// Within the transaction that acts on the proof: the account, if the proof still holds.
    pub fn confirm(&self, db: &Connection) -> Result<Account> {
        let secret = self.slot.secret;
        // The secret may have changed since `check`, which ran outside this transaction.
        if Slot::get(db, self.account, secret)?.verifier_hash != self.slot.verifier_hash {
            return Err(wrong(secret));
        }
        let account = Account::get(db, self.account)?;
        account.check_enabled()?;
        self.counters.record_success(db)?;
        Ok(account)
    }
}

/// The same for an unknown address, so that no one learns who has an account.
fn wrong(secret: Secret) -> ApiError {
    let message = match secret {
        Secret::Password => "The email address or the password is not right. Check both.",
        Secret::Recovery => "The email address or the recovery code is not right. Check both.",
    };
    ApiError::new(ErrorCode::WrongProof, message)
}
