//! Removing a deleted account's rows in batches.
//!
//! One transaction for them all would need as much room in the WAL as they take in the file. Until
//! the last batch, they belong to a nameless account whose handle is `#` and its number.

use rusqlite::Connection;

use super::{erasure_queue, queries::Queries};
use crate::error::Result;

/// The SQL condition for the accounts that have not been deleted.
pub const NOT_DELETED: &str = "handle_shape NOT GLOB '#*'";

pub const BATCH_ROWS: u32 = 256;
const BATCH_BYTES: i64 = 1 << 20;

/// Ends the account for good, and frees its email address and handle.
pub fn mark(db: &Connection, account: i64) -> Result<()> {
    // What signs in, opens the key or is visible to others goes at once. Only the rows are many.
    for table in ["sessions", "slots", "passkeys", "authenticators", "heads", "activities"] {
        db.run(&format!("DELETE FROM {table} WHERE account = ?"), [account])?;
    }
    db.run(
        "UPDATE accounts SET email = '#' || id, handle = '#' || id, handle_shape = '#' || id,
             public_id = randomblob(16), write_key_hash = randomblob(32), admin = 0, disabled = 1
         WHERE id = ?",
        [account],
    )?;
    erasure_queue::request(db)
}

/// A deleted account that still has something to remove.
pub fn next(db: &Connection) -> Result<Option<i64>> {
    db.value("SELECT id FROM accounts WHERE handle_shape GLOB '#*'", [])
}

/// Deletes up to `max_rows` rows, or once there are none, all that is left of the account.
pub fn remove_some(db: &Connection, account: i64, max_rows: u32) -> Result<()> {
    let oldest =
        "SELECT rowid, length(ciphertext) FROM rows WHERE account = ? ORDER BY seq LIMIT ?";
    let oldest = db.all(oldest, [account, max_rows.into()], |row| <(i64, i64)>::try_from(row))?;
    if oldest.is_empty() {
        db.run("DELETE FROM accounts WHERE id = ?", [account])?;
        return erasure_queue::request(db);
    }
    let mut bytes = 0;
    for (row, length) in oldest {
        db.run("DELETE FROM rows WHERE rowid = ?", [row])?;
        bytes += length;
        if bytes >= BATCH_BYTES {
            break;
        }
    }
    Ok(())
}
