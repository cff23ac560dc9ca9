//! Which reminders are due, and when the next one is.
//!
//! Nothing is scheduled ahead: the times are computed from the items (in `indexing.rs`), so what was
//! moved, completed or deleted never rings. Showing a notification is the front end's part.

pub(crate) mod indexing;

use jiff::{Timestamp, ZonedDateTime};

use crate::{
    Planner,
    id::Id,
    index::{Bucket, Index, IndexEntry},
    occurrence::Entry,
};

/// A reminder that has come due.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Due {
    /// When it was to ring.
    pub at: Timestamp,
    /// What it is about.
    pub entry: Entry,
}

impl Planner {
    /// The reminders due later than `after` and no later than `now`, earliest first. An item has
    /// only its latest, and none from before yesterday.
    pub fn reminders_due(&self, after: Timestamp, now: &ZonedDateTime) -> Vec<Due> {
        let mut due = self.reminders(after, now, |at| at <= now.timestamp());
        // Walked from the end, so that each item keeps its latest and missed ones do not pile up.
        let mut seen = std::collections::BTreeSet::new();
        due.reverse();
        due.retain(|due| seen.insert(due.entry.id));
        due.reverse();
        due
    }

    /// When the next reminder is due, if that is before tomorrow ends.
    pub fn next_reminder(&self, now: &ZonedDateTime) -> Option<Timestamp> {
        let mut is_first = true;
        self.reminders(now.timestamp(), now, |_| std::mem::take(&mut is_first))
            .first()
            .map(|due| due.at)
    }

    fn reminders(
        &self,
        after: Timestamp,
        now: &ZonedDateTime,
        mut wanted: impl FnMut(Timestamp) -> bool,
    ) -> Vec<Due> {
        let buckets = self.buckets(Index::Reminders, &now.into());
        // The lowest id makes this sort before every entry of that millisecond.
        let later = IndexEntry::numbered(after.as_millisecond() + 1, Id([0; 16]).into());
        let contents =
            buckets.get(&Bucket::All).into_iter().flat_map(|contents| contents.range(&later..));
        let due = contents.filter_map(|indexed| {
            Some(Due {
                at: Timestamp::from_millisecond(indexed.number).ok()?,
                entry: indexed.entry,
            })
        });
        due.take_while(|due| wanted(due.at)).collect()
    }
}
