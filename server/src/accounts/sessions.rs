//! Finding, starting, renewing, listing and ending sessions.
//!
//! Only a token's hash is stored, so a copy of the database signs no one in.

use std::collections::HashSet;

use protocol::{ACCOUNT_HEADER, AccountId, Bytes, ErrorCode, account::Device};
use rusqlite::{Connection, params};
use serde::Deserialize;

use super::{
    Account,
    cookie::{Cookie, SetCookies},
};
use crate::{
    clock::{self, DAY, MINUTE},
    error::{ApiError, Result},
    http::request::Request,
    secrets::{self, Hash},
    store::queries::Queries,
};

/// A session ends after this long without use.
const IDLE_TIMEOUT: i64 = 60 * DAY;
/// A session ends after this long in any case.
const MAX_LIFETIME: i64 = 365 * DAY;
/// Past this many, the one that was used longest ago ends.
const MAX_PER_ACCOUNT: i64 = 100;
/// A session's last use is written at most this often, to keep reads from waiting for the disk.
const NOTE_USE_EVERY: i64 = 5 * MINUTE;

/// The session that a request's cookie belongs to.
pub struct Session {
    pub account: i64,
    pub token_hash: Hash,
}

impl Session {
    pub fn find(request: &Request) -> Result<Self> {
        let token_hash =
            secrets::hash(&Cookie::of(request).token.ok_or_else(ApiError::signed_out)?.0);
        let now = clock::now();
        let found = request.app.store.read(|db| {
            db.first(
                "SELECT account, public_id, used_at FROM sessions JOIN accounts ON accounts.id = account
                 WHERE token_hash = ? AND used_at > ? AND sessions.created_at > ? AND NOT disabled",
                params![token_hash, now - IDLE_TIMEOUT, now - MAX_LIFETIME],
                |row| <(i64, [u8; 16], i64)>::try_from(row),
            )
        })?;
        let (account, public_id, used_at) = found.ok_or_else(ApiError::signed_out)?;
        // Tabs share the cookie. A tab that is still open on one account must not write to another.
        if expected_account(request)?.is_some_and(|expected| expected != Bytes(public_id)) {
            let message = "This browser has since signed in to another account. Sign in again.";
            return Err(ApiError::new(ErrorCode::SignedOut, message));
        }
        if now - used_at >= NOTE_USE_EVERY {
            let note = "UPDATE sessions SET used_at = ?, address = ? WHERE token_hash = ?";
            let values = params![now, request.address.to_string(), token_hash];
            // A full disk is logged, and must not keep people from reading.
            request.app.store.write(|db| db.run(note, values)).ok();
        }
        Ok(Self { account, token_hash })
    }
}

/// From the header, or from the query, since `EventSource` cannot send a header.
fn expected_account(request: &Request) -> Result<Option<AccountId>> {
    #[derive(Deserialize)]
    struct Query {
        account: Option<AccountId>,
    }
    let Some(header) = request.header(ACCOUNT_HEADER) else {
        return Ok(request.query::<Query>()?.account);
    };
    let malformed = |error| ApiError::bad_request(format!("{ACCOUNT_HEADER}: {error}."));
    header.parse().map(Some).map_err(malformed)
}

/// Starts a session in place of the one that the browser had.
pub fn start(db: &Connection, request: &Request, account: &Account) -> Result<SetCookies> {
    let cookie = Cookie::of(request);
    // The token is never reused, so one that was planted or copied before the sign-in is void.
    if let Some(old) = cookie.token {
        db.run("DELETE FROM sessions WHERE token_hash = ?", [secrets::hash(&old.0)])?;
    }
    db.run(
        "DELETE FROM sessions WHERE id IN (SELECT id FROM sessions WHERE account = ?
         ORDER BY used_at DESC, rowid DESC LIMIT -1 OFFSET ?)",
        [account.id, MAX_PER_ACCOUNT - 1],
    )?;
    let token = secrets::random()?;
    db.run(
        "INSERT INTO sessions (id, token_hash, account, device, address, created_at, used_at)
         VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?6)",
        params![
            secrets::random::<16>()?,
            secrets::hash(&token),
            account.id,
            request.device(),
            request.address.to_string(),
            clock::now(),
        ],
    )?;
    cookie.signed_in(&request.app, Bytes(token), &account.email)
}

/// Gives a session a new token, which voids any copy of the old.
pub fn renew(
    db: &Connection,
    request: &Request,
    session: &Session,
    email: &str,
) -> Result<SetCookies> {
    let token = secrets::random()?;
    let renewal = "UPDATE sessions SET token_hash = ? WHERE token_hash = ?";
    db.run(renewal, [secrets::hash(&token), session.token_hash])?;
    Cookie::of(request).signed_in(&request.app, Bytes(token), email)
}

pub fn end_all(db: &Connection, account: i64) -> Result<()> {
    db.run("DELETE FROM sessions WHERE account = ?", [account]).map(drop)
}

pub fn end_others(db: &Connection, session: &Session) -> Result<()> {
    let others = "DELETE FROM sessions WHERE account = ? AND token_hash != ?";
    db.run(others, params![session.account, session.token_hash]).map(drop)
}

pub fn end_expired(db: &Connection) -> Result<()> {
    let now = clock::now();
    let expired = "DELETE FROM sessions WHERE used_at <= ? OR created_at <= ?";
    db.run(expired, [now - IDLE_TIMEOUT, now - MAX_LIFETIME]).map(drop)
}

pub fn is_live(db: &Connection, token_hash: Hash) -> Result<bool> {
    db.exists("SELECT 1 FROM sessions WHERE token_hash = ?", [token_hash])
}

/// Those of `tokens` whose session has ended.
pub fn ended_among(db: &Connection, tokens: Vec<Hash>) -> Result<HashSet<Hash>> {
    let mut ended = HashSet::new();
    for token in tokens {
        if !is_live(db, token)? {
            ended.insert(token);
        }
    }
    Ok(ended)
}

pub fn devices(db: &Connection, session: &Session) -> Result<Vec<Device>> {
    let sql = "SELECT id, device, address, created_at, used_at, token_hash = ? AS current
               FROM sessions WHERE account = ? ORDER BY current DESC, used_at DESC";
    db.all(sql, params![session.token_hash, session.account], |row| {
        Ok(Device {
            id: Bytes(row.get(0)?),
            name: row.get(1)?,
            address: row.get(2)?,
            created_at: row.get(3)?,
            used_at: row.get(4)?,
            current: row.get(5)?,
        })
    })
}
