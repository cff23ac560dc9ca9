//! Sets of rows by state, so that a status or a push need not look through all rows.

use std::collections::BTreeSet;

use planner::id::Id;

use super::{local_only::is_refused_text, row::Row};

#[derive(Default)]
pub(crate) struct Index {
    /// To be pushed, for their edits.
    pub needs_push: BTreeSet<Id>,
    /// To be pushed, for the sake of the new key.
    pub under_old_key: BTreeSet<Id>,
    /// The server has a version that does not open or parse.
    pub unreadable: BTreeSet<Id>,
    /// With edits, but too large to push.
    pub oversized: BTreeSet<Id>,
    pub refused_texts: BTreeSet<Id>,
    /// Tombstones that a stub could replace. The replica fills this in, since it takes parsing.
    pub tombstones: BTreeSet<Id>,
}

impl Index {
    /// The rows with something that only this device holds.
    pub fn only_on_device(&self) -> impl Iterator<Item = &Id> {
        self.needs_push.iter().chain(&self.oversized).chain(&self.refused_texts)
    }

    pub fn update(&mut self, id: Id, row: &Row, generation: u32) {
        let (readable, oversized) = (row.remote_payload().is_some(), row.is_oversized());
        let old = row.remote.as_ref().is_some_and(|remote| remote.generation < generation);
        let refused = row.remote.is_none() && row.merged.as_deref().is_some_and(is_refused_text);
        for (set, belongs) in [
            (&mut self.refused_texts, refused),
            (&mut self.needs_push, row.needs_push && !oversized),
            (&mut self.under_old_key, old && readable),
            (&mut self.unreadable, row.remote.is_some() && !readable),
            (&mut self.oversized, row.needs_push && oversized),
        ] {
            if belongs {
                set.insert(id);
            } else {
                set.remove(&id);
            }
        }
    }
}
