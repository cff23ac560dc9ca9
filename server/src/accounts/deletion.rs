//! Deleting an account with all that belongs to it.

use protocol::account::Receipt;
use rusqlite::Connection;

use super::{Account, access::Owner, cookie::Cookie};
use crate::{
    clock,
    http::call::{Call, Reply},
    refusal::{Refusal, Result},
    secrets::ServerKey,
    security::{
        guesses,
        log::{self, Event},
    },
    store::{Queries, deleted_accounts},
};

const REMAINS: &str = "Backups that the server's operator made before now may still hold your email address, handle, security log, shared activities and encrypted items, until those backups are deleted. The items stay unreadable without the password or recovery code of that time.";

const NOT_YET_ERASED: &str = "Your account is deleted, and no one can sign in to it. But the server has not finished erasing its data, so there is no receipt. It goes on by itself; a running backup or a full disk can hold it up. Whoever runs the server can tell you when it is done.";

pub fn delete_own(call: &Call, owner: &Owner) -> Result<Reply> {
    let receipt = owner.write(call, |db, account| {
        log::record_unattributed(db, Event::AccountDeleted)?;
        delete(db, &call.app.key, account)
    })?;
    let cookies = Cookie::of(call).removed(&call.app);
    let otherwise = Reply::from(Refusal::conflict(NOT_YET_ERASED)).with_cookies(cookies.clone());
    Ok(Reply::json(&receipt)?.with_cookies(cookies).once_erased(otherwise))
}

pub fn delete(db: &Connection, key: &ServerKey, account: &Account) -> Result<Receipt> {
    let count =
        |table| db.count(&format!("SELECT count(*) FROM {table} WHERE account = ?"), [account.id]);
    let receipt = Receipt {
        deleted_at: clock::now(),
        rows: count("rows")?,
        activities: count("activities")?,
        devices: count("sessions")?,
        passkeys: count("passkeys")?,
        log_entries: count("security_log")?,
        remains: REMAINS.to_owned(),
    };
    deleted_accounts::mark(db, account.id)?;
    guesses::forget(db, key, &account.email)?;
    Ok(receipt)
}
