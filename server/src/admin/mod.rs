//! What an admin can do. The routes here and the subcommands share each action.

pub mod invites;
pub mod members;

use actix_web::http::StatusCode;
use protocol::admin::{Action, NewInvite, Roster};
use rusqlite::Connection;

use crate::{
    accounts::{Account, access::Admin},
    http::call::{Call, Reply},
    refusal::{Refusal, Result},
    security::log::{self, Event},
    sharing,
};

pub fn roster(call: &Call, _: &Admin) -> Result<Reply> {
    call.app.store.read(|db| {
        Reply::json(&Roster {
            signups: call.app.settings.signups(),
            quota_bytes: call.app.settings.quota.unsigned_abs(),
            accounts: members::list(db)?,
            invites: invites::list(db)?,
        })
    })
}

pub fn act_on_account(call: &Call, admin: &Admin) -> Result<Reply> {
    admin.write(call, |db, actor| {
        let account = Account::by_public_id(db, call.id()?)?;
        let account = account.ok_or_else(|| Refusal::not_found("There is no such account."))?;
        let action = call.json()?;
        members::act(db, &call.app.key, actor, &account, action)?;
        // This answer promises no erasure, but should seldom come before it.
        Ok(match action {
            Action::Delete => Reply::done().once_erased(Reply::done()),
            _ => Reply::done(),
        })
    })
}

pub fn invite(call: &Call, admin: &Admin) -> Result<Reply> {
    admin.write(call, |db, actor| {
        let NewInvite { days } = call.json()?;
        let link = invites::make(db, actor, &call.app.site.url.to_string(), days)?;
        Ok(Reply::json(&link)?.status(StatusCode::CREATED))
    })
}

pub fn revoke_invite(call: &Call, admin: &Admin) -> Result<Reply> {
    admin.write(call, |db, actor| invites::revoke(db, actor, call.id()?).map(|()| Reply::done()))
}

pub fn remove_activity(call: &Call, admin: &Admin) -> Result<Reply> {
    admin.write(call, |db, actor| take_down(db, actor, call.id()?).map(|()| Reply::done()))
}

/// The log entry names no account, since the copy may have been anonymous.
pub fn take_down(db: &Connection, actor: i64, id: protocol::activities::ActivityId) -> Result<()> {
    sharing::remove(db, id)?;
    log::record_by(db, actor, None, Event::ActivityRemoved)
}
