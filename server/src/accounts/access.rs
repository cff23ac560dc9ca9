//! Authorization: what a caller has shown beside a session, be it write key, password or role.
//!
//! Each write checks again inside its transaction, since all of these can change while a request
//! is on its way.

use protocol::{ErrorCode, Reason, WRITE_KEY_HEADER, WriteKey, account::WithPassword, log::Event};
use rusqlite::Connection;

use super::{
    Account, check_generation,
    sessions::{self, Session},
    slots::Secret,
};
use crate::{
    error::{ApiError, Result},
    http::{request::Request, response::Response},
    secrets::{self, Hash},
    security::{log, proof::Proof},
    store::queries::Queries,
};

/// A session that may write rows and activities.
///
/// It gives its account's id only to [`Self::write`], so no handler can skip the write key.
pub struct Writer(Session);

impl Writer {
    pub fn new(session: Session) -> Self {
        Self(session)
    }

    /// Runs `work` as one transaction, with the account's id, if the write key is right.
    ///
    /// `generations` are checked ahead of the key, so that a device with an old key learns why.
    pub fn write<T>(
        &self,
        request: &Request,
        generations: impl IntoIterator<Item = u32>,
        work: impl FnOnce(&Connection, i64) -> Result<T>,
    ) -> Result<T> {
        let account = self.0.account;
        write_in_session(request, &self.0, |db| {
            let key = "SELECT generation, write_key_hash FROM accounts WHERE id = ?";
            let key = db.first(key, [account], |row| <(u32, Hash)>::try_from(row))?;
            let (current, key_hash) = key.ok_or_else(ApiError::signed_out)?;
            generations.into_iter().try_for_each(|sent| check_generation(sent, current))?;
            let shown =
                request.header(WRITE_KEY_HEADER).and_then(|text| text.parse::<WriteKey>().ok());
            // Only a hash is stored, so a copy of the database does not allow writes.
            if !shown
                .is_some_and(|key| secrets::constant_time_eq(&secrets::hash(&key.0), &key_hash))
            {
                return Err(Reason::WrongWriteKey.into());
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
    pub fn prove(request: &Request, session: Session) -> Result<Self> {
        let WithPassword { auth_verifier, change: protocol::account::Nothing {} } =
            request.json()?;
        let account = request.app.store.read(|db| Account::get(db, session.account))?;
        let proof = Proof::check(request, Secret::Password, &account.email, &auth_verifier);
        // The message for a sign-in also doubts the email address, which is certain here.
        let proof = proof.map_err(|error| match error.code {
            ErrorCode::WrongProof => {
                ApiError::new(error.code, "That is not your password. Nothing was changed.")
            }
            _ => error,
        })?;
        Ok(Self { session, proof })
    }

    pub fn write<T>(
        &self,
        request: &Request,
        work: impl FnOnce(&Connection, &Account) -> Result<T>,
    ) -> Result<T> {
        write_in_session(request, &self.session, |db| work(db, &self.proof.confirm(db)?))
    }

    /// A change to the account's security: it is logged, and the session gets a new token.
    pub fn change(
        &self,
        request: &Request,
        event: Event,
        work: impl FnOnce(&Connection, &Account) -> Result<Response>,
    ) -> Result<Response> {
        self.write(request, |db, account| {
            let response = work(db, account)?;
            log::record(db, request, account.id, event)?;
            Ok(response.with_cookies(sessions::renew(db, request, &self.session, &account.email)?))
        })
    }
}

/// An admin's session. It writes only with the write key, so a stolen cookie cannot delete anyone.
pub struct Admin(Writer);

impl Admin {
    /// Refuses a member who is no admin. [`Self::write`] checks again, in case the role has gone.
    pub fn check(request: &Request, session: Session) -> Result<Self> {
        request.app.store.read(|db| check_admin(db, session.account))?;
        Ok(Self(Writer(session)))
    }

    pub fn write<T>(
        &self,
        request: &Request,
        work: impl FnOnce(&Connection, i64) -> Result<T>,
    ) -> Result<T> {
        self.0.write(request, [], |db, admin| check_admin(db, admin).and_then(|()| work(db, admin)))
    }
}

fn check_admin(db: &Connection, account: i64) -> Result<()> {
    if Account::get(db, account)?.admin {
        return Ok(());
    }
    Err(Reason::AdminOnly.into())
}

/// Runs `work` as one transaction, unless the session has ended since it was looked up.
fn write_in_session<T>(
    request: &Request,
    session: &Session,
    work: impl FnOnce(&Connection) -> Result<T>,
) -> Result<T> {
    request.app.store.write(|db| {
        if sessions::is_live(db, session.token_hash)? {
            work(db)
        } else {
            Err(ApiError::signed_out())
        }
    })
}
