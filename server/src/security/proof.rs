//! Checking a password's or recovery code's verifier, under the limits on guessing.

use protocol::{ErrorCode, Verifier};
use rusqlite::Connection;

use super::{
    guesses::Counters,
    log::{self, Event},
};
use crate::{
    accounts::{
        Account,
        slots::{self, Secret, Slot},
    },
    http::call::Call,
    refusal::{Refusal, Result},
};

/// A verifier that was right when it was checked.
pub struct Proof {
    account: i64,
    pub slot: Slot,
    counters: Counters,
}

impl Proof {
    /// Hashes outside any transaction, so that a flood of sign-ins does not hold up writes.
    pub fn check(call: &Call, secret: Secret, email: &str, verifier: &Verifier) -> Result<Self> {
        let counters = Counters::for_secret(call, secret, email);
        let found = call.app.store.read(|db| {
            counters.check(db)?;
            let with_slot = |account: Account| Ok((account.id, Slot::get(db, account.id, secret)?));
            Account::by_email(db, email)?.map(with_slot).transpose()
        })?;
        let right = slots::opens(found.as_ref().map(|(_, slot)| slot), verifier)?;
        if let Some((account, slot)) = found.filter(|_| right) {
            return Ok(Self { account, slot, counters });
        }
        call.app.store.write(|db| {
            counters.fail(db)?;
            if let Some(account) = Account::by_email(db, email)? {
                let event = match secret {
                    Secret::Password => Event::WrongPassword,
                    Secret::Recovery => Event::WrongRecoveryCode,
                };
                log::record(db, call, account.id, event)?;
            }
            Err(wrong(secret).counted())
        })
    }

    /// Within the transaction that acts on the proof: the account, if the proof still holds.
    pub fn confirm(&self, db: &Connection) -> Result<Account> {
        let secret = self.slot.secret;
        if Slot::get(db, self.account, secret)?.verifier_hash != self.slot.verifier_hash {
            return Err(wrong(secret));
        }
        let account = Account::get(db, self.account)?;
        account.check_enabled()?;
        self.counters.succeed(db)?;
        Ok(account)
    }
}

fn wrong(secret: Secret) -> Refusal {
    let message = match secret {
        Secret::Password => "The email address or the password is not right. Check both.",
        Secret::Recovery => "The email address or the recovery code is not right. Check both.",
    };
    Refusal::new(ErrorCode::WrongProof, message)
}
