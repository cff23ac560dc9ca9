//! The SQLite file: one connection that writes, and a few that read beside it.

pub mod deleted_accounts;
pub mod erasure;
pub mod folder;
mod health;
mod pages;
pub mod schema;
pub mod unfinished;
mod wipe;

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    time::Duration,
};

use parking_lot::{Mutex, MutexGuard};
use rusqlite::{Connection, OpenFlags, OptionalExtension, Params, Row, TransactionBehavior};

use self::health::Health;
use crate::refusal::Result;

/// How long to wait for another process, such as a subcommand, to finish writing.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Store {
    path: PathBuf,
    // Dropped before the writer, whose closing then folds the WAL into the file.
    readers: Mutex<Vec<Connection>>,
    writer: Mutex<Writer>,
    health: Health,
}

struct Writer {
    db: Connection,
    /// Dropped after the connections: closing any handle of a file ends the process's locks on it.
    file: File,
    wiped: wipe::Progress,
}

impl Store {
    pub fn open(path: &Path) -> anyhow::Result<Self> {
        // SQLite keeps the WAL beside the file that a link leads to.
        let path = fs::canonicalize(path)?;
        let file = File::options().read(true).write(true).open(&path)?;
        let db = connect(&path)?;
        db.execute_batch(
            "PRAGMA journal_mode = WAL;
             PRAGMA synchronous = FULL;
             PRAGMA foreign_keys = ON;
             PRAGMA secure_delete = ON;
             PRAGMA temp_store = MEMORY;
             PRAGMA journal_size_limit = 8388608;",
        )?;
        // Until its first read, a connection that has just turned the WAL on cannot empty it.
        schema::version(&db)?;
        let writer = Mutex::new(Writer { db, file, wiped: Default::default() });
        Ok(Self { path, readers: Mutex::default(), writer, health: Health::default() })
    }

    /// Runs `work` on one consistent picture of the database, without waiting for writers.
    pub fn read<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let idle = self.readers.lock().pop();
        let mut reader = match idle.map_or_else(|| self.new_reader(), Ok) {
            Ok(reader) => reader,
            // With no file descriptor left, the connection that is open already has to do.
            Err(error) => {
                let mut writer = self.writer.try_lock_for(PATIENCE).ok_or(error)?;
                return work(&*writer.db.transaction()?);
            }
        };
        let result = work(&*reader.transaction()?);
        self.readers.lock().push(reader);
        result
    }

    /// Runs `work` as one transaction, which is on disk when this returns.
    pub fn write<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let mut writer = self.writer.lock();
        let result = writer.write(work);
        // Or a loop of writes, such as an erasure's, could keep the others waiting.
        MutexGuard::unlock_fair(writer);
        self.health.note_write(&result);
        result
    }

    /// Gives back the memory of connections and caches that are not in use.
    pub fn shrink(&self) -> Result<()> {
        self.readers.lock().clear();
        Ok(self.writer.lock().db.execute_batch("PRAGMA shrink_memory")?)
    }

    fn new_reader(&self) -> rusqlite::Result<Connection> {
        let reader = connect(&self.path)?;
        // The system's file cache serves nearly as well, and is shared.
        reader.execute_batch(
            "PRAGMA query_only = ON; PRAGMA cache_size = -256; PRAGMA temp_store = MEMORY;",
        )?;
        // The first read opens the WAL, which can fail too.
        schema::version(&reader)?;
        Ok(reader)
    }
}

impl Writer {
    fn write<T>(&mut self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let transaction = self.db.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let result = work(&transaction);
        if result.as_ref().err().is_none_or(|refusal| refusal.counted) {
            transaction.commit()?;
        }
        result
    }
}

/// Opens a database that exists already.
pub fn connect(path: &Path) -> rusqlite::Result<Connection> {
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = Connection::open_with_flags(path, flags)?;
    connection.busy_timeout(PATIENCE)?;
    Ok(connection)
}

/// A disk quota or a limit on file size shows as a failed write, and counts too.
pub fn is_disk_full(error: &rusqlite::Error) -> bool {
    use rusqlite::ffi::{SQLITE_FULL, SQLITE_IOERR_SHMSIZE, SQLITE_IOERR_WRITE};
    let code = error.sqlite_error().map(|error| error.extended_code.get());
    matches!(code, Some(SQLITE_FULL | SQLITE_IOERR_WRITE | SQLITE_IOERR_SHMSIZE))
}

/// Queries through the statement cache.
pub trait Queries {
    /// Returns how many rows changed.
    fn run(&self, sql: &str, params: impl Params) -> Result<usize>;

    fn first<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnOnce(&Row) -> rusqlite::Result<T>,
    ) -> Result<Option<T>>;

    fn all<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>>;

    /// The first column of the first row.
    fn value<T: rusqlite::types::FromSql>(
        &self,
        sql: &str,
        params: impl Params,
    ) -> Result<Option<T>> {
        self.first(sql, params, |row| row.get(0))
    }

    fn exists(&self, sql: &str, params: impl Params) -> Result<bool> {
        Ok(self.first(sql, params, |_| Ok(()))?.is_some())
    }

    fn count(&self, sql: &str, params: impl Params) -> Result<u32> {
        Ok(self.value(sql, params)?.unwrap_or(0))
    }
}

impl Queries for Connection {
    fn run(&self, sql: &str, params: impl Params) -> Result<usize> {
        Ok(self.prepare_cached(sql)?.execute(params)?)
    }

    fn first<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnOnce(&Row) -> rusqlite::Result<T>,
    ) -> Result<Option<T>> {
        Ok(self.prepare_cached(sql)?.query_row(params, read).optional()?)
    }

    fn all<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        Ok(self.prepare_cached(sql)?.query_map(params, read)?.collect::<Result<_, _>>()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Killing the process cannot show this: the system would still write out its cache.
    #[test]
    fn a_commit_waits_for_the_disk() {
        let dir = tempfile::tempdir().unwrap();
        let store = folder::Folder::claim(dir.path()).unwrap().0.store().unwrap();
        let sql = "SELECT concat_ws(' ', journal_mode, synchronous, foreign_keys)
                   FROM pragma_journal_mode, pragma_synchronous, pragma_foreign_keys";
        // FULL is 2.
        assert_eq!(store.write(|db| db.value::<String>(sql, [])).unwrap().unwrap(), "wal 2 1");
    }
}
