//! Getting deleted data out of the database file and its WAL.
//!
//! `secure_delete` zeroes a deleted row, but not the stale copies of it that SQLite leaves in a
//! page's unused middle when it rebalances a tree, nor the old pages in the WAL. A copy can only be
//! in a page that was written since it was last wiped. So an erasure empties the WAL and wipes
//! those pages in place, which takes no room. Between erasures they are kept few.

use std::{
    thread,
    time::{Duration, Instant},
};

use protocol::ErrorCode;
use rusqlite::{Connection, TransactionBehavior};

use super::{Queries, Store, Writer, deleted_accounts, pages::Pages};
use crate::refusal::Result;

/// The pages that are wiped while writes wait, and the most that are left for the next erasure.
const PAGES_AT_ONCE: usize = 2_048;
/// Writes wait while the WAL is emptied, so that gives up soon if a read is in the way.
const WAIT_FOR_READS: Duration = Duration::from_millis(200);
const PAUSE: Duration = Duration::from_millis(300);
/// A read that is in the way this often is a long one, such as a backup.
const MAX_TRIES: u32 = 5;

/// Asks for an erasure, within the transaction that deletes.
pub fn request(db: &Connection) -> Result<()> {
    db.run("INSERT INTO erasures (scope) VALUES ('all')", []).map(drop)
}

/// How many deletions are not yet erased.
pub fn waiting(db: &Connection) -> Result<u32> {
    let requests = db.count("SELECT count(*) FROM erasures", [])?;
    Ok(requests.max(deleted_accounts::next(db)?.is_some().into()))
}

/// The wiping that is under way.
#[derive(Default)]
pub(super) struct Wiping {
    pages: Vec<u32>,
    /// The newest request that is met once `pages` are wiped.
    request: Option<i64>,
}

impl Store {
    /// Carries out the erasures requested so far. False if `time` ran out or a long read is open.
    pub fn erase(&self, time: Duration) -> Result<bool> {
        let erased = self.erase_in_steps(time);
        self.health.note_erasure(&erased);
        erased
    }

    fn erase_in_steps(&self, time: Duration) -> Result<bool> {
        let (started, mut last, mut tries) = (Instant::now(), None, 0);
        loop {
            let (account, oldest, newest) = self.read(|db| {
                let ends = "SELECT min(id), max(id) FROM erasures";
                let ends = db.first(ends, [], |row| <(Option<i64>, Option<i64>)>::try_from(row))?;
                let (oldest, newest) = ends.unwrap_or_default();
                Ok((deleted_accounts::next(db)?, oldest, newest))
            })?;
            // An account's last step makes a request of its own. Later ones are not waited for.
            last = last.or(account.is_none().then_some(newest));
            if last.is_some_and(|last| oldest.is_none() || oldest > last) {
                return Ok(true);
            }
            if tries == MAX_TRIES || started.elapsed() > time {
                return Ok(false);
            }
            // Both in each step, so that a large account does not put off a withdrawn copy.
            let moved = newest.map_or(Ok(true), |newest| self.wipe_for(newest))?
                && account.map_or(Ok(true), |account| self.remove_some_of(account))?;
            self.health.note_erasure_step(moved);
            tries = if moved { 0 } else { tries + 1 };
            if !moved {
                thread::sleep(PAUSE);
            }
        }
    }

    /// Wipes written pages once there are many, for up to `time`, and waits for no read.
    pub fn wipe_ahead(&self, time: Duration) -> Result<()> {
        let started = Instant::now();
        while started.elapsed() < time {
            let mut wiping = self.wiping.lock();
            if wiping.request.is_some() {
                break;
            }
            let mut writer = self.writer.lock();
            if wiping.pages.is_empty() {
                wiping.pages = writer.take_changes(PAGES_AT_ONCE)?;
            }
            if wiping.pages.is_empty() || !writer.wipe_some(&mut wiping, Duration::ZERO)? {
                break;
            }
            parking_lot::MutexGuard::unlock_fair(writer);
        }
        Ok(())
    }

    /// One step towards meeting the requests up to `newest`. False if a read was in the way.
    fn wipe_for(&self, newest: i64) -> Result<bool> {
        let mut wiping = self.wiping.lock();
        let mut writer = self.writer.lock();
        if wiping.request.is_none() {
            wiping.pages.extend(writer.take_changes(0)?);
            wiping.pages.sort();
            wiping.pages.dedup();
            wiping.request = Some(newest);
        }
        let moved = writer.wipe_some(&mut wiping, WAIT_FOR_READS)?;
        parking_lot::MutexGuard::unlock_fair(writer);
        if moved && wiping.pages.is_empty() {
            self.write(|db| db.run("DELETE FROM erasures WHERE id <= ?", [wiping.request]))?;
            *wiping = Wiping::default();
        }
        Ok(moved)
    }

    /// The WAL is emptied first, so that it never holds more than one batch.
    fn remove_some_of(&self, account: i64) -> Result<bool> {
        let mut rows = deleted_accounts::ROWS_AT_ONCE;
        while self.empty_wal()? {
            match self.write(|db| deleted_accounts::remove_some(db, account, rows)) {
                Err(refusal) if refusal.code == ErrorCode::DiskFull && rows > 1 => rows /= 4,
                outcome => return outcome.map(|()| true),
            }
        }
        Ok(false)
    }

    /// Moves the WAL into the file and empties it. Returns false if a long read was in the way.
    pub fn empty_wal(&self) -> Result<bool> {
        self.writer.lock().empty_wal(WAIT_FOR_READS)
    }
}

impl Writer {
    fn take_changes(&mut self, least: usize) -> Result<Vec<u32>> {
        self.changes.take(&self.db, least)
    }

    fn empty_wal(&self, wait: Duration) -> Result<bool> {
        self.db.busy_timeout(wait)?;
        let busy = self.db.value::<bool>("PRAGMA wal_checkpoint(TRUNCATE)", []);
        self.db.busy_timeout(super::PATIENCE)?;
        Ok(busy? == Some(false))
    }

    /// Empties the WAL and wipes the last of the pages. False if that has to wait.
    fn wipe_some(&mut self, wiping: &mut Wiping, wait: Duration) -> Result<bool> {
        if !self.empty_wal(wait)? {
            return Ok(false);
        }
        // With the write lock held and nothing in the WAL, no process writes to the file.
        let lock = self.db.transaction_with_behavior(TransactionBehavior::Immediate)?;
        if !self.changes.wal_is_empty()? {
            return Ok(false);
        }
        let Some(file) = Pages::of(&self.file)? else {
            drop(lock);
            if wiping.request.is_some() {
                self.vacuum()?;
            }
            wiping.pages.clear();
            return self.empty_wal(wait);
        };
        let rest = wiping.pages.len().saturating_sub(PAGES_AT_ONCE);
        file.wipe(&wiping.pages[rest..])?;
        wiping.pages.truncate(rest);
        drop(lock);
        // From its cache, SQLite would write the stale bytes back.
        self.db.execute_batch("PRAGMA shrink_memory")?;
        Ok(true)
    }

    /// For a file whose pages cannot be wiped in place.
    fn vacuum(&mut self) -> Result<()> {
        self.changes.forget();
        let vacuumed = self.db.execute_batch("PRAGMA temp_store = FILE; VACUUM");
        self.db.execute_batch("PRAGMA temp_store = MEMORY")?;
        Ok(vacuumed?)
    }
}

#[cfg(test)]
mod tests {
    use std::{collections::BTreeMap, fs, path::Path};

    use rusqlite::params;

    use super::*;
    use crate::{secrets, store::connect};

    /// The numbers that follow `<mark>` anywhere in the file.
    fn marks_in(path: &Path) -> Vec<u32> {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        let after = text.split("<mark>").skip(1);
        after.filter_map(|rest| rest.get(..6)?.parse().ok()).collect()
    }

    /// Inserts and deletes rows of all sizes, so that SQLite moves them between pages.
    fn assert_erases_only_what_is_deleted(layout: &str) {
        let dir = tempfile::tempdir().unwrap();
        let path = dir.path().join("db");
        Connection::open(&path).unwrap().execute_batch(&format!("{layout}; VACUUM")).unwrap();
        let store = Store::open(&path).unwrap();
        crate::store::schema::migrate(&store, |_| Ok(())).unwrap();
        store.write(|db| db.run("CREATE TABLE things (key PRIMARY KEY, text)", [])).unwrap();

        let (mut live, mut stale_copies) = (BTreeMap::new(), 0);
        for round in 0..8u32 {
            for serial in (0..6).map(|part| round * 1_200 + part * 200) {
                let churn = |db: &Connection| {
                    for serial in serial..serial + 200 {
                        let [key, high, length, long, ..] = secrets::hash(&serial.to_be_bytes());
                        let key = u16::from_be_bytes([high % 4, key]);
                        let repeats = usize::from(length) * if long < 8 { 8 } else { 1 } / 8;
                        let text = format!("<mark>{serial:06}").repeat(1 + repeats);
                        let put = "INSERT INTO things VALUES (?1, ?2)
                                   ON CONFLICT DO UPDATE SET text = ?2";
                        db.run(put, params![key, text])?;
                        live.insert(key, (serial, text));
                    }
                    request(db)
                };
                store.write(churn).unwrap();
            }
            let dead = || {
                let serials: Vec<_> = live.values().map(|(serial, _)| *serial).collect();
                let mut marks = marks_in(&path);
                marks.dedup();
                marks.into_iter().filter(|mark| !serials.contains(mark)).count()
            };
            assert!(store.empty_wal().unwrap());
            stale_copies += dead();
            assert!(store.erase(Duration::MAX).unwrap());
            assert_eq!(dead(), 0, "round {round}");
        }
        assert!(stale_copies > 0, "the test made nothing for an erasure to do");

        let db = connect(&path).unwrap();
        assert_eq!(db.value::<String>("PRAGMA integrity_check", []).unwrap().unwrap(), "ok");
        let texts =
            db.all("SELECT text FROM things ORDER BY key", [], |row| row.get::<_, String>(0));
        assert!(texts.unwrap().iter().eq(live.values().map(|(_, text)| text)));
    }

    #[test]
    fn stale_copies_go_and_live_rows_stay() {
        assert_erases_only_what_is_deleted("");
    }

    #[test]
    fn the_same_holds_in_a_file_that_an_operator_has_tuned() {
        assert_erases_only_what_is_deleted("PRAGMA page_size = 65536");
        assert_erases_only_what_is_deleted("PRAGMA auto_vacuum = FULL");
    }
}
