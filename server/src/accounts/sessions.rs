//! Starting, renewing, listing and ending sessions. Only a token's hash is stored.

use std::collections::HashSet;

use actix_web::http::header::{CACHE_CONTROL, SET_COOKIE};
use protocol::{
    Bytes, ErrorCode,
    account::{Device, SignOutDevices},
};
use rusqlite::{Connection, params};

use super::{
    Account,
    access::{Owner, Session},
    cookie::{Cookie, SetCookies},
};
use crate::{
    clock::{self, DAY},
    http::call::{Call, Reply},
    refusal::{Refusal, Result},
    secrets::{self, Hash},
    security::log::{self, Event},
    store::Queries,
};

/// A session ends after this long without use,
pub const IDLE_LIFE: i64 = 60 * DAY;
/// and after this long in any case.
pub const WHOLE_LIFE: i64 = 365 * DAY;
/// Past this many, the one that was used longest ago ends.
const MOST_PER_ACCOUNT: i64 = 100;

/// Starts a session in place of the one that the browser had.
pub fn start(db: &Connection, call: &Call, account: &Account) -> Result<SetCookies> {
    let cookie = Cookie::of(call);
    if let Some(old) = cookie.token {
        db.run("DELETE FROM sessions WHERE token_hash = ?", [secrets::hash(&old.0)])?;
    }
    db.run(
        "DELETE FROM sessions WHERE id IN (SELECT id FROM sessions WHERE account = ?
         ORDER BY used_at DESC, rowid DESC LIMIT -1 OFFSET ?)",
        [account.id, MOST_PER_ACCOUNT - 1],
    )?;
    let token = secrets::random()?;
    db.run(
        "INSERT INTO sessions (id, token_hash, account, device, address, created_at, used_at)
         VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?6)",
        params![
            secrets::random::<16>()?,
            secrets::hash(&token),
            account.id,
            call.device(),
            call.address.to_string(),
            clock::now(),
        ],
    )?;
    cookie.signed_in(&call.app, Bytes(token), &account.email)
}

/// Gives a session a new token, which voids any copy of the old.
pub fn renew(db: &Connection, call: &Call, session: &Session, email: &str) -> Result<SetCookies> {
    let token = secrets::random()?;
    let renewal = "UPDATE sessions SET token_hash = ? WHERE token_hash = ?";
    db.run(renewal, [secrets::hash(&token), session.token_hash])?;
    Cookie::of(call).signed_in(&call.app, Bytes(token), email)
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
    db.run(expired, [now - IDLE_LIFE, now - WHOLE_LIFE]).map(drop)
}

pub fn is_live(db: &Connection, token_hash: Hash) -> Result<bool> {
    db.exists("SELECT 1 FROM sessions WHERE token_hash = ?", [token_hash])
}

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

/// Ends the session of a browser that has signed out by deleting its sign-out cookie.
pub fn end_if_signed_out(call: &Call) {
    let Some(token) = Cookie::of(call).signed_out_token else { return };
    let token_hash = secrets::hash(&token.0);
    if call.app.store.read(|db| is_live(db, token_hash)).unwrap_or(false) {
        // On a full disk the session stays listed, and the cookie is refused all the same.
        end(call, token_hash).ok();
    }
}

/// Adds a sign-out cookie to the answer, if the client asks for one and its session has none.
pub fn bind_if_asked(call: &Call, reply: Reply) -> Result<Reply> {
    let cookie = Cookie::of(call);
    let Some(token) = cookie.token_to_bind() else { return Ok(reply) };
    // No cache may keep a cookie, and an ended token must not replace a newer one in the browser.
    let unfit = reply.headers.iter().any(|(name, _)| [SET_COOKIE, CACHE_CONTROL].contains(name));
    if unfit || !call.app.store.read(|db| is_live(db, secrets::hash(&token.0))).unwrap_or(false) {
        return Ok(reply);
    }
    Ok(reply.with_cookies(cookie.bound(&call.app, token)?))
}

fn end(call: &Call, token_hash: Hash) -> Result<()> {
    call.app.store.write(|db| {
        let end = "DELETE FROM sessions WHERE token_hash = ? RETURNING account";
        let account = db.value(end, [token_hash])?;
        account.map_or(Ok(()), |account| log::record(db, call, account, Event::SignedOut))
    })
}

pub fn logout(call: &Call) -> Result<Reply> {
    let cookie = Cookie::of(call);
    if cookie.signed_out_token.is_none() {
        match Session::find(call) {
            Ok(session) => end(call, session.token_hash)?,
            // The cookie stays as it is: it may be another account's, in use in another tab.
            Err(refusal) if refusal.code == ErrorCode::SignedOut => return Ok(Reply::done()),
            Err(refusal) => return Err(refusal),
        }
    }
    Ok(Reply::done().with_cookies(cookie.signed_out(&call.app)))
}

pub fn sign_out_devices(call: &Call, owner: &Owner) -> Result<Reply> {
    let Some(device) = call.json::<SignOutDevices>()?.device else {
        return owner.change(call, Event::OthersSignedOut, |db, _| {
            end_others(db, &owner.session).map(|()| Reply::done())
        });
    };
    owner.change(call, Event::DeviceSignedOut, |db, account| {
        let one = "DELETE FROM sessions WHERE account = ? AND id = ?";
        match db.run(one, params![account.id, device.0])? {
            0 => Err(Refusal::not_found("That device is signed out already.")),
            _ => Ok(Reply::done()),
        }
    })
}
