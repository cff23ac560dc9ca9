//! Signing in with the password or the recovery code.

use protocol::{
    Bytes,
    auth::{
        Challenge, ChallengeRequest, Kdf, Login, RecoveryChallenge, RecoveryComplete,
        RecoveryUnlock, RecoveryUnlocked, SignedIn,
    },
};
use rusqlite::Connection;

use super::{
    Account, check_generation, names, sessions,
    slots::{Secret, Slot},
};
use crate::{
    clock::{self, HOUR},
    http::call::{Call, Reply},
    refusal::Result,
    security::{
        guesses,
        log::{self, Event},
        proof::Proof,
        second_factor,
    },
};

/// How long someone has to choose a new password after giving the code and a second factor.
const TICKET_LIFE: i64 = HOUR;

pub fn challenge(call: &Call) -> Result<Reply> {
    Reply::json(&salts(call, Secret::Password)?)
}

pub fn recovery_challenge(call: &Call) -> Result<Reply> {
    let Challenge { kdf, kek_salt, .. } = salts(call, Secret::Recovery)?;
    Reply::json(&RecoveryChallenge { kdf, rec_salt: kek_salt })
}

/// An address without an account gets made-up salts that never change, so it looks like any other.
fn salts(call: &Call, secret: Secret) -> Result<Challenge> {
    let email = names::email(&call.json::<ChallengeRequest>()?.email)?;
    let made_up = call.app.key.mac("salts", &[secret.name().as_bytes(), email.as_bytes()]);
    let half = |start: usize| Bytes(std::array::from_fn(|index| made_up[start + index]));
    let made_up = Challenge { kdf: Kdf::FLOOR, auth_salt: half(0), kek_salt: half(16) };
    call.app.store.read(|db| match Account::by_email(db, &email)? {
        Some(account) => Ok(Slot::get(db, account.id, secret)?.challenge()),
        None => Ok(made_up),
    })
}

pub fn login(call: &Call) -> Result<Reply> {
    let sent: Login = call.json()?;
    let email = names::email(&sent.email)?;
    let proof = Proof::check(call, Secret::Password, &email, &sent.auth_verifier)?;
    call.app.store.write(|db| {
        let account = proof.confirm(db)?;
        second_factor::check(db, call, &account, sent.second_factor.as_deref())?;
        welcome(db, call, &account, Event::SignedIn)
    })
}

pub fn recovery_unlock(call: &Call) -> Result<Reply> {
    let sent: RecoveryUnlock = call.json()?;
    let email = names::email(&sent.email)?;
    let proof = Proof::check(call, Secret::Recovery, &email, &sent.rec_verifier)?;
    call.app.store.write(|db| {
        let account = proof.confirm(db)?;
        let mut ticket = None;
        if second_factor::is_on(db, account.id)? {
            second_factor::check(db, call, &account, sent.second_factor.as_deref())?;
            let (context, expiry) = (ticket_context(db, &account)?, clock::now() + TICKET_LIFE);
            ticket = Some(call.app.key.seal_number("recovery-ticket", &context, expiry)?);
        }
        log::record(db, call, account.id, Event::RecoveryCodeUsed)?;
        Reply::json(&RecoveryUnlocked {
            generation: account.generation,
            wrapped_dek_rec: proof.slot.wrapped_dek,
            dek_rec_nonce: proof.slot.nonce,
            ticket,
        })
    })
}

pub fn recovery_complete(call: &Call) -> Result<Reply> {
    let sent: RecoveryComplete = call.json()?;
    let email = names::email(&sent.email)?;
    let proof = Proof::check(call, Secret::Recovery, &email, &sent.rec_verifier)?;
    let password = Slot::password(&sent.password)?;
    call.app.store.write(|db| {
        let account = proof.confirm(db)?;
        let context = ticket_context(db, &account)?;
        let open = |ticket| call.app.key.open_number("recovery-ticket", &context, ticket);
        if sent.ticket.as_deref().and_then(open).is_none_or(|expiry| expiry <= clock::now()) {
            second_factor::check(db, call, &account, None)?;
        }
        check_generation(sent.password.generation, account.generation)?;
        password.save(db, account.id)?;
        sessions::end_all(db, account.id)?;
        guesses::forget(db, &call.app.key, &email)?;
        welcome(db, call, &account, Event::Recovered)
    })
}

/// Binds a ticket to the password that it is to replace, so that it works once.
fn ticket_context(db: &Connection, account: &Account) -> Result<Vec<u8>> {
    Ok(Slot::get(db, account.id, Secret::Password)?.verifier_hash.into_bytes())
}

/// Starts a session, and answers with its cookie and the password's wrap.
pub fn welcome(db: &Connection, call: &Call, account: &Account, event: Event) -> Result<Reply> {
    log::record(db, call, account.id, event)?;
    let reply = Reply::json(&signed_in(account, &Slot::get(db, account.id, Secret::Password)?))?;
    Ok(reply.with_cookies(sessions::start(db, call, account)?))
}

pub fn signed_in(account: &Account, password: &Slot) -> SignedIn {
    SignedIn {
        account: account.public_id,
        handle: account.handle.clone(),
        admin: account.admin,
        generation: account.generation,
        wrapped_dek_pw: password.wrapped_dek,
        dek_pw_nonce: password.nonce,
    }
}
