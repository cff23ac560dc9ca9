//! Erasure: getting deleted data out of the database file and its WAL.
//!
//! `secure_delete` zeroes a deleted row, and in the bundled SQLite also the copies that moving it
//! between pages would leave. What remains is to empty the WAL of old pages, which takes no room.

use std::{
    thread,
    time::{Duration, Instant},
};

use protocol::ErrorCode;
use rusqlite::Connection;

use super::{Store, deleted_accounts, queries::Queries, wipe};
use crate::error::Result;

const PAUSE: Duration = Duration::from_millis(300);
/// A read that is in the way this often is a long one, such as a backup.
const MAX_TRIES: u32 = 5;

/// How many deletions are not yet erased.
pub fn waiting(db: &Connection) -> Result<u32> {
    let requests = db.count("SELECT count(*) FROM erasures", [])?;
    Ok(requests.max(deleted_accounts::next(db)?.is_some().into()))
}

impl Store {
    /// Carries out the erasures requested so far. False if `time` ran out or a long read is open.
    pub fn erase(&self, time: Duration) -> Result<bool> {
        let erased = self.erase_in_steps(time);
        self.health.note_erasure(&erased);
        erased
    }

    fn erase_in_steps(&self, time: Duration) -> Result<bool> {
        let (started, mut tries) = (Instant::now(), 0);
        loop {
            let (wipe_is_due, account, request) = self.read(|db| {
                let newest = db.value::<i64>("SELECT id FROM erasures ORDER BY id DESC", [])?;
                Ok((wipe::is_due(db)?, deleted_accounts::next(db)?, newest))
            })?;
            // Each step empties the WAL, so a large account does not put off a withdrawn copy.
            let moved = match (account, request) {
                _ if wipe_is_due => self.wipe_some()?,
                (Some(account), _) => self.remove_some_of(account)?,
                (None, Some(request)) if self.empty_wal()? => {
                    // Only up to the request that was read first. A later one may still be in the
                    // WAL.
                    self.write(|db| db.run("DELETE FROM erasures WHERE id <= ?", [request]))?;
                    return Ok(true);
                }
                (None, Some(_)) => false,
                (None, None) => return Ok(true),
            };
            self.health.note_erasure_step(moved);
            // Only tries in a row count, since a large account takes many steps that succeed.
            tries = if moved { 0 } else { tries + 1 };
            if tries == MAX_TRIES || started.elapsed() > time {
                return Ok(false);
            }
            if !moved {
                thread::sleep(PAUSE);
            }
        }
    }

    /// The WAL is emptied first, so that it never holds more than one batch.
    fn remove_some_of(&self, account: i64) -> Result<bool> {
        let mut rows = deleted_accounts::BATCH_ROWS;
        while self.empty_wal()? {
            match self.write(|db| deleted_accounts::remove_some(db, account, rows)) {
                // Deleting needs room in the WAL too, and a smaller batch may still fit.
                Err(error) if error.code == ErrorCode::DiskFull && rows > 1 => rows /= 4,
                outcome => return outcome.map(|()| true),
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use std::{collections::BTreeSet, fs, ops::Range, path::Path};

    use rusqlite::params;

    use super::*;
    use crate::{
        secrets,
        store::{connection::connect, erasure_queue},
    };

    /// Writes and deletes rows and index entries of all sizes, so that SQLite moves them about.
    fn churn(db: &Connection, serials: Range<u32>) -> Result<()> {
        db.execute_batch(
            "CREATE TABLE IF NOT EXISTS things (key INTEGER PRIMARY KEY, text UNIQUE)",
        )?;
        for serial in serials {
            let [high, low, length, kind, ..] = secrets::hash(&serial.to_be_bytes());
            let key = u16::from_be_bytes([high % 4, low]);
            let repeats = usize::from(length) * if kind < 4 { 64 } else { 1 } / 16;
            let text = format!("{kind}<mark>{serial:06}").repeat(1 + repeats);
            let put = "INSERT INTO things VALUES (?1, ?2) ON CONFLICT DO UPDATE SET text = ?2";
            db.run(put, params![key, text])?;
            if kind > 250 {
                db.run(
                    "DELETE FROM things WHERE key BETWEEN ?1 AND ?1 + ?2",
                    [key, length.into()],
                )?;
            }
        }
        erasure_queue::request(db)
    }

    fn texts(db: &Connection) -> Result<Vec<String>> {
        db.all("SELECT text FROM things ORDER BY key", [], |row| row.get(0))
    }

    /// How many rows that are gone have left their mark in the file.
    fn traces(store: &Store, path: &Path) -> usize {
        let marks = |text: &str| -> BTreeSet<u32> {
            text.split("<mark>").skip(1).filter_map(|rest| rest.get(..6)?.parse().ok()).collect()
        };
        let live = marks(&store.read(texts).unwrap().concat());
        let in_file = marks(&String::from_utf8_lossy(&fs::read(path).unwrap()));
        assert!(!in_file.is_disjoint(&live), "the scan does not even find the rows that are there");
        in_file.difference(&live).count()
    }

    fn open(path: &Path, layout: &str) -> Store {
        Connection::open(path).unwrap().execute_batch(&format!("{layout}; VACUUM")).unwrap();
        let store = Store::open(path).unwrap();
        store.migrate(|_| Ok(())).unwrap();
        store
    }

    /// This rests on the bundled SQLite. Older ones leave copies when they rebuild a page.
    #[test]
    fn a_row_that_has_moved_between_pages_leaves_no_copy() {
        let dir = tempfile::tempdir().unwrap();
        let path = dir.path().join("db");
        let store = open(&path, "");
        for round in 0..20 {
            store.write(|db| churn(db, round * 400..(round + 1) * 400)).unwrap();
            assert!(store.erase(Duration::MAX).unwrap());
            assert_eq!(traces(&store, &path), 0, "round {round}");
        }
    }

    #[test]
    fn the_wipe_takes_every_stale_copy_and_no_live_byte() {
        for layout in
            ["", "PRAGMA page_size = 512", "PRAGMA page_size = 65536", "PRAGMA auto_vacuum = FULL"]
        {
            let dir = tempfile::tempdir().unwrap();
            let path = dir.path().join("db");
            let original = open(&dir.path().join("original"), layout);
            original.write(|db| churn(db, 0..3_000)).unwrap();
            // Enough, in small pages, for more than one step.
            let filler = "CREATE TABLE filler AS SELECT randomblob(1200000)";
            original.write(|db| db.run(filler, [])).unwrap();
            assert!(original.erase(Duration::MAX).unwrap());
            // As a backup is made.
            let source = connect(&dir.path().join("original")).unwrap();
            source.execute("VACUUM INTO ?", [path.to_str()]).unwrap();

            let (store, careless) = (Store::open(&path).unwrap(), connect(&path).unwrap());
            let delete =
                "PRAGMA secure_delete = OFF; DELETE FROM things WHERE key % 3 = 0 OR key < 200";
            careless.execute_batch(delete).unwrap();
            assert!(store.empty_wal().unwrap());
            assert!(traces(&store, &path) > 0, "{layout}");

            let before = texts(&careless).unwrap();
            assert!(store.erase(Duration::MAX).unwrap());
            assert_eq!(traces(&store, &path), 0, "{layout}");
            let fresh = connect(&path).unwrap();
            assert_eq!(fresh.value("PRAGMA integrity_check", []).unwrap(), Some("ok".to_owned()));
            assert!(texts(&fresh).unwrap() == before && !wipe::is_due(&fresh).unwrap());
            let filler = |db: &Connection| db.value::<Vec<u8>>("SELECT * FROM filler", []).unwrap();
            assert!(filler(&fresh) == filler(&source));

            store.write(|db| churn(db, 3_000..4_000)).unwrap();
            assert!(store.erase(Duration::MAX).unwrap());
            assert_eq!(traces(&store, &path), 0, "{layout}");
        }
    }
}
