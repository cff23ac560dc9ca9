//! Signing in with the password or the recovery code.

use protocol::{
    Bytes,
    auth::{
        Challenge, ChallengeRequest, Kdf, Login, RecoveryChallenge, RecoveryComplete,
        RecoveryUnlock, RecoveryUnlocked, SignedIn,
    },
    log::Event,
};
use rusqlite::Connection;

use super::{
    Account, check_generation, names, sessions,
    slots::{Secret, Slot},
};
use crate::{
    clock::{self, HOUR},
    error::Result,
    http::{request::Request, response::Response},
    security::{lockout, log, proof::Proof, second_factor},
};

/// How long someone has to choose a new password after giving the code and a second factor.
const TICKET_LIFETIME: i64 = HOUR;

pub fn challenge(request: &Request) -> Result<Response> {
    Response::json(&salts(request, Secret::Password)?)
}

pub fn recovery_challenge(request: &Request) -> Result<Response> {
    let Challenge { kdf, kek_salt, .. } = salts(request, Secret::Recovery)?;
    Response::json(&RecoveryChallenge { kdf, rec_salt: kek_salt })
}

/// An address without an account gets made-up salts that never change, so it looks like any other.
fn salts(request: &Request, secret: Secret) -> Result<Challenge> {
    let email = names::email(&request.json::<ChallengeRequest>()?.email)?;
    // Worked out for known addresses too, so that both take about as long.
    let decoy = request.app.key.mac("salts", &[secret.name().as_bytes(), email.as_bytes()]);
    let half = |start: usize| Bytes(std::array::from_fn(|index| decoy[start + index]));
    let decoy = Challenge { kdf: Kdf::FLOOR, auth_salt: half(0), kek_salt: half(16) };
    request.app.store.read(|db| match Account::by_email(db, &email)? {
        Some(account) => Ok(Slot::get(db, account.id, secret)?.challenge()),
        None => Ok(decoy),
    })
}

pub fn login(request: &Request) -> Result<Response> {
    let sent: Login = request.json()?;
    let email = names::email(&sent.email)?;
    let proof = Proof::check(request, Secret::Password, &email, &sent.auth_verifier)?;
    request.app.store.write(|db| {
        let account = proof.confirm(db)?;
        second_factor::check(db, request, &account, sent.second_factor.as_deref())?;
        finish_sign_in(db, request, &account, Event::SignedIn)
    })
}

/// Recovery's first step: proves the code, and gets the data key's wrap.
pub fn recovery_unlock(request: &Request) -> Result<Response> {
    let sent: RecoveryUnlock = request.json()?;
    let email = names::email(&sent.email)?;
    let proof = Proof::check(request, Secret::Recovery, &email, &sent.rec_verifier)?;
    request.app.store.write(|db| {
        let account = proof.confirm(db)?;
        // An authenticator code works once, so a ticket vouches for it in the second step.
        let mut ticket = None;
        if second_factor::is_on(db, account.id)? {
            second_factor::check(db, request, &account, sent.second_factor.as_deref())?;
            let (context, expiry) = (ticket_context(db, &account)?, clock::now() + TICKET_LIFETIME);
            ticket = Some(request.app.key.seal_number("recovery-ticket", &context, expiry)?);
        }
        log::record(db, request, account.id, Event::RecoveryCodeUsed)?;
        Response::json(&RecoveryUnlocked {
            generation: account.generation,
            wrapped_dek_rec: proof.slot.wrapped_dek,
            dek_rec_nonce: proof.slot.nonce,
            ticket,
        })
    })
}

/// Recovery's second step: sets the new password, for which the client needed the data key.
pub fn recovery_complete(request: &Request) -> Result<Response> {
    let sent: RecoveryComplete = request.json()?;
    let email = names::email(&sent.email)?;
    let proof = Proof::check(request, Secret::Recovery, &email, &sent.rec_verifier)?;
    let password = Slot::password(&sent.password)?;
    request.app.store.write(|db| {
        let account = proof.confirm(db)?;
        let context = ticket_context(db, &account)?;
        let open = |ticket| request.app.key.open_number("recovery-ticket", &context, ticket);
        if sent.ticket.as_deref().and_then(open).is_none_or(|expiry| expiry <= clock::now()) {
            // With no code, this passes only an account that has no second factor.
            second_factor::check(db, request, &account, None)?;
        }
        check_generation(sent.password.generation, account.generation)?;
        password.save(db, account.id)?;
        // Whoever had the old password may still be signed in somewhere.
        sessions::end_all(db, account.id)?;
        // Wrong guesses at the old password must not lock the new one out.
        lockout::reset(db, &request.app.key, &email)?;
        finish_sign_in(db, request, &account, Event::Recovered)
    })
}

/// Binds a ticket to the password that it is to replace, so that it works once.
fn ticket_context(db: &Connection, account: &Account) -> Result<Vec<u8>> {
    Ok(Slot::get(db, account.id, Secret::Password)?.verifier_hash.into_bytes())
}

/// Starts a session, and answers with its cookie and the password's wrap.
pub fn finish_sign_in(
    db: &Connection,
    request: &Request,
    account: &Account,
    event: Event,
) -> Result<Response> {
    log::record(db, request, account.id, event)?;
    let response =
        Response::json(&signed_in(account, &Slot::get(db, account.id, Secret::Password)?))?;
    Ok(response.with_cookies(sessions::start(db, request, account)?))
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
