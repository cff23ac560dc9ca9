//! The rows that need attention, so that nothing has to look through all of them.

use std::collections::BTreeSet;

use planner::id::Id;

use super::Row;
use crate::refused_text::is_refused_text;

#[derive(Default)]
pub(crate) struct Index {
    /// To be pushed, for their edits.
    pub waiting: BTreeSet<Id>,
    /// To be pushed, for the sake of the new key.
    pub under_old_key: BTreeSet<Id>,
    pub unreadable: BTreeSet<Id>,
    pub oversized: BTreeSet<Id>,
    pub refused_texts: BTreeSet<Id>,
    /// Those that a stub could replace. The replica fills this in, since it takes parsing.
    pub tombstones: BTreeSet<Id>,
}

impl Index {
    /// The rows with something that only this device holds.
    pub fn only_here(&self) -> impl Iterator<Item = &Id> {
        self.waiting.iter().chain(&self.oversized).chain(&self.refused_texts)
    }

    pub fn update(&mut self, id: Id, row: &Row, generation: u32) {
        let (readable, oversized) = (row.held_payload().is_some(), row.is_oversized());
        let old = row.held.as_ref().is_some_and(|held| held.generation < generation);
        let refused = row.held.is_none() && row.view.as_deref().is_some_and(is_refused_text);
        for (set, belongs) in [
            (&mut self.refused_texts, refused),
            (&mut self.waiting, row.waiting && !oversized),
            (&mut self.under_old_key, old && readable),
            (&mut self.unreadable, row.held.is_some() && !readable),
            (&mut self.oversized, row.waiting && oversized),
        ] {
            if belongs {
                set.insert(id);
            } else {
                set.remove(&id);
            }
        }
    }
}
