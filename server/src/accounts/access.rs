//! What a caller has shown: a session, and perhaps the write key, the password or an admin's role.
//!
//! Each write checks again inside its transaction, since all of these can change while a request
//! is on its way.

use protocol::{
    ACCOUNT_HEADER, AccountId, Bytes, ErrorCode, WRITE_KEY_HEADER, WriteKey, account::WithPassword,
};
use rusqlite::{Connection, params};
use serde::Deserialize;

use super::{
    Account, check_generation,
    cookie::Cookie,
    sessions::{self, IDLE_LIFE, WHOLE_LIFE},
    slots::Secret,
};
use crate::{
    clock::{self, MINUTE},
    http::call::{Call, Reply},
    refusal::{Refusal, Result},
    secrets::{self, Hash},
    security::{
        log::{self, Event},
        proof::Proof,
    },
    store::Queries,
};

/// A session's last use is written at most this often, to keep reads from waiting for the disk.
const NOTE_USE_EVERY: i64 = 5 * MINUTE;

pub struct Session {
    pub account: i64,
    pub token_hash: Hash,
}

impl Session {
    pub fn find(call: &Call) -> Result<Self> {
        let token_hash = secrets::hash(&Cookie::of(call).token.ok_or_else(Refusal::signed_out)?.0);
        let now = clock::now();
        let found = call.app.store.read(|db| {
            db.first(
                "SELECT account, public_id, used_at FROM sessions JOIN accounts ON accounts.id = account
                 WHERE token_hash = ? AND used_at > ? AND sessions.created_at > ? AND NOT disabled",
                params![token_hash, now - IDLE_LIFE, now - WHOLE_LIFE],
                |row| <(i64, [u8; 16], i64)>::try_from(row),
            )
        })?;
        let (account, public_id, used_at) = found.ok_or_else(Refusal::signed_out)?;
        if expected_account(call)?.is_some_and(|expected| expected != Bytes(public_id)) {
            let message = "This browser has since signed in to another account. Sign in again.";
            return Err(Refusal::new(ErrorCode::SignedOut, message));
        }
        if now - used_at >= NOTE_USE_EVERY {
            let note = "UPDATE sessions SET used_at = ?, address = ? WHERE token_hash = ?";
            let values = params![now, call.address.to_string(), token_hash];
            // A full disk is logged, and must not keep people from reading.
            call.app.store.write(|db| db.run(note, values)).ok();
        }
        Ok(Self { account, token_hash })
    }

    fn write<T>(&self, call: &Call, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        call.app.store.write(|db| {
            if sessions::is_live(db, self.token_hash)? {
                work(db)
            } else {
                Err(Refusal::signed_out())
            }
        })
    }
}

/// From the header, or from the query, since `EventSource` cannot send a header.
fn expected_account(call: &Call) -> Result<Option<AccountId>> {
    #[derive(Deserialize)]
    struct Query {
        account: Option<AccountId>,
    }
    let Some(header) = call.header(ACCOUNT_HEADER) else {
        return Ok(call.query::<Query>()?.account);
    };
    let malformed = |error| Refusal::bad_request(format!("{ACCOUNT_HEADER}: {error}."));
    header.parse().map(Some).map_err(malformed)
}

/// A session that reaches its account only by showing the write key.
pub struct Writer(Session);

impl Writer {
    pub fn new(session: Session) -> Self {
        Self(session)
    }

    /// `generations` are checked ahead of the key, so that a device with an old key learns why.
    pub fn write<T>(
        &self,
        call: &Call,
        generations: impl IntoIterator<Item = u32>,
        work: impl FnOnce(&Connection, i64) -> Result<T>,
    ) -> Result<T> {
        let account = self.0.account;
        self.0.write(call, |db| {
            let key = "SELECT generation, write_key_hash FROM accounts WHERE id = ?";
            let key = db.first(key, [account], |row| <(u32, Hash)>::try_from(row))?;
            let (current, key_hash) = key.ok_or_else(Refusal::signed_out)?;
            generations.into_iter().try_for_each(|sent| check_generation(sent, current))?;
            let shown = call.header(WRITE_KEY_HEADER).and_then(|text| text.parse::<WriteKey>().ok());
            if !shown.is_some_and(|key| secrets::same(&secrets::hash(&key.0), &key_hash)) {
                let message = "This device did not show the account's key, so nothing was changed. Unlock, or sign in again.";
                return Err(Refusal::new(ErrorCode::WrongWriteKey, message));
            }
            work(db, account)
        })
    }
}

/// A session that has proved the password with this request.
pub struct Owner {
    pub session: Session,
    proof: Proof,
}

impl Owner {
    pub fn prove(call: &Call, session: Session) -> Result<Self> {
        let WithPassword { auth_verifier, change: protocol::account::Nothing {} } = call.json()?;
        let account = call.app.store.read(|db| Account::get(db, session.account))?;
        let proof = Proof::check(call, Secret::Password, &account.email, &auth_verifier);
        let proof = proof.map_err(|refusal| match refusal.code {
            ErrorCode::WrongProof => {
                Refusal::new(refusal.code, "That is not your password. Nothing was changed.")
            }
            _ => refusal,
        })?;
        Ok(Self { session, proof })
    }

    pub fn write<T>(
        &self,
        call: &Call,
        work: impl FnOnce(&Connection, &Account) -> Result<T>,
    ) -> Result<T> {
        self.session.write(call, |db| work(db, &self.proof.confirm(db)?))
    }

    /// A change to the account's security: it is logged, and the session gets a new token.
    pub fn change(
        &self,
        call: &Call,
        event: Event,
        work: impl FnOnce(&Connection, &Account) -> Result<Reply>,
    ) -> Result<Reply> {
        self.write(call, |db, account| {
            let reply = work(db, account)?;
            log::record(db, call, account.id, event)?;
            Ok(reply.with_cookies(sessions::renew(db, call, &self.session, &account.email)?))
        })
    }
}

/// An admin's session. It writes only with the write key, so a stolen cookie cannot delete anyone.
pub struct Admin(Writer);

impl Admin {
    pub fn check(call: &Call, session: Session) -> Result<Self> {
        call.app.store.read(|db| check_admin(db, session.account))?;
        Ok(Self(Writer(session)))
    }

    pub fn write<T>(
        &self,
        call: &Call,
        work: impl FnOnce(&Connection, i64) -> Result<T>,
    ) -> Result<T> {
        self.0.write(call, [], |db, admin| check_admin(db, admin).and_then(|()| work(db, admin)))
    }
}

fn check_admin(db: &Connection, account: i64) -> Result<()> {
    if Account::get(db, account)?.admin {
        return Ok(());
    }
    Err(Refusal::new(ErrorCode::AdminOnly, "Only an admin of this server can do that."))
}
