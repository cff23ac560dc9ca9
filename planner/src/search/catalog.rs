//! What a search needs to know of every item, gathered a slice at a time.

use std::collections::{BTreeMap, BTreeSet};

use jiff::{civil::Date, tz::Offset};

use super::words::Words;
use crate::{Planner, id::Id, item::Item, occurrence::Entry, when::When};

#[derive(Debug, Default)]
pub(crate) struct Catalog {
    pub(super) words: Words,
    /// By number. A changed item gets new records, and its old ones leave only `by_day`.
    pub(super) records: Vec<Record>,
    pub(super) by_day: BTreeSet<(Date, u32)>,
    numbers: BTreeMap<Id, std::ops::Range<u32>>,
    waiting: Vec<Id>,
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

impl Catalog {
    pub fn new(planner: &Planner) -> Self {
        Self { waiting: planner.items().map(|(id, _)| id).collect(), ..Self::default() }
    }

    pub fn mark_changed(&mut self, id: Id) {
        self.waiting.push(id);
    }

    /// Whether old records take so much room that starting again pays.
    pub fn is_worn(&self) -> bool {
        self.records.len() > 2 * self.by_day.len() + 10_000
    }

    /// Takes in up to `most` waiting items, and tells whether that was all of them.
    pub fn catch_up(&mut self, planner: &Planner, most: usize) -> bool {
        for id in self.waiting.split_off(self.waiting.len().saturating_sub(most)) {
            for number in self.numbers.remove(&id).unwrap_or_default() {
                self.by_day.remove(&(self.records[number as usize].day, number));
            }
            let Some(item) = planner.item(id) else { continue };
            let first = self.records.len() as u32;
            self.add(id.into(), item);
            for (slot, own) in &item.overrides {
                let has_texts = own.title.as_ref().is_some_and(|title| *title != item.title)
                    || own.notes.as_ref().is_some_and(|notes| *notes != item.notes)
                    || own.location.as_ref().is_some_and(|place| *place != item.location);
                if has_texts && !item.skipped.contains(slot) && !item.is_trashed() {
                    self.add(Entry { id, slot: Some(*slot) }, item);
                }
            }
            self.numbers.insert(id, first..self.records.len() as u32);
        }
        self.waiting.is_empty()
    }

    fn add(&mut self, entry: Entry, item: &Item) {
        let (number, one) = (self.records.len() as u32, item.occurrence(entry.slot));
        self.words.add(number, one.title(), true);
        let steps = item.checklist.iter().map(|step| step.text.as_str());
        for text in [one.notes(), &one.location().label].into_iter().chain(steps) {
            self.words.add(number, text, false);
        }
        for tag in &item.tags {
            self.words.add(number, &format!("#{tag}"), false);
        }
        let state = match item.trashed_at {
            Some(_) => State::Trashed,
            None if one.is_done() => State::Done,
            None if entry.slot.is_none() && item.anchor().is_some() => State::Series,
            None if item.event => State::Event,
            None => State::Open,
        };
        let done_on = one.done_at().map(|at| Offset::UTC.to_datetime(at).date());
        let last = one.end.as_ref().or(one.start.as_ref()).map(When::day);
        let day = done_on.or(last).unwrap_or(Date::MAX);
        self.by_day.insert((day, number));
        self.records.push(Record { entry, list: item.list, state, day });
    }
}
