//! Choosing the rows that a repair overwrites on the server.

use planner::id::Id;

use super::{Replica, Row};

/// A payload that says nothing. Merged with any version, it gives that version.
pub(crate) const BLANK: &[u8] = b"{}";

impl Replica {
    /// The rows on the server that the current key does not open and no head vouches for.
    pub fn unverified(&self) -> impl Iterator<Item = &Id> {
        let is_unverified = |id: &&Id| self.rows.get(id).is_some_and(Row::is_unverified);
        self.index.unreadable.iter().filter(is_unverified)
    }

    /// Queues the rows of a repair. `fresh` is an unused id.
    pub fn prepare_repair(&mut self, fresh: Id) {
        // The new head must not vouch for a row that a stolen old key may have sealed.
        let mut ids: Vec<_> = self.unverified().copied().collect();
        // A head cannot be sent alone.
        if ids.is_empty() && self.index.needs_push.is_empty() {
            ids.push(fresh);
        }
        for id in ids {
            self.update(id, |row| {
                row.merged.get_or_insert_with(|| BLANK.into());
                row.needs_push = true;
            });
        }
    }
}
