//! Reads dates, times, repeats, tags, a list and a priority out of one typed line.
//!
//! When in doubt it leaves words in the title: a date that was missed is seen at once, and a word
//! that was eaten is not.

mod completion;
mod days;
mod doubt;
mod draft;
mod marks;
mod phrase;
mod repeats;
#[cfg(test)]
mod tests;
mod times;
mod tokens;

use std::ops::Range;

use jiff::{ZonedDateTime, civil::Weekday};

pub use self::completion::{Completing, completing, typed_list_name};
use crate::{calendar, id::Id, item::Item, settings::DateOrder};

/// A longer line is all title.
const MAX_BYTES: usize = 4096;

/// What the meaning of a line depends on.
#[derive(Debug, Clone, Copy)]
pub struct Context<'a> {
    /// The present, in the user's zone.
    pub now: &'a ZonedDateTime,
    /// How to read `6/2`.
    pub date_order: DateOrder,
    /// Where "next week" begins.
    pub week_start: Weekday,
    /// On a 24-hour clock `3:30` is at night; otherwise it is taken for the afternoon.
    pub hours_24: bool,
    /// The lists that `@name` can choose.
    pub lists: &'a [(Id, &'a str)],
    /// Byte ranges that the user has turned back into text. See [`follow_edit`].
    pub literal: &'a [Range<usize>],
}

impl<'a> Context<'a> {
    /// Day before month, weeks from Monday, a 12-hour clock and no lists.
    pub fn new(now: &'a ZonedDateTime) -> Self {
        let (date_order, week_start) = (DateOrder::Dmy, Weekday::Monday);
        Self { now, date_order, week_start, hours_24: false, lists: &[], literal: &[] }
    }
}

/// What a line says.
#[derive(Debug, Clone, PartialEq)]
pub struct Parsed {
    /// A draft: an event if a range was given, else a task.
    pub item: Item,
    /// The parts of the line that are not in the title, in order.
    pub spans: Vec<Span>,
}

/// A part of the line that was understood.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Span {
    /// In bytes.
    pub range: Range<usize>,
    /// What it gave.
    pub kind: Kind,
}

/// What a part of the line gave.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A day, or a range of days.
    Date,
    /// A time, a range of times, or a duration.
    Time,
    /// A repeat, or its end.
    Repeat,
    /// The day by which it must be done.
    Deadline,
    /// A reminder ahead of the start.
    Reminder,
    /// `#winter`
    Tag,
    /// `@Work`
    List,
    /// `p1`
    Priority,
}

/// Reads a line. The title is never empty unless the line is: "Friday" alone is a title.
///
/// ```
/// # use planner::quick_add::{Context, parse};
/// let now = "2027-01-13T10:00[Europe/Oslo]".parse()?;
/// let item = parse("Call Ana fri 3pm #family", &Context::new(&now)).item;
/// assert_eq!(item.title, "Call Ana");
/// assert_eq!(item.start, Some("2027-01-15T15:00".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parse(text: &str, context: &Context) -> Parsed {
    let tokens =
        if text.len() <= MAX_BYTES { tokens::split(text, context.literal) } else { Vec::new() };
    let mut found = doubt::believable(phrase::scan(text, &tokens, context), &tokens);
    let mut parsed = draft::assemble(text, &found, context);
    if parsed.item.title.is_empty() {
        found.retain(|found| !found.phrase.is_about_time());
        parsed = draft::assemble(text, &found, context);
    }
    if parsed.item.title.is_empty() { draft::assemble(text, &[], context) } else { parsed }
}

/// Reads the title of a new event or task for which the user has marked `span` in the calendar.
///
/// The item goes on that span, unless the line says otherwise. A time alone ("Lunch 1pm") is on the
/// marked day.
pub fn parse_on_span(text: &str, context: &Context, span: calendar::Span, event: bool) -> Item {
    let (zone, parsed) = (context.now.time_zone(), parse(text, context));
    let names_day =
        parsed.spans.iter().any(|part| matches!(part.kind, Kind::Date | Kind::Deadline));
    // Read again from the start of the marked day, a time cannot have passed and slip to the next.
    let marked_day = zone.to_zoned_datetime(span.from.date().into()).ok().filter(|_| !names_day);
    let mut item =
        marked_day.map_or(parsed, |now| parse(text, &Context { now: &now, ..*context })).item;
    item.make_event(event, zone);
    item.fill_from_span(span, zone);
    item
}

/// Reads a text that is known to be a date or a repeat, such as `every friday at 7`. `None` unless
/// all of it is understood.
pub(crate) fn schedule(text: &str, context: &Context) -> Option<Item> {
    let tokens = (text.len() <= 200).then(|| tokens::split(text, &[]))?;
    let mut found = phrase::scan(text, &tokens, context);
    found.retain(|found| found.phrase.is_about_time());
    let item = draft::assemble(text, &found, context).item;
    (item.title.is_empty() && item.start.is_some()).then_some(item)
}

/// Moves `ranges` along as the line changes from `old` to `new`, and drops those that were edited.
pub fn follow_edit(old: &str, new: &str, ranges: &mut Vec<Range<usize>>) {
    let same = |(a, b): &(u8, u8)| a == b;
    let head = old.bytes().zip(new.bytes()).take_while(same).count();
    let tail = old.bytes().rev().zip(new.bytes().rev()).take_while(same).count();
    ranges.retain_mut(|range| {
        if range.end <= head {
            return true;
        }
        let is_after = range.start >= old.len() - tail;
        if is_after {
            *range = range.start + new.len() - old.len()..range.end + new.len() - old.len();
        }
        is_after
    });
}

/// The lines of a pasted list that hold something, without their bullets.
pub fn pasted_lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim).map(|line| match line.strip_prefix(['-', '*', '•']) {
        // The sign in "-5 degrees" is no bullet.
        Some(rest) if line.starts_with('•') || !rest.starts_with(|c: char| !c.is_whitespace()) => {
            rest.trim()
        }
        _ => line,
    });
    lines.filter(|line| !line.is_empty())
}
