//! Full-text search over titles, notes, places, checklists, tags and the names of lists.

mod fold;
mod inverted_index;
mod query;
mod records;

use std::cell::RefMut;

use jiff::ZonedDateTime;

pub(crate) use self::records::SearchIndex;
pub use self::{fold::fold, query::Query};
use self::{
    inverted_index::Hit,
    records::{Record, State},
};
use crate::{
    Planner,
    index::{Bucket, Buckets, Index, entries},
    occurrence::{Entry, Viewer},
    places::{Heading, Line, push_section},
    when::days_between,
};

/// Words of a query past this many are ignored, since each costs a pass.
const MAX_TERMS: usize = 16;
/// How many items [`Planner::prepare_search`] takes in at once.
const ITEMS_PER_BATCH: usize = 500;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Open,
    Finished,
    Trash,
}

impl Planner {
    /// Does a few milliseconds of the work that the first search would have to do, and tells
    /// whether all is done. Call it while the user is idle.
    pub fn prepare_search(&self, now: &ZonedDateTime) -> bool {
        let is_done = self.search_index().catch_up(&self.items, ITEMS_PER_BATCH);
        if is_done {
            self.buckets(Index::Series, &now.into());
        }
        is_done
    }

    fn search_index(&self) -> RefMut<'_, SearchIndex> {
        RefMut::map(self.search_index.borrow_mut(), |search_index| {
            search_index.take_if(|search_index| search_index.needs_rebuild());
            search_index.get_or_insert_with(|| SearchIndex::new(&self.items))
        })
    }

    pub(crate) fn search(&self, query: &Query, viewer: &Viewer) -> Vec<Line> {
        if query.is_empty() {
            return Vec::new();
        }
        let mut search_index = self.search_index();
        search_index.catch_up(&self.items, usize::MAX);
        let hits = self.hits(&search_index, &query.text);
        let series = self.buckets(Index::Series, viewer);
        // For each section, those that match in their title, then the others, each by day.
        let mut found: [[Vec<Entry>; 2]; 3] = Default::default();
        let mut taken = std::collections::HashSet::new();
        for &(_, number) in &search_index.by_day {
            let (hit, record) = (hits[number as usize], &search_index.records[number as usize]);
            if hit == Hit::None || (query.list.is_some() && record.list != query.list) {
                continue;
            }
            if let Some((section, entry)) = self.classify(record, query, &series, viewer)
                // A series and an occurrence with texts of its own can come to the same entry.
                && (entry.slot.is_none() || taken.insert(entry))
            {
                found[section as usize][usize::from(hit != Hit::InTitle)].push(entry);
            }
        }
        let [open, finished, trashed] = &found;
        let mut lines: Vec<_> = open.iter().flatten().copied().map(Line::Entry).collect();
        // What is open has the soonest first, and what is over the latest.
        for (heading, groups) in [(Heading::Finished, finished), (Heading::Trash, trashed)] {
            push_section(
                &mut lines,
                heading,
                groups.iter().flat_map(|group| group.iter().rev().copied()),
            );
        }
        lines
    }

    /// How each record matches all the words of `text`.
    fn hits(&self, search_index: &SearchIndex, text: &str) -> Vec<Hit> {
        // A record is as good as its worst term, so each starts at the best and only sinks.
        let mut hits = vec![Hit::InTitle; search_index.records.len()];
        let lists: Vec<_> =
            self.lists().into_iter().map(|(id, list)| (id, fold(&list.name))).collect();
        for term in fold(text).split_whitespace().take(MAX_TERMS) {
            let named = lists.iter().filter(|(_, name)| name.contains(term));
            let named: Vec<_> = named.map(|(id, _)| Some(*id)).collect();
            let found = search_index.words.find(term, hits.len());
            for ((hit, found), record) in hits.iter_mut().zip(found).zip(&search_index.records) {
                let by_list = found == Hit::None && named.contains(&record.list);
                *hit = (*hit).min(if by_list { Hit::Elsewhere } else { found });
            }
        }
        hits
    }

    /// The section and the entry under which a record shows, if it passes the filters. The item
    /// itself is looked up only where the record cannot tell.
    fn classify(
        &self,
        record: &Record,
        query: &Query,
        series: &Buckets,
        viewer: &Viewer,
    ) -> Option<(Section, Entry)> {
        let (mut entry, id) = (record.entry, record.entry.id);
        if let Some(tag) = &query.tag {
            self.item(id)?.tags.get(tag)?;
        }
        let finished = match record.state {
            _ if query.has_days() => {
                let occurrence = query.occurrence_in_range(self.item(id)?, entry, viewer)?;
                entry.slot = occurrence.slot;
                occurrence.is_finished_for(viewer)
            }
            State::Open | State::Series if query.done == Some(true) => {
                let ticked = self.item(id)?.completions.keys().next_back();
                let ticked = ticked.filter(|_| entry.slot.is_none());
                let is_series = record.state == State::Series;
                entry.slot = ticked.copied().or(entry.slot);
                ticked.is_some() || (is_series && !series.contains_key(&Bucket::Series(id)))
            }
            State::Open => false,
            State::Done => true,
            State::Series => {
                entry = entries(series, &Bucket::Series(id)).next().unwrap_or(entry);
                entry.slot.is_none()
            }
            // More than two days from today, no zone changes the answer, so the item is not needed.
            State::Event if days_between(viewer.today, record.day).abs() > 2 => {
                record.day < viewer.today
            }
            State::Event | State::Trashed => {
                self.item(id)?.occurrence(entry.slot).is_finished_for(viewer)
            }
        };
        let section = match record.state {
            State::Trashed => Section::Trash,
            _ if finished => Section::Finished,
            _ => Section::Open,
        };
        query.done.is_none_or(|done| done == finished).then_some((section, entry))
    }
}
