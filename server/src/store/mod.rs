//! The SQLite file: one connection that writes, and a few that read beside it.

pub mod erasure;
pub mod folder;
pub mod schema;

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use parking_lot::Mutex;
use rusqlite::{Connection, OpenFlags, OptionalExtension, Params, Row, TransactionBehavior};

use crate::refusal::Result;

/// How long to wait for another process, such as a subcommand, to finish writing.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Store {
    path: PathBuf,
    // Dropped before the writer, whose closing then folds the WAL into the file.
    readers: Mutex<Vec<Connection>>,
    writer: Mutex<Connection>,
    /// The last erasure that needs no more than an emptied WAL.
    rewritten: Mutex<i64>,
}

impl Store {
    pub fn open(path: &Path) -> rusqlite::Result<Self> {
        let writer = connect(path)?;
        writer.execute_batch(
            "PRAGMA journal_mode = WAL;
             PRAGMA synchronous = FULL;
             PRAGMA foreign_keys = ON;
             PRAGMA secure_delete = ON;
             PRAGMA journal_size_limit = 8388608;",
        )?;
        let (readers, rewritten) = Default::default();
        Ok(Self { path: path.to_owned(), readers, writer: Mutex::new(writer), rewritten })
    }

    /// Runs `work` on one consistent picture of the database, without waiting for writers.
    pub fn read<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let idle = self.readers.lock().pop();
        let mut reader = idle.map_or_else(|| self.new_reader(), Ok)?;
        let result = work(&*reader.transaction()?);
        self.readers.lock().push(reader);
        result
    }

    /// Runs `work` as one transaction, which is on disk when this returns.
    pub fn write<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let mut writer = self.writer.lock();
        let transaction = writer.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let result = work(&transaction);
        if result.as_ref().err().is_none_or(|refusal| refusal.counted) {
            transaction.commit()?;
        }
        result
    }

    /// Gives back the memory of connections and caches that are not in use.
    pub fn shrink(&self) -> Result<()> {
        self.readers.lock().clear();
        Ok(self.writer.lock().execute_batch("PRAGMA shrink_memory")?)
    }

    fn new_reader(&self) -> rusqlite::Result<Connection> {
        let reader = connect(&self.path)?;
        // The system's file cache serves nearly as well, and is shared.
        reader.execute_batch("PRAGMA query_only = ON; PRAGMA cache_size = -256;")?;
        Ok(reader)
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
