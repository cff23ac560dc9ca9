//! The lines that a list view is made of: headings and entries.

use jiff::civil::Date;

use crate::occurrence::Entry;

/// One line of a place. No two lines of a place are equal.
#[doc(alias = "row")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Line {
    /// Names the entries below it.
    Heading(Heading),
    /// See [`Planner::occurrence`](crate::Planner::occurrence).
    Entry(Entry),
}

/// What the entries under a heading have in common.
#[doc(alias = "section")]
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
