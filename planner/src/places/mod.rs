//! What each place shows, as flat lines for a list that draws only what is visible.

mod defaults;
mod filing;

use std::collections::{BTreeMap, BTreeSet};

use jiff::{ZonedDateTime, civil::Date};

pub use self::defaults::{DropAction, next_week, weekend};
pub(crate) use self::filing::{
    day_rank, file_as_open, file_in_logbook, file_in_today, file_in_trash, file_in_upcoming,
};
use crate::{
    Planner,
    id::Id,
    index::{Index, Shelf, Shelves, entries},
    occurrence::{Entry, Occurrence, Viewer},
    search::Query,
    when::add_days,
};

/// Upcoming has a heading for each of this many days, with every repeat. Later things are under
/// their month, and a series shows there only if it did not show before.
const DETAILED_DAYS: i32 = 14;
/// Of those, this many have a heading even when empty, as somewhere to drop a task.
const ALWAYS_HEADED_DAYS: i32 = 7;

/// A list of items that the user can open.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Place {
    /// What is overdue, then today's events, then today's tasks.
    Today,
    /// From tomorrow on.
    Upcoming,
    /// What is open and has no planned day, in the user's order.
    Someday,
    /// What is open in a list, in the user's order.
    List(Id),
    /// What is open and has a tag, in the user's order.
    Tag(String),
    /// Every completion, the latest first.
    Logbook,
    /// What was deleted, the latest first.
    Trash,
    /// What is open, then what is done or past, then what is in the Trash.
    Search(Query),
}

/// One line of a place. No two lines of a place are equal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Line {
    /// Names the entries below it.
    Heading(Heading),
    /// See [`Planner::occurrence`].
    Entry(Entry),
}

/// What the entries under a heading have in common.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Heading {
    /// In Today: tasks whose day or deadline has passed.
    Overdue,
    /// In Today.
    Events,
    /// In Today.
    Tasks,
    /// In Upcoming and the Logbook.
    Day(Date),
    /// In Upcoming: the rest of the month that begins on this day.
    Month(Date),
    /// In a search: tasks that are done, and events that have passed.
    Finished,
    /// In a search.
    Trash,
}

/// The numbers in the sidebar.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Counts {
    /// All that is in Today.
    pub today: usize,
    /// The part of it that is overdue.
    pub overdue: usize,
    /// All that is in Someday.
    pub someday: usize,
    /// For each list that has open items.
    pub lists: BTreeMap<Id, usize>,
    /// For each tag that has open items, by name.
    pub tags: Vec<(String, usize)>,
}

impl Counts {
    /// The names of the `most` tags that have the most open items, in alphabetical order.
    pub fn most_used_tags(&self, most: usize) -> Vec<String> {
        let mut tags: Vec<_> = self.tags.iter().collect();
        tags.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        tags.truncate(most);
        tags.sort();
        tags.into_iter().map(|(tag, _)| tag.clone()).collect()
    }
}

/// The day that the last heading among `lines_above` names, which goes without saying for the entry
/// that follows them. `None` under any other heading.
pub fn heading_day(lines_above: &[Line]) -> Option<Date> {
    match lines_above.iter().rfind(|line| line.entry().is_none())? {
        Line::Heading(Heading::Day(day)) => Some(*day),
        _ => None,
    }
}

impl Line {
    /// The entry, unless this is a heading.
    pub fn entry(self) -> Option<Entry> {
        match self {
            Self::Entry(entry) => Some(entry),
            Self::Heading(_) => None,
        }
    }
}

impl Planner {
    /// What `entry` stands for, unless its item is gone.
    pub fn occurrence(&self, entry: Entry, now: &ZonedDateTime) -> Option<Occurrence<'_>> {
        Some(self.item(entry.id)?.resolve(entry.slot, &now.into()))
    }

    /// The lines of `place`. There are none if it has no entries.
    pub fn lines(&self, place: &Place, now: &ZonedDateTime) -> Vec<Line> {
        let viewer = &Viewer::from(now);
        let one_shelf =
            |index, shelf| entries(&self.shelves(index, viewer), &shelf).map(Line::Entry).collect();
        match place {
            Place::Today => today(&self.shelves(Index::Today, viewer)),
            Place::Upcoming => upcoming(&self.shelves(Index::Upcoming, viewer), viewer.today),
            Place::Someday => one_shelf(Index::Open, Shelf::Someday),
            Place::List(id) => one_shelf(Index::Open, Shelf::List(*id)),
            Place::Tag(tag) => one_shelf(Index::Open, Shelf::Tag(tag.clone())),
            Place::Logbook => logbook(&self.shelves(Index::Logbook, viewer)),
            Place::Trash => one_shelf(Index::Trash, Shelf::All),
            Place::Search(query) => self.search(query, viewer),
        }
    }

    /// How many entries the places have.
    pub fn counts(&self, now: &ZonedDateTime) -> Counts {
        let viewer = &Viewer::from(now);
        let today = self.shelves(Index::Today, viewer);
        let mut counts = Counts {
            today: today.values().map(BTreeSet::len).sum(),
            overdue: today.get(&Shelf::Overdue).map_or(0, BTreeSet::len),
            ..Counts::default()
        };
        for (shelf, cards) in self.shelves(Index::Open, viewer).iter() {
            match shelf {
                Shelf::List(id) => _ = counts.lists.insert(*id, cards.len()),
                Shelf::Tag(tag) => counts.tags.push((tag.clone(), cards.len())),
                _ => counts.someday = cards.len(),
            }
        }
        counts
    }
}

/// Adds `entries` under `heading`, unless there are none.
pub(crate) fn push_section(
    lines: &mut Vec<Line>,
    heading: Heading,
    entries: impl Iterator<Item = Entry>,
) {
    let mut entries = entries.peekable();
    lines.extend(entries.peek().map(|_| Line::Heading(heading)));
    lines.extend(entries.map(Line::Entry));
}

fn today(shelves: &Shelves) -> Vec<Line> {
    let mut lines = Vec::new();
    push_section(&mut lines, Heading::Overdue, entries(shelves, &Shelf::Overdue));
    push_section(&mut lines, Heading::Events, entries(shelves, &Shelf::Events));
    push_section(&mut lines, Heading::Tasks, entries(shelves, &Shelf::Tasks));
    lines
}

fn upcoming(shelves: &Shelves, today: Date) -> Vec<Line> {
    let mut lines = Vec::new();
    if shelves.is_empty() {
        return lines;
    }
    for day in (1..=ALWAYS_HEADED_DAYS).map(|ahead| add_days(today, ahead)) {
        lines.push(Line::Heading(Heading::Day(day)));
        lines.extend(entries(shelves, &Shelf::Day(day)).map(Line::Entry));
    }
    let (mut last, last_detailed) = (None, add_days(today, DETAILED_DAYS));
    for (shelf, cards) in shelves.range(Shelf::Day(add_days(today, ALWAYS_HEADED_DAYS + 1))..) {
        let Shelf::Day(day) = *shelf else { continue };
        let heading = if day <= last_detailed {
            Heading::Day(day)
        } else {
            Heading::Month(day.first_of_month())
        };
        if last.replace(heading) != Some(heading) {
            lines.push(Line::Heading(heading));
        }
        lines.extend(cards.iter().map(|card| Line::Entry(card.entry)));
    }
    lines
}

fn logbook(shelves: &Shelves) -> Vec<Line> {
    let mut lines = Vec::new();
    for (shelf, cards) in shelves.iter().rev() {
        if let Shelf::Day(day) = *shelf {
            push_section(&mut lines, Heading::Day(day), cards.iter().map(|card| card.entry));
        }
    }
    lines
}
