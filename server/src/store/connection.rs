//! Opening SQLite connections, and the one that writes.

use std::{fs::File, path::Path, time::Duration};

use rusqlite::{Connection, OpenFlags, TransactionBehavior};

use super::queries::Queries;
use crate::error::Result;

/// How long to wait for another process, such as a subcommand, to finish writing.
pub const BUSY_TIMEOUT: Duration = Duration::from_secs(30);
/// Writes wait while the WAL is emptied, so that gives up soon if a read is in the way.
const WAIT_FOR_READS: Duration = Duration::from_millis(200);

/// Opens a database that exists already.
pub fn connect(path: &Path) -> rusqlite::Result<Connection> {
    // No flag to create it: a mistyped path must not give a new, empty database.
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = Connection::open_with_flags(path, flags)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    Ok(connection)
}

pub struct WriteConnection {
    pub db: Connection,
    /// Dropped after the connections: closing any handle of a file ends the process's locks on it.
    pub file: File,
    pub wiped: WipeProgress,
}

impl WriteConnection {
    pub fn write<T>(&mut self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        // Immediate takes the write lock first. Otherwise another process could write between this
        // one's check and its write, which would then fail without waiting.
        let transaction = self.db.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let result = work(&transaction);
        if result.as_ref().err().is_none_or(|error| error.commit_anyway) {
            transaction.commit()?;
        }
        result
    }

    /// Moves the WAL into the file and truncates it. Returns false if a read was in the way.
    pub fn empty_wal(&self) -> Result<bool> {
        self.db.busy_timeout(WAIT_FOR_READS)?;
        let busy = self.db.value::<bool>("PRAGMA wal_checkpoint(TRUNCATE)", []);
        self.db.busy_timeout(BUSY_TIMEOUT)?;
        Ok(busy? == Some(false))
    }
}

/// How far the one-time wipe of the file has come.
#[derive(Default)]
pub struct WipeProgress {
    pub schema_version: u32,
    pub pages_done: u32,
}
