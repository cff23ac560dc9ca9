//! The security log. Triggers in the schema keep it append-only. It never holds item data.

use actix_web::http::header;
use protocol::log::{LogEntry, LogPage};
use rusqlite::{Connection, params};

pub use super::log_events::Event;
use crate::{
    accounts::access::{Admin, Session},
    clock::{self, DAY},
    http::call::{Call, Reply},
    refusal::Result,
    store::{Queries, deleted_accounts::NOT_DELETED},
};

/// The trigger `security_log_is_kept` holds the same figure.
const RETENTION: i64 = 365 * DAY;
/// Failures are not logged past this many entries a day, so strangers cannot fill the disk.
const MOST_A_DAY: u32 = 1_000;
const PAGE: u32 = 100;

/// Who takes an admin's action: an account's number, or this.
pub const COMMAND_LINE: i64 = 0;

pub fn record(db: &Connection, call: &Call, account: i64, event: Event) -> Result<()> {
    let now = clock::now();
    let today = "SELECT count(*) FROM security_log WHERE account = ? AND at > ?";
    if event.is_failure() && db.count(today, [account, now - DAY])? >= MOST_A_DAY {
        return Ok(());
    }
    db.run(
        "INSERT INTO security_log (at, event, account, address, device) VALUES (?, ?, ?, ?, ?)",
        params![now, event.name(), account, call.address.to_string(), call.device()],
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

pub fn forget_expired(db: &Connection) -> Result<()> {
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
        let known = Event::named(&event);
        let by = match (row.get(4)?, row.get::<_, Option<String>>(5)?) {
            (None, _) => None,
            (Some(COMMAND_LINE), _) => Some("the command line".to_owned()),
            (_, Some(handle)) => Some(format!("@{handle}")),
            (_, None) => Some("a deleted account".to_owned()),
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

pub fn own_page(call: &Call, session: &Session) -> Result<Reply> {
    page(call, Some(session.account))
}

pub fn whole_page(call: &Call, _: &Admin) -> Result<Reply> {
    page(call, None)
}

fn page(call: &Call, account: Option<i64>) -> Result<Reply> {
    let below = call.cursor()?;
    let found = call.app.store.read(|db| entries(db, account, below, PAGE + 1))?;
    let (entries, next) = call.page(found, PAGE)?;
    Reply::json(&LogPage { entries, next })
}

pub fn own_csv(call: &Call, session: &Session) -> Result<Reply> {
    let all = call.app.store.read(|db| entries(db, Some(session.account), i64::MAX, u32::MAX))?;
    let name = r#"attachment; filename="hushday-security-log.csv""#;
    Ok(Reply::bytes("text/csv; charset=utf-8", csv(&all)).with(header::CONTENT_DISPOSITION, name))
}

pub fn csv(entries: &[(i64, LogEntry)]) -> String {
    let mut text = String::from("time,event,description,account,by,address,device\r\n");
    for (_, entry) in entries {
        let time = clock::readable(entry.at);
        let given = [&time, &entry.event, &entry.description].map(Some);
        let optional =
            [&entry.handle, &entry.by, &entry.address, &entry.device].map(Option::as_ref);
        let cells = given.into_iter().chain(optional).map(|text| cell(text.map_or("", |t| t)));
        text += &(cells.collect::<Vec<_>>().join(",") + "\r\n");
    }
    text
}

/// A spreadsheet would run a cell that starts like a formula, as `@handle` does.
fn cell(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if text.contains([',', '"', '\r', '\n']) {
        return format!("\"{guard}{}\"", text.replace('"', "\"\""));
    }
    format!("{guard}{text}")
}
