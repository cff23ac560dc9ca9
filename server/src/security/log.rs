//! The security log. Triggers in the schema keep it append-only. It never holds item data.

use protocol::log::{Actor, Event, LogEntry};
use rusqlite::{Connection, params};

use crate::{
    clock::{self, DAY},
    error::Result,
    http::request::Request,
    store::{deleted_accounts::NOT_DELETED, queries::Queries},
};

/// The trigger `security_log_is_kept` holds the same figure.
const RETENTION: i64 = 365 * DAY;
/// Failures are not logged past this many entries a day, so strangers cannot fill the disk.
const MAX_ENTRIES_A_DAY: u32 = 1_000;

/// Who takes an admin's action: an account's number, or this.
pub const COMMAND_LINE: i64 = 0;

/// Records what a request did to an account, with its address and browser.
pub fn record(db: &Connection, request: &Request, account: i64, event: Event) -> Result<()> {
    let now = clock::now();
    let today = "SELECT count(*) FROM security_log WHERE account = ? AND at > ?";
    if event.is_failure() && db.count(today, [account, now - DAY])? >= MAX_ENTRIES_A_DAY {
        return Ok(());
    }
    db.run(
        "INSERT INTO security_log (at, event, account, address, device) VALUES (?, ?, ?, ?, ?)",
        params![now, event.name(), account, request.address.to_string(), request.device()],
    )
    .map(drop)
}

/// An admin's action, with the account that it concerns if that may be told.
pub fn record_by(db: &Connection, actor: i64, account: Option<i64>, event: Event) -> Result<()> {
    let entry = "INSERT INTO security_log (at, event, account, actor) VALUES (?, ?, ?, ?)";
    db.run(entry, params![clock::now(), event.name(), account, actor]).map(drop)
}

/// An entry that names no one, and so outlasts the account.
pub fn record_unattributed(db: &Connection, event: Event) -> Result<()> {
    let entry = "INSERT INTO security_log (at, event) VALUES (?, ?)";
    db.run(entry, params![clock::now(), event.name()]).map(drop)
}

pub fn delete_expired(db: &Connection) -> Result<()> {
    db.run("DELETE FROM security_log WHERE at < unixepoch() - ?", [RETENTION]).map(drop)
}

/// Up to `limit` entries below the position `below`, newest first, each with its position.
pub fn entries(
    db: &Connection,
    account: Option<i64>,
    below: i64,
    limit: u32,
) -> Result<Vec<(i64, LogEntry)>> {
    let whose = if account.is_some() { "log.account = ?1" } else { "?1 IS NULL" };
    let sql = format!(
        "SELECT log.id, at, event, subject.handle, actor, admin.handle, address, device
         FROM security_log AS log
         LEFT JOIN accounts AS subject ON subject.id = log.account
         LEFT JOIN accounts AS admin ON admin.id = log.actor AND admin.{NOT_DELETED}
         WHERE {whose} AND log.id < ?2 AND (subject.id IS NULL OR subject.{NOT_DELETED})
         ORDER BY log.id DESC LIMIT ?3"
    );
    db.all(&sql, params![account, below, limit], |row| {
        let event: String = row.get(2)?;
        // A name that this version does not know stands for its own description.
        let known = Event::from_name(&event);
        let by = match (row.get(4)?, row.get::<_, Option<String>>(5)?) {
            (None, _) => None,
            (Some(COMMAND_LINE), _) => Some(Actor::CommandLine.to_string()),
            (_, Some(handle)) => Some(Actor::Admin(&handle).to_string()),
            (_, None) => Some(Actor::DeletedAccount.to_string()),
        };
        let entry = LogEntry {
            at: row.get(1)?,
            description: known.map_or(event.as_str(), |known| known.description()).to_owned(),
            failure: known.is_some_and(Event::is_failure),
            event,
            handle: row.get(3)?,
            by,
            address: row.get(6)?,
            device: row.get(7)?,
        };
        Ok((row.get(0)?, entry))
    })
}
