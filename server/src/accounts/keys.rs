//! Changing the password, the recovery code or the data key itself.

use protocol::{
    ErrorCode, Reason,
    account::{ReplaceRecovery, TestRecovery},
    auth::{ChangePassword, Rotate},
    log::Event,
};
use rusqlite::params;

use super::{
    Account,
    access::Owner,
    check_generation,
    sessions::{self, Session},
    slots::{self, Secret, Slot},
};
use crate::{
    error::{ApiError, Result},
    http::{
        rate::{Rate, RateKey},
        request::Request,
        response::Response,
    },
    rows, secrets,
    security::{lockout, passkeys},
    store::queries::Queries,
};

pub fn change_password(request: &Request, owner: &Owner) -> Result<Response> {
    let sent = request.json::<ChangePassword>()?.password;
    // Made ahead of the transaction, so that its Argon2 hash holds up no other write.
    let slot = Slot::password(&sent)?;
    owner.change(request, Event::PasswordChanged, |db, account| {
        check_generation(sent.generation, account.generation)?;
        slot.save(db, account.id)?;
        lockout::reset(db, &request.app.key, &account.email)?;
        sessions::end_others(db, &owner.session)?;
        Ok(Response::no_content())
    })
}

pub fn replace_recovery(request: &Request, owner: &Owner) -> Result<Response> {
    let sent = request.json::<ReplaceRecovery>()?.recovery;
    let slot = Slot::recovery(&sent)?;
    owner.change(request, Event::RecoveryCodeReplaced, |db, account| {
        check_generation(sent.generation, account.generation)?;
        slot.save(db, account.id)?;
        Ok(Response::no_content())
    })
}

/// Changes nothing and gives no wrap. A code of 140 bits needs no count of guesses.
pub fn test_recovery(request: &Request, session: &Session) -> Result<Response> {
    request.check_rate("test recovery", RateKey::Account(session.account), Rate::SIGN_IN)?;
    let sent: TestRecovery = request.json()?;
    let slot = request.app.store.read(|db| Slot::get(db, session.account, Secret::Recovery))?;
    if slots::verify(Some(&slot), &sent.rec_verifier)? {
        return Ok(Response::no_content());
    }
    let message = "That is not this account's present recovery code. Make a new one while you can.";
    Err(ApiError::new(ErrorCode::WrongProof, message))
}

/// Replaces the data key: both slots, the write key and the head, in one transaction.
///
/// The rows stay under the old key, which the new head holds, until a device has pushed them again.
pub fn rotate(request: &Request, owner: &Owner) -> Result<Response> {
    let sent: Rotate = request.json()?;
    let slots = [Slot::password(&sent.password)?, Slot::recovery(&sent.recovery)?];
    owner.change(request, Event::KeyRotated, |db, account| {
        let generation = next_generation(&sent, account)?;
        // The same compare-and-swap as a push's, since the new head must cover the present rows.
        rows::replace_head(db, account.id, sent.base, &sent.head)?;
        slots.iter().try_for_each(|slot| slot.save(db, account.id))?;
        db.run(
            "UPDATE accounts SET generation = ?, write_key_hash = ? WHERE id = ?",
            params![generation, secrets::hash(&sent.write_key.0), account.id],
        )?;
        // They hold the old key, and only the passkey itself can make a new wrap.
        passkeys::remove_wraps(db, account.id)?;
        sessions::end_others(db, &owner.session)?;
        Ok(Response::no_content())
    })
}

fn next_generation(sent: &Rotate, account: &Account) -> Result<u32> {
    let generation = sent.password.generation;
    if sent.recovery.generation != generation || sent.head.generation != generation {
        let message = "Both slots and the head must have the same generation. Nothing was changed.";
        return Err(ApiError::bad_request(message));
    }
    // Any higher one will do: after a restore, a device may know generations that the server has
    // forgotten, and must not use one twice.
    if generation > account.generation {
        Ok(generation)
    } else {
        Err(Reason::StaleGeneration.into())
    }
}
