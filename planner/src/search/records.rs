//! The search index: a record of each item, built in batches so that it never blocks the page.

use std::collections::{BTreeMap, BTreeSet};

use jiff::{civil::Date, tz::Offset};

use super::inverted_index::InvertedIndex;
use crate::{
    id::Id,
    item::{Item, Items},
    occurrence::Entry,
    when::When,
};

/// The words of every item, with enough of its state to sort and filter the results.
#[derive(Debug, Default)]
pub(crate) struct SearchIndex {
    pub(super) words: InvertedIndex,
    /// By number. A changed item gets new records, and its old ones leave only `by_day`.
    pub(super) records: Vec<Record>,
    pub(super) by_day: BTreeSet<(Date, u32)>,
    numbers: BTreeMap<Id, std::ops::Range<u32>>,
    pending: Vec<Id>,
}

/// An item, or an occurrence that has texts of its own.
#[derive(Debug)]
pub(super) struct Record {
    pub entry: Entry,
    pub list: Option<Id>,
    pub state: State,
    /// Its last day as written, or when it was done. The undated sort last.
    pub day: Date,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum State {
    Open,
    Done,
    Event,
    Series,
    Trashed,
}

impl SearchIndex {
    pub fn new(items: &Items) -> Self {
        Self { pending: items.keys().copied().collect(), ..Self::default() }
    }

    pub fn mark_changed(&mut self, id: Id) {
        self.pending.push(id);
    }

    /// Whether old records take so much room that starting again pays.
    pub fn needs_rebuild(&self) -> bool {
        self.records.len() > 2 * self.by_day.len() + 10_000
    }

    /// Indexes up to `most` pending items, and tells whether that was all of them.
    pub fn catch_up(&mut self, items: &Items, most: usize) -> bool {
        for id in self.pending.split_off(self.pending.len().saturating_sub(most)) {
            for number in self.numbers.remove(&id).unwrap_or_default() {
                self.by_day.remove(&(self.records[number as usize].day, number));
            }
            let Some(item) = items.get(&id) else { continue };
            let first = self.records.len() as u32;
            self.add(id.into(), item);
            for (slot, own) in &item.overrides {
                let has_texts = own.title.as_ref().is_some_and(|title| *title != item.title)
                    || own.notes.as_ref().is_some_and(|notes| *notes != item.notes)
                    || own.location.as_ref().is_some_and(|place| *place != item.location);
                // Without texts of its own, an occurrence is found through its series.
                if has_texts && !item.skipped.contains(slot) && !item.is_trashed() {
                    self.add(Entry { id, slot: Some(*slot) }, item);
                }
            }
            self.numbers.insert(id, first..self.records.len() as u32);
        }
        self.pending.is_empty()
    }

    fn add(&mut self, entry: Entry, item: &Item) {
        let (number, occurrence) = (self.records.len() as u32, item.occurrence(entry.slot));
        self.words.add(number, occurrence.title(), true);
        let steps = item.checklist.iter().map(|step| step.text.as_str());
        for text in [occurrence.notes(), &occurrence.location().label].into_iter().chain(steps) {
            self.words.add(number, text, false);
        }
        for tag in &item.tags {
            self.words.add(number, &format!("#{tag}"), false);
        }
        let state = match item.trashed_at {
            Some(_) => State::Trashed,
            None if occurrence.is_done() => State::Done,
            None if entry.slot.is_none() && item.series_start().is_some() => State::Series,
            None if item.event => State::Event,
            None => State::Open,
        };
        // In UTC, since this day only orders results and the index must hold in every zone.
        let done_on = occurrence.done_at().map(|at| Offset::UTC.to_datetime(at).date());
        let last = occurrence.end.as_ref().or(occurrence.start.as_ref()).map(When::day);
        let day = done_on.or(last).unwrap_or(Date::MAX);
        self.by_day.insert((day, number));
        self.records.push(Record { entry, list: item.list, state, day });
    }
}
