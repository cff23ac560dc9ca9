//! Creating an account.

use actix_web::http::StatusCode;
use protocol::{
    Reason,
    auth::{Signup, SignupCheck, Signups},
    log::Event,
};
use rusqlite::{Connection, params};

use super::{Account, any_exist, check_generation, names, sign_in, slots::Slot};
use crate::{
    admin::invites,
    clock,
    error::Result,
    http::{request::Request, response::Response},
    secrets,
    store::queries::Queries,
};

/// Refuses as [`create`] would, so that a client learns of it before it makes keys and a kit.
pub fn check(request: &Request) -> Result<Response> {
    let SignupCheck { email, handle, invite } = request.json()?;
    let (email, handle) = (names::email(&email)?, names::handle(&handle)?);
    request.app.store.read(|db| check_allowed(db, request, &email, handle, invite.as_deref()))?;
    Ok(Response::no_content())
}

pub fn create(request: &Request) -> Result<Response> {
    let sent: Signup = request.json()?;
    let (email, handle) = (names::email(&sent.email)?, names::handle(&sent.handle)?);
    check_generation(sent.password.generation, 1)?;
    check_generation(sent.recovery.generation, 1)?;
    let slots = [Slot::password(&sent.password)?, Slot::recovery(&sent.recovery)?];
    request.app.store.write(|db| {
        // In the transaction, so that two sign-ups cannot both take one invite or one name.
        check_allowed(db, request, &email, handle, sent.invite.as_deref())?;
        invites::consume(db, sent.invite.as_deref())?;
        db.run(
            "INSERT INTO accounts
             (public_id, email, handle, handle_shape, admin, created_at, generation, write_key_hash)
             VALUES (?, ?, ?, ?, ?, ?, 1, ?)",
            params![
                secrets::random::<16>()?,
                email,
                handle,
                names::shape(handle),
                // The first account is the admin.
                !any_exist(db)?,
                clock::now(),
                secrets::hash(&sent.write_key.0),
            ],
        )?;
        let account = Account::get(db, db.last_insert_rowid())?;
        slots.iter().try_for_each(|slot| slot.save(db, account.id))?;
        Ok(sign_in::finish_sign_in(db, request, &account, Event::AccountCreated)?
            .with_status(StatusCode::CREATED))
    })
}

/// Refuses a sign-up that the policy bars, or whose names are taken.
///
/// The invite is checked first, so that only the invited learn which names are taken.
fn check_allowed(
    db: &Connection,
    request: &Request,
    email: &str,
    handle: &str,
    invite: Option<&str>,
) -> Result<()> {
    match request.app.settings.signups() {
        Signups::Open => {}
        Signups::Invite => invites::check(db, invite)?,
        Signups::Closed => {
            return Err(Reason::SignupsClosed.into());
        }
    }
    if Account::by_email(db, email)?.is_some() {
        return Err(Reason::EmailTaken.into());
    }
    if db.exists("SELECT 1 FROM accounts WHERE handle_shape = ?", [names::shape(handle)])? {
        return Err(Reason::HandleTaken.into());
    }
    Ok(())
}
