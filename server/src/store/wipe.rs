//! The one-time wipe of a database file that was written without `secure_delete`.
//!
//! Such a file, as a restored backup is, holds stale copies of rows in the unused parts of its
//! pages, where deleting those rows would not reach them. Every `VACUUM`, a backup's too, raises
//! the file's `schema_version`, so the wipe is noted under that number.

use std::fs;

use rusqlite::{Connection, TransactionBehavior};

use super::{
    Store,
    connection::{WipeProgress, WriteConnection},
    pages::Pages,
    queries::Queries,
};
use crate::error::Result;

/// The pages that are wiped while writes wait.
const BATCH_PAGES: u32 = 2_048;

pub fn is_due(db: &Connection) -> Result<bool> {
    let noted = db.value::<String>("SELECT value FROM settings WHERE name = 'wiped'", [])?;
    Ok(noted != Some(schema_version(db)?.to_string()))
}

fn schema_version(db: &Connection) -> Result<u32> {
    db.count("PRAGMA schema_version", [])
}

impl Store {
    /// Takes the wipe one step on. False if a read or another process was in the way.
    pub(super) fn wipe_some(&self) -> Result<bool> {
        let mut writer = self.writer.lock();
        let outcome = self.wipe_with(&mut writer);
        parking_lot::MutexGuard::unlock_fair(writer);
        outcome
    }

    fn wipe_with(&self, writer: &mut WriteConnection) -> Result<bool> {
        if !writer.empty_wal()? {
            return Ok(false);
        }
        let WriteConnection { db, file, wiped } = writer;
        // With the write lock held and nothing in the WAL, no process writes to the file.
        let lock = db.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let mut wal = self.path.clone().into_os_string();
        wal.push("-wal");
        if fs::metadata(wal)?.len() > 0 {
            return Ok(false);
        }
        let schema_version = schema_version(&lock)?;
        // A `VACUUM` has rewritten the file since the last step, so the wipe starts over.
        if wiped.schema_version != schema_version {
            *wiped = WipeProgress { schema_version, pages_done: 0 };
        }
        if wiped.pages_done >= lock.count("PRAGMA page_count", [])? {
            let note = "INSERT OR REPLACE INTO settings (name, value) VALUES ('wiped', ?)";
            lock.run(note, [schema_version.to_string()])?;
            lock.commit()?;
        } else if let Some(pages) = Pages::of(file)? {
            let end = wiped.pages_done.saturating_add(BATCH_PAGES);
            let outcome = pages.wipe(wiped.pages_done + 1..=end);
            drop(lock);
            // From its cache, SQLite would write the stale bytes back.
            db.execute_batch("PRAGMA shrink_memory")?;
            outcome?;
            wiped.pages_done = end;
        } else {
            drop(lock);
            // The pages of this file cannot be told apart, so SQLite rebuilds it. The copy goes to
            // disk, since it is as large as the database.
            let vacuumed = db.execute_batch("PRAGMA temp_store = FILE; VACUUM");
            db.execute_batch("PRAGMA temp_store = MEMORY")?;
            vacuumed?;
            *wiped =
                WipeProgress { schema_version: self::schema_version(db)?, pages_done: u32::MAX };
        }
        Ok(true)
    }
}
