//! Requests for an erasure.
//!
//! A request is a row, written by the transaction that deletes, so a crash cannot lose it.

use rusqlite::Connection;

use super::queries::Queries;
use crate::error::Result;

/// Asks for an erasure, within the transaction that deletes.
pub fn request(db: &Connection) -> Result<()> {
    db.run("INSERT INTO erasures (scope) VALUES ('all')", []).map(drop)
}
