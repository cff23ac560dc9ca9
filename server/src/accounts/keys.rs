//! Changing the password, the recovery code or the data key itself.

use protocol::{
    ErrorCode,
    account::{ReplaceRecovery, TestRecovery},
    auth::{ChangePassword, Rotate},
};
use rusqlite::params;

use super::{
    Account,
    access::{Owner, Session},
    check_generation, sessions,
    slots::{self, Secret, Slot},
    stale_generation,
};
use crate::{
    http::{
        call::{Call, Reply},
        rate::{Rate, Who},
    },
    refusal::{Refusal, Result},
    rows, secrets,
    security::{guesses, log::Event, passkeys},
    store::Queries,
};

pub fn change_password(call: &Call, owner: &Owner) -> Result<Reply> {
    let sent = call.json::<ChangePassword>()?.password;
    let slot = Slot::password(&sent)?;
    owner.change(call, Event::PasswordChanged, |db, account| {
        check_generation(sent.generation, account.generation)?;
        slot.save(db, account.id)?;
        guesses::forget(db, &call.app.key, &account.email)?;
        sessions::end_others(db, &owner.session)?;
        Ok(Reply::done())
    })
}

pub fn replace_recovery(call: &Call, owner: &Owner) -> Result<Reply> {
    let sent = call.json::<ReplaceRecovery>()?.recovery;
    let slot = Slot::recovery(&sent)?;
    owner.change(call, Event::RecoveryCodeReplaced, |db, account| {
        check_generation(sent.generation, account.generation)?;
        slot.save(db, account.id)?;
        Ok(Reply::done())
    })
}

/// Changes nothing and gives no wrap. A code of 140 bits needs no count of guesses.
pub fn test_recovery(call: &Call, session: &Session) -> Result<Reply> {
    call.charge("test recovery", Who::Account(session.account), Rate::SIGN_IN)?;
    let sent: TestRecovery = call.json()?;
    let slot = call.app.store.read(|db| Slot::get(db, session.account, Secret::Recovery))?;
    if slots::opens(Some(&slot), &sent.rec_verifier)? {
        return Ok(Reply::done());
    }
    let message = "That is not this account's present recovery code. Make a new one while you can.";
    Err(Refusal::new(ErrorCode::WrongProof, message))
}

pub fn rotate(call: &Call, owner: &Owner) -> Result<Reply> {
    let sent: Rotate = call.json()?;
    let slots = [Slot::password(&sent.password)?, Slot::recovery(&sent.recovery)?];
    owner.change(call, Event::KeyRotated, |db, account| {
        let generation = next_generation(&sent, account)?;
        rows::replace_head(db, account.id, sent.base, &sent.head)?;
        slots.iter().try_for_each(|slot| slot.save(db, account.id))?;
        db.run(
            "UPDATE accounts SET generation = ?, write_key_hash = ? WHERE id = ?",
            params![generation, secrets::hash(&sent.write_key.0), account.id],
        )?;
        passkeys::remove_wraps(db, account.id)?;
        sessions::end_others(db, &owner.session)?;
        Ok(Reply::done())
    })
}

fn next_generation(sent: &Rotate, account: &Account) -> Result<u32> {
    let generation = sent.password.generation;
    if sent.recovery.generation != generation || sent.head.generation != generation {
        let message = "Both slots and the head must have the same generation. Nothing was changed.";
        return Err(Refusal::bad_request(message));
    }
    if generation > account.generation { Ok(generation) } else { Err(stale_generation()) }
}
