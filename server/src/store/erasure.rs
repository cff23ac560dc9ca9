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
    /// The tables with wraps of a data key. An old wrap still opens with the old secret.
    Wraps,
    /// The whole file.
    All,
}

impl Scope {
    fn name(self) -> &'static str {
        match self {
            Self::Shared => "shared",
            Self::Wraps => "wraps",
            Self::All => "all",
        }
    }
}

/// Asks for an erasure, within the transaction that deletes.
pub fn request(db: &Connection, scope: Scope) -> Result<()> {
    db.run("INSERT INTO erasures (scope) VALUES (?)", [scope.name()]).map(drop)
}

/// Emptying a table frees its pages, which zeroes them. Each comes after those it refers to.
fn rewrite(db: &Connection, tables: &[&str]) -> Result<()> {
    for table in tables {
        let keep = format!("CREATE TEMP TABLE kept_{table} AS SELECT * FROM {table}");
        db.execute_batch(&keep)?;
    }
    for table in tables.iter().rev() {
        db.execute_batch(&format!("DELETE FROM {table}"))?;
    }
    for table in tables {
        let put_back = format!("INSERT INTO {table} SELECT * FROM kept_{table}");
        db.execute_batch(&format!("{put_back}; DROP TABLE kept_{table}"))?;
    }
    Ok(())
}

impl Store {
    /// Carries out the erasures that were requested. Returns false if some have to wait.
    pub fn erase(&self) -> Result<bool> {
        let mut rewritten = self.rewritten.lock();
        let newest = "SELECT scope, max(id) FROM erasures GROUP BY scope";
        let newest = self.read(|db| db.all(newest, [], |row| <(String, i64)>::try_from(row)))?;
        let Some(last) = newest.iter().map(|(_, id)| *id).max() else { return Ok(true) };
        let due =
            |scope: Scope| newest.iter().any(|(name, id)| name == scope.name() && *id > *rewritten);
        if due(Scope::All) {
            self.writer.lock().execute_batch("VACUUM")?;
        } else {
            if due(Scope::Shared) {
                self.write(|db| rewrite(db, &["activities", "tags", "activity_tags"]))?;
            }
            if due(Scope::Wraps) {
                self.write(|db| rewrite(db, &["slots", "passkeys"]))?;
            }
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
