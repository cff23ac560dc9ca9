//! Creating an account.

use actix_web::http::StatusCode;
use protocol::{
    ErrorCode,
    auth::{Signup, SignupCheck, Signups},
};
use rusqlite::{Connection, params};

use super::{Account, any_exist, check_generation, names, sign_in, slots::Slot};
use crate::{
    admin::invites,
    clock,
    http::call::{Call, Reply},
    refusal::{Refusal, Result},
    secrets,
    security::log::Event,
    store::Queries,
};

pub fn check(call: &Call) -> Result<Reply> {
    let SignupCheck { email, handle, invite } = call.json()?;
    let (email, handle) = (names::email(&email)?, names::handle(&handle)?);
    call.app.store.read(|db| admit(db, call, &email, handle, invite.as_deref()))?;
    Ok(Reply::done())
}

pub fn create(call: &Call) -> Result<Reply> {
    let sent: Signup = call.json()?;
    let (email, handle) = (names::email(&sent.email)?, names::handle(&sent.handle)?);
    check_generation(sent.password.generation, 1)?;
    check_generation(sent.recovery.generation, 1)?;
    let slots = [Slot::password(&sent.password)?, Slot::recovery(&sent.recovery)?];
    call.app.store.write(|db| {
        admit(db, call, &email, handle, sent.invite.as_deref())?;
        invites::use_up(db, sent.invite.as_deref())?;
        db.run(
            "INSERT INTO accounts
             (public_id, email, handle, handle_shape, admin, created_at, generation, write_key_hash)
             VALUES (?, ?, ?, ?, ?, ?, 1, ?)",
            params![
                secrets::random::<16>()?,
                email,
                handle,
                names::shape(handle),
                !any_exist(db)?,
                clock::now(),
                secrets::hash(&sent.write_key.0),
            ],
        )?;
        let account = Account::get(db, db.last_insert_rowid())?;
        slots.iter().try_for_each(|slot| slot.save(db, account.id))?;
        Ok(sign_in::welcome(db, call, &account, Event::Created)?.status(StatusCode::CREATED))
    })
}

/// The invite is checked first, so that only the invited learn which names are taken.
fn admit(
    db: &Connection,
    call: &Call,
    email: &str,
    handle: &str,
    invite: Option<&str>,
) -> Result<()> {
    match call.app.settings.signups() {
        Signups::Open => {}
        Signups::Invite => invites::check(db, invite)?,
        Signups::Closed => {
            let message = "This server takes no new accounts. Ask whoever runs it.";
            return Err(Refusal::new(ErrorCode::SignupsClosed, message));
        }
    }
    if Account::by_email(db, email)?.is_some() {
        let message = "That email address has an account here. Sign in, or use your recovery code.";
        return Err(Refusal::new(ErrorCode::EmailTaken, message));
    }
    if db.exists("SELECT 1 FROM accounts WHERE handle_shape = ?", [names::shape(handle)])? {
        let message = "That handle is taken, or looks too much like one that is. Choose another.";
        return Err(Refusal::new(ErrorCode::HandleTaken, message));
    }
    Ok(())
}
