//! Search over titles, notes, places, checklists, tags and the names of lists.

mod catalog;
mod fold;
mod words;

use std::cell::RefMut;

use jiff::{ZonedDateTime, civil::Date};

pub(crate) use self::catalog::Catalog;
pub use self::fold::fold;
use self::{
    catalog::{Record, State},
    words::Hit,
};
use crate::{
    Planner,
    id::Id,
    index::{Card, Filing, Index, Shelf, Shelves, entries},
    item::Item,
    occurrence::{Entry, Occurrence, Viewer},
    places::{Heading, Line, push_section},
    when::{add_days, days_between},
};

/// Words of a query past this many are ignored, since each costs a pass.
const MAX_TERMS: usize = 16;
/// How many items [`Planner::prepare_search`] takes in at once.
const SLICE: usize = 500;

/// What to look for. All of it must hold, and the default finds nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Query {
    /// Words, or parts of words, in any order, case and accents.
    pub text: String,
    /// Only with this tag.
    pub tag: Option<String>,
    /// Only in this list.
    pub list: Option<Id>,
    /// Only what is planned or due on this day or later.
    pub from: Option<Date>,
    /// Only what is planned or due on this day or earlier.
    pub until: Option<Date>,
    /// Only what is done or past, or only what is neither.
    pub done: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Open,
    Finished,
    Trash,
}

impl Query {
    /// Whether it asks for nothing.
    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
            && Self { text: String::new(), ..self.clone() } == Self::default()
    }

    fn has_days(&self) -> bool {
        self.from.is_some() || self.until.is_some()
    }

    /// The occurrence that lies on the days asked for.
    fn on_its_days<'a>(
        &self,
        item: &'a Item,
        entry: Entry,
        viewer: &Viewer,
    ) -> Option<Occurrence<'a>> {
        let days = self.from.unwrap_or(Date::MIN)..=self.until.unwrap_or(Date::MAX);
        let one = match item.anchor().filter(|_| entry.slot.is_none()) {
            Some(anchor) => {
                let from = self.from.unwrap_or(add_days(anchor.day(), -2));
                let ticked = item.completions.keys().rev().find(|slot| days.contains(&slot.day));
                let ticked = ticked.map(|slot| item.occurrence(Some(*slot)));
                match self.done {
                    Some(true) if !item.event => ticked,
                    Some(false) => item.next_from(from.max(viewer.today), viewer),
                    _ => item
                        .next_from(from, viewer)
                        .filter(|one| touches(one, &days, viewer))
                        .or(ticked),
                }?
            }
            None => item.occurrence(entry.slot),
        };
        touches(&one, &days, viewer).then_some(one)
    }
}

fn touches(one: &Occurrence, days: &std::ops::RangeInclusive<Date>, viewer: &Viewer) -> bool {
    one.days(&viewer.zone)
        .is_some_and(|(first, last)| first <= *days.end() && last >= *days.start())
        || one.deadline().is_some_and(|deadline| days.contains(&deadline))
}

impl Planner {
    /// Does a few milliseconds of the work that the first search would have to do, and tells
    /// whether all is done. Call it while the user is idle.
    pub fn prepare_search(&self, now: &ZonedDateTime) -> bool {
        let is_done = self.catalog().catch_up(self, SLICE);
        if is_done {
            self.shelves(Index::Series, &now.into());
        }
        is_done
    }

    fn catalog(&self) -> RefMut<'_, Catalog> {
        RefMut::map(self.catalog.borrow_mut(), |catalog| {
            catalog.take_if(|catalog| catalog.is_worn());
            catalog.get_or_insert_with(|| Catalog::new(self))
        })
    }

    pub(crate) fn search(&self, query: &Query, viewer: &Viewer) -> Vec<Line> {
        if query.is_empty() {
            return Vec::new();
        }
        let mut catalog = self.catalog();
        catalog.catch_up(self, usize::MAX);
        let hits = self.hits(&catalog, &query.text);
        let series = self.shelves(Index::Series, viewer);
        // For each section, those that match in their title, then the others, each by day.
        let mut found: [[Vec<Entry>; 2]; 3] = Default::default();
        let mut taken = std::collections::HashSet::new();
        for &(_, number) in &catalog.by_day {
            let (hit, record) = (hits[number as usize], &catalog.records[number as usize]);
            if hit == Hit::None || (query.list.is_some() && record.list != query.list) {
                continue;
            }
            if let Some((section, entry)) = self.judge(record, query, &series, viewer)
                // A series and an occurrence with texts of its own can come to the same entry.
                && (entry.slot.is_none() || taken.insert(entry))
            {
                found[section as usize][usize::from(hit != Hit::InTitle)].push(entry);
            }
        }
        let [open, finished, trashed] = &found;
        let mut lines: Vec<_> = open.iter().flatten().copied().map(Line::Entry).collect();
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
    fn hits(&self, catalog: &Catalog, text: &str) -> Vec<Hit> {
        let mut hits = vec![Hit::InTitle; catalog.records.len()];
        let lists: Vec<_> =
            self.lists().into_iter().map(|(id, list)| (id, fold(&list.name))).collect();
        for term in fold(text).split_whitespace().take(MAX_TERMS) {
            let named = lists.iter().filter(|(_, name)| name.contains(term));
            let named: Vec<_> = named.map(|(id, _)| Some(*id)).collect();
            let found = catalog.words.find(term, hits.len());
            for ((hit, found), record) in hits.iter_mut().zip(found).zip(&catalog.records) {
                let by_list = found == Hit::None && named.contains(&record.list);
                *hit = (*hit).min(if by_list { Hit::Elsewhere } else { found });
            }
        }
        hits
    }

    /// Where a record shows and as what, if it passes the filters. The item itself is looked up
    /// only where the record cannot tell.
    fn judge(
        &self,
        record: &Record,
        query: &Query,
        series: &Shelves,
        viewer: &Viewer,
    ) -> Option<(Section, Entry)> {
        let (mut entry, id) = (record.entry, record.entry.id);
        if let Some(tag) = &query.tag {
            self.item(id)?.tags.get(tag)?;
        }
        let finished = match record.state {
            _ if query.has_days() => {
                let one = query.on_its_days(self.item(id)?, entry, viewer)?;
                entry.slot = one.slot;
                one.is_finished_for(viewer)
            }
            State::Open | State::Series if query.done == Some(true) => {
                let ticked = self.item(id)?.completions.keys().next_back();
                let ticked = ticked.filter(|_| entry.slot.is_none());
                let is_series = record.state == State::Series;
                entry.slot = ticked.copied().or(entry.slot);
                ticked.is_some() || (is_series && !series.contains_key(&Shelf::Series(id)))
            }
            State::Open => false,
            State::Done => true,
            State::Series => {
                entry = entries(series, &Shelf::Series(id)).next().unwrap_or(entry);
                entry.slot.is_none()
            }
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

/// Keeps each series' current occurrence, so that a keystroke expands no rule.
pub(crate) fn file_series(id: Id, item: &Item, viewer: &Viewer) -> Filing {
    let current = item.anchor().and_then(|_| item.current(viewer));
    current.map(|one| (Shelf::Series(id), Card::numbered(0, one.entry(id)))).into_iter().collect()
}
