//! Deleting an account with all that belongs to it.

use protocol::account::Receipt;
use rusqlite::Connection;

use super::{Account, access::Owner, cookie::Cookie};
use crate::{
    clock,
    http::call::{Call, Reply},
    refusal::Result,
    secrets::ServerKey,
    security::{
        guesses,
        log::{self, Event},
    },
    store::{
        Queries,
        erasure::{self, Scope},
    },
};

const REMAINS: &str = "Backups that the server's operator made before now may still hold your email address, handle, security log, shared activities and encrypted items, until those backups are deleted. The items stay unreadable without the password or recovery code of that time.";

pub fn delete_own(call: &Call, owner: &Owner) -> Result<Reply> {
    let receipt = owner.write(call, |db, account| {
        log::record_unattributed(db, Event::AccountDeleted)?;
        delete(db, &call.app.key, account)
    })?;
    // The receipt should be true when it is read. If this fails, upkeep tries again.
    call.app.store.erase().ok();
    Ok(Reply::json(&receipt)?.with_cookies(Cookie::of(call).removed(&call.app)))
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
    db.run("DELETE FROM accounts WHERE id = ?", [account.id])?;
    guesses::forget(db, key, &account.email)?;
    erasure::request(db, Scope::All)?;
    Ok(receipt)
}
