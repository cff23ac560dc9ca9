//! Accounts: creating them, signing in, changing their keys, deleting them.

pub mod access;
pub mod cookie;
pub mod deletion;
pub mod keys;
pub mod names;
pub mod overview;
pub mod sessions;
pub mod sign_in;
pub mod sign_out;
pub mod sign_up;
pub mod slots;

use protocol::{AccountId, Bytes, Reason};
use rusqlite::{Connection, ToSql};

use crate::{
    error::{ApiError, Result},
    store::{deleted_accounts::NOT_DELETED, queries::Queries},
};

pub struct Account {
    /// The row's number, which never leaves the server.
    pub id: i64,
    pub public_id: AccountId,
    pub email: String,
    pub handle: String,
    pub admin: bool,
    pub disabled: bool,
    pub generation: u32,
    pub used_bytes: i64,
    pub created_at: i64,
}

impl Account {
    /// For an account that a session or a proof has named, and that may since have gone.
    pub fn get(db: &Connection, id: i64) -> Result<Self> {
        Self::select(db, "id = ?", &id)?.pop().ok_or_else(ApiError::signed_out)
    }

    pub fn by_email(db: &Connection, email: &str) -> Result<Option<Self>> {
        Ok(Self::select(db, "email = ?", &email)?.pop())
    }

    pub fn by_handle(db: &Connection, handle: &str) -> Result<Option<Self>> {
        Ok(Self::select(db, "handle = ?", &handle)?.pop())
    }

    pub fn by_public_id(db: &Connection, id: AccountId) -> Result<Option<Self>> {
        Ok(Self::select(db, "public_id = ?", &id.0)?.pop())
    }

    pub fn all(db: &Connection) -> Result<Vec<Self>> {
        Self::select(db, "? ORDER BY id", &true)
    }

    fn select(db: &Connection, condition: &'static str, value: &dyn ToSql) -> Result<Vec<Self>> {
        let sql = format!(
            "SELECT id, public_id, email, handle, admin, disabled, generation, used_bytes, created_at
             FROM accounts WHERE {NOT_DELETED} AND {condition}"
        );
        db.all(&sql, [value], |row| {
            Ok(Self {
                id: row.get(0)?,
                public_id: Bytes(row.get(1)?),
                email: row.get(2)?,
                handle: row.get(3)?,
                admin: row.get(4)?,
                disabled: row.get(5)?,
                generation: row.get(6)?,
                used_bytes: row.get(7)?,
                created_at: row.get(8)?,
            })
        })
    }

    /// Call it only after a proof, so that a stranger does not learn who is disabled.
    pub fn check_enabled(&self) -> Result<()> {
        if self.disabled {
            return Err(Reason::AccountDisabled.into());
        }
        Ok(())
    }
}

pub fn any_exist(db: &Connection) -> Result<bool> {
    db.exists(&format!("SELECT 1 FROM accounts WHERE {NOT_DELETED}"), [])
}

pub fn count(db: &Connection) -> Result<u32> {
    db.count(&format!("SELECT count(*) FROM accounts WHERE {NOT_DELETED}"), [])
}

/// Refuses a slot, row, head or wrap that was made with another data key than the `current` one.
pub fn check_generation(sent: u32, current: u32) -> Result<()> {
    if sent == current { Ok(()) } else { Err(Reason::StaleGeneration.into()) }
}
