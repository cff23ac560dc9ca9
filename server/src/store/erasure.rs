//! Getting deleted text out of the database file and its WAL.
//!
//! `secure_delete` zeroes a deleted row, but not the stale copies of it that SQLite leaves in a
//! page's unused middle when it rebalances a tree, nor the old pages in the WAL. So the affected
//! tables are written afresh, and the WAL is emptied.

use std::time::Duration;

use rusqlite::Connection;

use super::{PATIENCE, Queries, Store};
use crate::refusal::Result;

#[derive(Clone, Copy)]
pub enum Scope {
    /// The tables of shared activities.
    Shared,
    /// The whole file.
    All,
}

/// Asks for an erasure, within the transaction that deletes.
pub fn request(db: &Connection, scope: Scope) -> Result<()> {
    let scope = match scope {
        Scope::Shared => "shared",
        Scope::All => "all",
    };
    db.run("INSERT INTO erasures (scope) VALUES (?)", [scope]).map(drop)
}

/// Emptying a table frees its pages, which zeroes them.
const REWRITE_SHARED: &str = "
    CREATE TEMP TABLE kept_activities AS SELECT * FROM activities;
    CREATE TEMP TABLE kept_tags AS SELECT * FROM tags;
    CREATE TEMP TABLE kept_links AS SELECT * FROM activity_tags;
    DELETE FROM activity_tags;
    DELETE FROM tags;
    DELETE FROM activities;
    INSERT INTO activities SELECT * FROM kept_activities;
    INSERT INTO tags SELECT * FROM kept_tags;
    INSERT INTO activity_tags SELECT * FROM kept_links;
    DROP TABLE kept_activities;
    DROP TABLE kept_tags;
    DROP TABLE kept_links;";

impl Store {
    /// Carries out the erasures that were requested. Returns false if some have to wait.
    pub fn erase(&self) -> Result<bool> {
        let mut rewritten = self.rewritten.lock();
        let due = "SELECT max(id), max(scope = 'all' AND id > ?) FROM erasures HAVING count(*) > 0";
        let due =
            self.read(|db| db.first(due, [*rewritten], |row| <(i64, bool)>::try_from(row)))?;
        let Some((last, all)) = due else { return Ok(true) };
        if all {
            self.writer.lock().execute_batch("VACUUM")?;
        } else if last > *rewritten {
            self.write(|db| Ok(db.execute_batch(REWRITE_SHARED)?))?;
        }
        *rewritten = last;
        let done = self.empty_wal()?;
        if done {
            self.write(|db| db.run("DELETE FROM erasures WHERE id <= ?", [last]))?;
        }
        Ok(done)
    }

    /// Moves the WAL into the file and empties it. Returns false if a long read was in the way.
    pub fn empty_wal(&self) -> Result<bool> {
        let db = self.writer.lock();
        // Writes wait while this does, so it gives up soon.
        db.busy_timeout(Duration::from_millis(200))?;
        let busy = db.value::<bool>("PRAGMA wal_checkpoint(TRUNCATE)", []);
        db.busy_timeout(PATIENCE)?;
        Ok(busy? == Some(false))
    }
}
