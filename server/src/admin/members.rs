//! Listing accounts and acting on them.

use protocol::{
    Reason,
    admin::{Action, Member},
    log::Event,
};
use rusqlite::{Connection, params};

use crate::{
    accounts::{Account, deletion, sessions},
    error::Result,
    secrets::ServerKey,
    security::{
        lockout,
        log::{self, COMMAND_LINE},
        second_factor,
    },
    store::queries::Queries,
};

/// Exact figures would show whose item changed just as an anonymous copy appeared.
const USAGE_STEP: u64 = 64 * 1024;

pub fn list(db: &Connection) -> Result<Vec<Member>> {
    let member = |account: Account| {
        Ok(Member {
            account: account.public_id,
            admin: account.admin,
            disabled: account.disabled,
            totp: second_factor::is_on(db, account.id)?,
            used_bytes: account.used_bytes.unsigned_abs().next_multiple_of(USAGE_STEP),
            created_at: account.created_at,
            email: account.email,
            handle: account.handle,
        })
    };
    Account::all(db)?.into_iter().map(member).collect()
}

pub fn act(
    db: &Connection,
    key: &ServerKey,
    actor: i64,
    account: &Account,
    action: Action,
) -> Result<()> {
    // So a server never loses its last admin by this route, and each of these takes a password.
    if actor != COMMAND_LINE && actor == account.id {
        return Err(Reason::OwnAccount.into());
    }
    let set = |column: &str, value: bool| {
        let update = format!("UPDATE accounts SET {column} = ? WHERE id = ?");
        db.run(&update, params![value, account.id])
    };
    let event = match action {
        Action::Disable => {
            sessions::end_all(db, account.id)?;
            set("disabled", true).map(|_| Event::AccountDisabled)?
        }
        Action::Enable => set("disabled", false).map(|_| Event::AccountEnabled)?,
        Action::MakeAdmin => set("admin", true).map(|_| Event::MadeAdmin)?,
        Action::RemoveAdmin => set("admin", false).map(|_| Event::AdminRemoved)?,
        Action::ResetSecondFactor => {
            second_factor::turn_off(db, account.id)?;
            // Someone who lost the app has often locked themselves out by trying.
            lockout::reset(db, key, &account.email)?;
            Event::SecondFactorReset
        }
        Action::Delete => {
            deletion::delete(db, key, account)?;
            // The entry names no account, or it would be erased with the account.
            return log::record_by(db, actor, None, Event::AccountDeleted);
        }
    };
    log::record_by(db, actor, Some(account.id), event)
}
