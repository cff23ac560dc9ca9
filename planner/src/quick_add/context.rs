//! The input to quick add besides the line itself: the time, the user's locale and their lists.

use std::ops::Range;

use jiff::{ZonedDateTime, civil::Weekday};

use crate::{id::Id, settings::DateOrder};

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
    /// Byte ranges that the user has turned back into text. See [`follow_edit`](super::follow_edit).
    pub literal: &'a [Range<usize>],
}

impl<'a> Context<'a> {
    /// Day before month, weeks from Monday, a 12-hour clock and no lists.
    pub fn new(now: &'a ZonedDateTime) -> Self {
        let (date_order, week_start) = (DateOrder::Dmy, Weekday::Monday);
        Self { now, date_order, week_start, hours_24: false, lists: &[], literal: &[] }
    }
}
