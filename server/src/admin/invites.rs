//! Invites: each works once, for a while, and only its hash is stored.

use protocol::{
    Bytes, Reason,
    admin::{Invite, InviteId, InviteLink},
    log::Event,
};
use rusqlite::{Connection, params};

use crate::{
    clock::{self, DAY},
    error::{ApiError, Result},
    secrets::{self, Hash},
    security::log,
    store::queries::Queries,
};

const DEFAULT_DAYS: u16 = 7;
const MAX_DAYS: u16 = 365;
const MAX_OPEN: usize = 1_000;

pub fn create(db: &Connection, actor: i64, url: &str, days: Option<u16>) -> Result<InviteLink> {
    let days = days.unwrap_or(DEFAULT_DAYS);
    if !(1..=MAX_DAYS).contains(&days) {
        return Err(ApiError::bad_request(format!("An invite lasts 1 to {MAX_DAYS} days.")));
    }
    if list(db)?.len() >= MAX_OPEN {
        return Err(Reason::TooManyInvites { max: MAX_OPEN }.into());
    }
    log::record_by(db, actor, None, Event::InviteMade)?;
    insert(db, url, days, false)
}

/// The invite that a server with no accounts prints. It lies in a log, so it ends with the first
/// sign-up, whichever invite that used.
pub fn create_first(db: &Connection, url: &str) -> Result<InviteLink> {
    insert(db, url, DEFAULT_DAYS, true)
}

fn insert(db: &Connection, url: &str, days: u16, for_first: bool) -> Result<InviteLink> {
    let (now, token) = (clock::now(), Bytes(secrets::random::<24>()?).to_string());
    let id = Bytes(secrets::random()?);
    let invite = Invite { id, created_at: now, expires_at: now + i64::from(days) * DAY };
    db.run(
        "INSERT INTO invites (id, token_hash, for_first, created_at, expires_at) VALUES (?, ?, ?, ?, ?)",
        params![id.0, token_hash(&token), for_first, now, invite.expires_at],
    )?;
    // After `#`, the token reaches no proxy's log.
    Ok(InviteLink { invite, link: format!("{url}join#{token}") })
}

pub fn list(db: &Connection) -> Result<Vec<Invite>> {
    let sql = "SELECT id, created_at, expires_at FROM invites WHERE expires_at > ?
               ORDER BY created_at DESC, rowid DESC";
    db.all(sql, [clock::now()], |row| {
        Ok(Invite { id: Bytes(row.get(0)?), created_at: row.get(1)?, expires_at: row.get(2)? })
    })
}

pub fn revoke(db: &Connection, actor: i64, id: InviteId) -> Result<()> {
    if db.run("DELETE FROM invites WHERE id = ?", [id.0])? == 0 {
        return Err(Reason::NoSuchInvite.into());
    }
    log::record_by(db, actor, None, Event::InviteRevoked)
}

pub fn check(db: &Connection, token: Option<&str>) -> Result<()> {
    let Some(token) = token else {
        return Err(Reason::InviteRequired.into());
    };
    let open = "SELECT 1 FROM invites WHERE token_hash = ? AND expires_at > ?";
    if db.exists(open, params![token_hash(token), clock::now()])? {
        return Ok(());
    }
    Err(Reason::InvalidInvite.into())
}

/// Ends the invite that a sign-up used, and any that [`create_first`] made.
pub fn consume(db: &Connection, token: Option<&str>) -> Result<()> {
    db.run("DELETE FROM invites WHERE token_hash = ? OR for_first", [token.map(token_hash)])
        .map(drop)
}

pub fn delete_expired(db: &Connection) -> Result<()> {
    db.run("DELETE FROM invites WHERE expires_at <= ?", [clock::now()]).map(drop)
}

/// The hash of a token, or of the token in a link, since people also paste the whole link.
fn token_hash(typed: &str) -> Hash {
    secrets::hash(typed.rsplit('#').next().unwrap_or(typed).trim().as_bytes())
}
