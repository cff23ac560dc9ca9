//! The contents of the list views ("places"): Today, Upcoming, Someday, lists, tags, Logbook and
//! Trash.
//!
//! Each is a flat run of lines, so that a front end can draw only those that are visible.

mod defaults;
pub(crate) mod indexing;
mod line;

use std::collections::{BTreeMap, BTreeSet};

use jiff::{ZonedDateTime, civil::Date};

use self::indexing::DETAILED_DAYS;
pub(crate) use self::line::push_section;
pub use self::{
    defaults::{DropAction, next_week, weekend},
    line::{Heading, Line, heading_day},
};
use crate::{
    Planner,
    id::Id,
    index::{Bucket, Buckets, Index, entries},
    occurrence::Viewer,
    search::Query,
    when::add_days,
};

/// In Upcoming, this many days have a heading even when empty, as somewhere to drop a task.
const ALWAYS_HEADED_DAYS: i32 = 7;

/// A list view that the user can open.
#[doc(alias = "view", alias = "smart_list")]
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

/// How many entries each place has, for the sidebar.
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

impl Planner {
    /// The lines of `place`. There are none if it has no entries.
    pub fn lines(&self, place: &Place, now: &ZonedDateTime) -> Vec<Line> {
        let viewer = &Viewer::from(now);
        let one_bucket = |index, bucket| {
            entries(&self.buckets(index, viewer), &bucket).map(Line::Entry).collect()
        };
        match place {
            Place::Today => today(&self.buckets(Index::Today, viewer)),
            Place::Upcoming => upcoming(&self.buckets(Index::Upcoming, viewer), viewer.today),
            Place::Someday => one_bucket(Index::Open, Bucket::Someday),
            Place::List(id) => one_bucket(Index::Open, Bucket::List(*id)),
            Place::Tag(tag) => one_bucket(Index::Open, Bucket::Tag(tag.clone())),
            Place::Logbook => logbook(&self.buckets(Index::Logbook, viewer)),
            Place::Trash => one_bucket(Index::Trash, Bucket::All),
            Place::Search(query) => self.search(query, viewer),
        }
    }

    /// How many entries the places have.
    pub fn counts(&self, now: &ZonedDateTime) -> Counts {
        let viewer = &Viewer::from(now);
        let today = self.buckets(Index::Today, viewer);
        let mut counts = Counts {
            today: today.values().map(BTreeSet::len).sum(),
            overdue: today.get(&Bucket::Overdue).map_or(0, BTreeSet::len),
            ..Counts::default()
        };
        for (bucket, contents) in self.buckets(Index::Open, viewer).iter() {
            match bucket {
                Bucket::List(id) => _ = counts.lists.insert(*id, contents.len()),
                Bucket::Tag(tag) => counts.tags.push((tag.clone(), contents.len())),
                _ => counts.someday = contents.len(),
            }
        }
        counts
    }
}

fn today(buckets: &Buckets) -> Vec<Line> {
    let mut lines = Vec::new();
    push_section(&mut lines, Heading::Overdue, entries(buckets, &Bucket::Overdue));
    push_section(&mut lines, Heading::Events, entries(buckets, &Bucket::Events));
    push_section(&mut lines, Heading::Tasks, entries(buckets, &Bucket::Tasks));
    lines
}

fn upcoming(buckets: &Buckets, today: Date) -> Vec<Line> {
    let mut lines = Vec::new();
    if buckets.is_empty() {
        return lines;
    }
    for day in (1..=ALWAYS_HEADED_DAYS).map(|ahead| add_days(today, ahead)) {
        lines.push(Line::Heading(Heading::Day(day)));
        lines.extend(entries(buckets, &Bucket::Day(day)).map(Line::Entry));
    }
    let (mut last, last_detailed) = (None, add_days(today, DETAILED_DAYS));
    for (bucket, contents) in buckets.range(Bucket::Day(add_days(today, ALWAYS_HEADED_DAYS + 1))..)
    {
        let Bucket::Day(day) = *bucket else { continue };
        let heading = if day <= last_detailed {
            Heading::Day(day)
        } else {
            Heading::Month(day.first_of_month())
        };
        if last.replace(heading) != Some(heading) {
            lines.push(Line::Heading(heading));
        }
        lines.extend(contents.iter().map(|indexed| Line::Entry(indexed.entry)));
    }
    lines
}

fn logbook(buckets: &Buckets) -> Vec<Line> {
    let mut lines = Vec::new();
    for (bucket, contents) in buckets.iter().rev() {
        if let Bucket::Day(day) = *bucket {
            push_section(
                &mut lines,
                Heading::Day(day),
                contents.iter().map(|indexed| indexed.entry),
            );
        }
    }
    lines
}
