//! The parts of a recurrence rule.

use jiff::{
    Timestamp,
    civil::{Date, DateTime, Time, Weekday},
    tz::TimeZone,
};

use super::{Frequency, Unit};
use crate::when::When;

/// Monday to Friday.
pub(crate) const WORKDAYS: [Weekday; 5] =
    [Weekday::Monday, Weekday::Tuesday, Weekday::Wednesday, Weekday::Thursday, Weekday::Friday];

/// An RRULE of RFC 5545. What it leaves open (the weekday, the time) comes from its anchor, which
/// is the start of the series.
///
/// RFC 5545 skips a month that lacks the chosen day. A rule made here uses the month's last day
/// instead, and says so in the words of RFC 7529: `RSCALE=GREGORIAN;SKIP=BACKWARD`.
#[doc(alias = "rrule")]
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rule {
    pub(crate) frequency: Frequency,
    pub(crate) interval: u32,
    pub(crate) count: Option<u32>,
    pub(crate) until: Option<Until>,
    // Each list is sorted and free of duplicates.
    pub(crate) seconds: Box<[i16]>,
    pub(crate) minutes: Box<[i16]>,
    pub(crate) hours: Box<[i16]>,
    /// The number picks one such weekday of the month or year; zero takes them all.
    pub(crate) weekdays: Box<[(i16, Weekday)]>,
    pub(crate) month_days: Box<[i16]>,
    pub(crate) year_days: Box<[i16]>,
    pub(crate) weeks: Box<[i16]>,
    pub(crate) months: Box<[i16]>,
    pub(crate) positions: Box<[i16]>,
    pub(crate) week_start: Weekday,
    /// Whether a month that lacks the chosen day uses its last, and is not skipped.
    pub(crate) clamps: bool,
}

/// The last moment at which an occurrence may start.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Until {
    Day(Date),
    Wall(DateTime),
    Instant(Timestamp),
}

impl Rule {
    pub(crate) fn new(frequency: Frequency, interval: u32) -> Self {
        Self {
            frequency,
            interval: interval.max(1),
            count: None,
            until: None,
            seconds: Box::default(),
            minutes: Box::default(),
            hours: Box::default(),
            weekdays: Box::default(),
            month_days: Box::default(),
            year_days: Box::default(),
            weeks: Box::default(),
            months: Box::default(),
            positions: Box::default(),
            week_start: Weekday::Monday,
            clamps: false,
        }
    }

    /// Every `interval` units, on the last day of a month that is too short.
    pub fn every(interval: u32, unit: Unit) -> Self {
        let frequency = unit.into();
        Self { clamps: frequency >= Frequency::Monthly, ..Self::new(frequency, interval) }
    }

    /// Whether the rule has a last occurrence, by date or by count.
    pub fn ends(&self) -> bool {
        self.count.is_some() || self.until.is_some()
    }

    pub(crate) fn set_weekdays(&mut self, days: impl IntoIterator<Item = (i16, Weekday)>) {
        // Not generic, so that the client's download has one sort and not one for each caller.
        fn sorted(mut days: Vec<(i16, Weekday)>) -> Vec<(i16, Weekday)> {
            days.sort_by_key(|&(nth, day)| (nth, day.to_monday_zero_offset()));
            days.dedup();
            days
        }
        self.weekdays = sorted(days.into_iter().collect()).into();
    }

    /// Whether the day of the month is the anchor's, for want of any other word on it.
    pub(crate) fn takes_month_day_from_anchor(&self) -> bool {
        self.frequency >= Frequency::Monthly
            && self.weekdays.is_empty()
            && self.month_days.is_empty()
            && self.year_days.is_empty()
            && self.weeks.is_empty()
    }
}

impl Until {
    /// As a wall time in the anchor's zone. An anchor without a zone reads an instant in UTC.
    pub(crate) fn wall(self, anchor: &When) -> DateTime {
        match (self, anchor) {
            (Self::Day(day), _) => day.to_datetime(Time::MAX),
            (Self::Wall(wall), _) => wall,
            (Self::Instant(at), When::Zoned(_, zone)) => zone.to_datetime(at),
            (Self::Instant(at), _) => TimeZone::UTC.to_datetime(at),
        }
    }
}
