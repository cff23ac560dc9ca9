//! The admin routes. The subcommands share each action with them.

pub mod invites;
pub mod members;

use actix_web::http::StatusCode;
use protocol::{
    Reason,
    admin::{Action, NewInvite, Roster},
    log::Event,
};
use rusqlite::Connection;

use crate::{
    accounts::{Account, access::Admin},
    error::Result,
    http::{request::Request, response::Response},
    publishing,
    security::log,
};

pub fn overview(request: &Request, _: &Admin) -> Result<Response> {
    request.app.store.read(|db| {
        Response::json(&Roster {
            signups: request.app.settings.signups(),
            quota_bytes: request.app.settings.quota.unsigned_abs(),
            accounts: members::list(db)?,
            invites: invites::list(db)?,
        })
    })
}

pub fn act_on_account(request: &Request, admin: &Admin) -> Result<Response> {
    admin.write(request, |db, actor| {
        let account = Account::by_public_id(db, request.id()?)?;
        let account = account.ok_or(Reason::NoSuchAccount)?;
        let action = request.json()?;
        members::act(db, &request.app.key, actor, &account, action)?;
        // This answer promises no erasure, but should seldom come before it.
        Ok(match action {
            Action::Delete => Response::no_content().after_erasure(Response::no_content()),
            _ => Response::no_content(),
        })
    })
}

pub fn invite(request: &Request, admin: &Admin) -> Result<Response> {
    admin.write(request, |db, actor| {
        let NewInvite { days } = request.json()?;
        let link = invites::create(db, actor, &request.app.site.url.to_string(), days)?;
        Ok(Response::json(&link)?.with_status(StatusCode::CREATED))
    })
}

pub fn revoke_invite(request: &Request, admin: &Admin) -> Result<Response> {
    admin.write(request, |db, actor| {
        invites::revoke(db, actor, request.id()?).map(|()| Response::no_content())
    })
}

pub fn remove_activity(request: &Request, admin: &Admin) -> Result<Response> {
    admin.write(request, |db, actor| {
        take_down(db, actor, request.id()?).map(|()| Response::no_content())
    })
}

/// Removes a published activity. The log names no account, since the copy may have been anonymous.
pub fn take_down(db: &Connection, actor: i64, id: protocol::activities::ActivityId) -> Result<()> {
    publishing::remove(db, id)?;
    log::record_by(db, actor, None, Event::ActivityRemoved)
}
