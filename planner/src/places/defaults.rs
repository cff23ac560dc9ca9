//! What the user need not say: where a new item goes, and which day "the weekend" is.

use jiff::civil::{Date, Weekday};

use super::Place;
use crate::{
    item::Item,
    when::{When, add_days},
};

impl Place {
    /// Gives a draft what it takes to show here, unless it already says otherwise.
    pub fn adopt(&self, draft: &mut Item, today: Date) {
        match self {
            Self::Today => _ = draft.start.get_or_insert(When::Day(today)),
            Self::Upcoming => _ = draft.start.get_or_insert(When::Day(add_days(today, 1))),
            Self::List(id) => _ = draft.list.get_or_insert(*id),
            Self::Tag(tag) => _ = draft.tags.insert(tag.clone()),
            Self::Someday | Self::Logbook | Self::Trash | Self::Search(_) => {}
        }
    }
}

/// The first day of the next week.
///
/// ```
/// # use jiff::civil::{Weekday, date};
/// let monday = date(2027, 1, 11);
/// assert_eq!(planner::places::next_week(monday, Weekday::Monday), date(2027, 1, 18));
/// ```
pub fn next_week(today: Date, week_start: Weekday) -> Date {
    today.nth_weekday(1, week_start).unwrap_or(today)
}

/// The first Saturday after today.
pub fn weekend(today: Date) -> Date {
    next_week(today, Weekday::Saturday)
}
