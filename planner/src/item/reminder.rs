//! An item's reminders and snooze. [`crate::reminders`] computes when they are due.

use std::fmt;

use jiff::{
    SignedDuration, Timestamp, ZonedDateTime,
    civil::{DateTime, Time},
};

use super::Slot;
use crate::when::When;

const HOUR: i32 = 60;
const DAY: i32 = 24 * HOUR;
/// Nine in the morning, counted back from midnight.
const MORNING: i32 = -9 * HOUR;
const BEFORE_A_TIME: [i32; 9] = [0, 5, 10, 15, 30, HOUR, 2 * HOUR, DAY, 7 * DAY];
/// The second is at 18:00 on the eve.
const BEFORE_A_DAY: [i32; 5] =
    [MORNING, 6 * HOUR, DAY + MORNING, 2 * DAY + MORNING, 7 * DAY + MORNING];

/// When to be reminded of an item. It is its own key, so two devices cannot add the same one twice.
#[doc(alias = "alarm")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reminder {
    /// Minutes before each start, or after it if negative. A whole day starts at midnight, so
    /// `Before(-540)` is 09:00 on the day. An item without a start counts from its deadline.
    Before(i32),
    /// Once, at this instant, whenever the item is planned.
    At(Timestamp),
}

/// A reminder that was put off.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Snooze {
    /// When to tell the user again.
    pub until: Timestamp,
    /// The occurrence that it was for.
    pub slot: Option<Slot>,
    /// That occurrence's start as written. If it has moved since, the snooze is void.
    pub start: Option<DateTime>,
}

/// When a reminder rings, as typed values from which a front end makes a sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ReminderTiming {
    /// At this instant.
    At(Timestamp),
    /// "At the time", of an item that has one.
    AtStart,
    /// "10 minutes before", of an item that has a time.
    FromStart(LeadTime),
    /// "On the day at 09:00", of an item without a time.
    OnTheDay(Time),
    /// "2 days before at 09:00", of an item without a time.
    FromTheDay(LeadTime, Time),
}

/// How far a reminder is from its item, in the largest unit that gives a whole number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LeadTime {
    /// How many units.
    pub count: u32,
    /// What is counted.
    pub unit: LeadUnit,
    /// Whether the reminder comes before the item, as is usual, and not after it.
    pub is_before: bool,
}

/// The unit of a [`LeadTime`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum LeadUnit {
    Minute,
    Hour,
    Day,
    Week,
}

impl LeadTime {
    fn of(minutes_before: i32) -> Self {
        let units = [(7 * DAY, LeadUnit::Week), (DAY, LeadUnit::Day), (HOUR, LeadUnit::Hour)];
        let whole = units.into_iter().find(|(size, _)| minutes_before % size == 0);
        let (size, unit) = whole.unwrap_or((1, LeadUnit::Minute));
        Self { count: (minutes_before / size).unsigned_abs(), unit, is_before: minutes_before > 0 }
    }
}

impl Reminder {
    /// When it rings, for an item that [has a time](super::Item::is_timed) or for one that has none.
    pub fn timing(self, timed: bool) -> ReminderTiming {
        match self {
            Self::At(at) => ReminderTiming::At(at),
            Self::Before(0) if timed => ReminderTiming::AtStart,
            Self::Before(minutes) if timed => ReminderTiming::FromStart(LeadTime::of(minutes)),
            Self::Before(minutes) => match Self::days_and_time(minutes) {
                (0, time) => ReminderTiming::OnTheDay(time),
                (days, time) => {
                    ReminderTiming::FromTheDay(LeadTime::of(days.saturating_mul(DAY)), time)
                }
            },
        }
    }

    /// One that rings when the user's clock shows `wall`. `None` unless that is still to come.
    pub fn at_wall_time(wall: DateTime, now: &ZonedDateTime) -> Option<Self> {
        let at = When::Floating(wall).instant(now.time_zone());
        (at > now.timestamp()).then_some(Self::At(at))
    }

    /// The day and time to propose for [`Self::at_wall_time`]: the next full hour.
    pub fn proposed_wall_time(now: &ZonedDateTime) -> DateTime {
        let soon = now.datetime().saturating_add(SignedDuration::from_hours(1));
        soon.date().at(soon.hour(), 0, 0, 0)
    }

    /// The presets to offer for an item that has a time, or else for one of whole days.
    #[doc(alias = "presets")]
    pub fn usual(timed: bool) -> impl Iterator<Item = Self> {
        let usual: &[i32] = if timed { &BEFORE_A_TIME } else { &BEFORE_A_DAY };
        usual.iter().copied().map(Self::Before)
    }

    /// `minutes` before a whole day, as a number of days before it and a time on that day.
    pub fn days_and_time(minutes: i32) -> (i32, Time) {
        let time = Time::midnight().wrapping_sub(SignedDuration::from_mins(minutes.into()));
        (minutes.saturating_add(DAY - 1).div_euclid(DAY), time)
    }

    /// The same reminder for an item that has lost or gained its time. Unchanged, "ten minutes
    /// before" a whole day would ring at 23:50, and "at nine on the day" long after a time.
    pub(crate) fn converted_for_start(self, is_day: bool) -> Self {
        let Self::Before(minutes) = self else { return self };
        Self::Before(if is_day {
            minutes.max(0) / DAY * DAY + MORNING
        } else {
            Self::days_and_time(minutes).0.max(0) * DAY
        })
    }

    pub(crate) fn parse(key: &str) -> Option<Self> {
        match key.split_once(':')? {
            ("before", minutes) => minutes.parse().ok().map(Self::Before),
            ("at", second) => Timestamp::from_second(second.parse().ok()?).ok().map(Self::At),
            _ => None,
        }
    }
}

impl fmt::Display for Reminder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Before(minutes) => write!(f, "before:{minutes}"),
            Self::At(instant) => write!(f, "at:{}", instant.as_second()),
        }
    }
}
