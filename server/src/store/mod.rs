//! The SQLite database: one connection that writes, and a pool that reads beside it.

pub mod atomic_files;
pub mod connection;
pub mod deleted_accounts;
pub mod erasure;
pub mod erasure_queue;
pub mod folder;
mod health;
mod pages;
pub mod queries;
pub mod schema;
mod wipe;

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    time::Instant,
};

use parking_lot::{Mutex, MutexGuard};
use rusqlite::Connection;

use self::{
    connection::{BUSY_TIMEOUT, WriteConnection, connect},
    health::Health,
    queries::Queries,
};
use crate::error::Result;

pub struct Store {
    path: PathBuf,
    // Dropped before the writer, whose closing then folds the WAL into the file.
    readers: Mutex<Vec<Connection>>,
    writer: Mutex<WriteConnection>,
    health: Health,
}

impl Store {
    pub fn open(path: &Path) -> anyhow::Result<Self> {
        // SQLite keeps the WAL beside the file that a link leads to.
        let path = fs::canonicalize(path)?;
        let file = File::options().read(true).write(true).open(&path)?;
        let db = connect(&path)?;
        // FULL syncs the WAL at each commit, so that an acknowledged push survives a power cut.
        // Temporary tables stay in memory, so that no data reaches a file that is never erased.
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
        let writer = Mutex::new(WriteConnection { db, file, wiped: Default::default() });
        Ok(Self { path, readers: Mutex::default(), writer, health: Health::default() })
    }

    /// Runs `work` on one consistent snapshot of the database, without waiting for writers.
    pub fn read<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        // The pool needs no limit of its own: the work queues bound how many threads read at once.
        let idle = self.readers.lock().pop();
        let mut reader = match idle.map_or_else(|| self.new_reader(), Ok) {
            Ok(reader) => reader,
            // With no file descriptor left, the connection that is open already has to do.
            Err(error) => {
                let mut writer = self.writer.try_lock_for(BUSY_TIMEOUT).ok_or(error)?;
                return work(&*writer.db.transaction()?);
            }
        };
        let result = work(&*reader.transaction()?);
        self.readers.lock().push(reader);
        result
    }

    /// Runs `work` as one transaction, which is on disk when this returns. An error rolls it back.
    pub fn write<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let mut writer = self.writer.lock();
        let result = writer.write(work);
        // Or a loop of writes, such as an erasure's, could keep the others waiting.
        MutexGuard::unlock_fair(writer);
        self.health.note_write(&result);
        result
    }

    /// Brings the schema up to date. See [`schema::migrate`].
    pub fn migrate(&self, snapshot: impl FnOnce(u32) -> anyhow::Result<()>) -> anyhow::Result<()> {
        schema::migrate(&mut self.writer.lock().db, snapshot)
    }

    /// Moves the WAL into the file and empties it. Returns false if a long read was in the way.
    pub fn empty_wal(&self) -> Result<bool> {
        self.writer.lock().empty_wal()
    }

    /// The health check. Its error says what is wrong.
    pub fn check_health(&self) -> Result<()> {
        self.read(|db| db.exists("SELECT 1 FROM settings", []))?;
        // Some file systems give no figures.
        let disk = rustix::fs::statvfs(&self.path).ok().filter(|disk| disk.f_blocks > 0);
        let free_bytes = disk.map_or(u64::MAX, |disk| disk.f_bavail.saturating_mul(disk.f_frsize));
        self.health.check(free_bytes, Instant::now())
    }

    /// After the disk has refused a write, gives back the WAL's room and tries another.
    pub fn retry_full_disk(&self) -> Result<()> {
        if self.health.write_was_refused() && self.empty_wal()? {
            // A write that changes nothing, to see whether the disk takes one.
            self.write(|db| Ok(db.pragma_update(None, "user_version", schema::version(db)?)?))?;
            self.health.note_write_accepted();
        }
        Ok(())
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Killing the process cannot show this: the system would still write out its cache.
    #[test]
    fn a_commit_waits_for_the_disk() {
        let dir = tempfile::tempdir().unwrap();
        let path = dir.path().join("db");
        fs::write(&path, b"").unwrap();
        let store = Store::open(&path).unwrap();
        let sql = "SELECT concat_ws(' ', journal_mode, synchronous, foreign_keys)
                   FROM pragma_journal_mode, pragma_synchronous, pragma_foreign_keys";
        // FULL is 2.
        assert_eq!(store.write(|db| db.value::<String>(sql, [])).unwrap().unwrap(), "wal 2 1");
    }
}
