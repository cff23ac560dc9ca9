//! When an item asks for attention.

use std::fmt;

use jiff::{
    SignedDuration, Timestamp,
    civil::{DateTime, Time},
};

use super::Slot;

const HOUR: i32 = 60;
const DAY: i32 = 24 * HOUR;
/// Nine in the morning, counted back from midnight.
const MORNING: i32 = -9 * HOUR;
const BEFORE_A_TIME: [i32; 9] = [0, 5, 10, 15, 30, HOUR, 2 * HOUR, DAY, 7 * DAY];
/// The second is at 18:00 on the eve.
const BEFORE_A_DAY: [i32; 5] =
    [MORNING, 6 * HOUR, DAY + MORNING, 2 * DAY + MORNING, 7 * DAY + MORNING];

/// When to be told of an item. It is its own key, so two devices cannot add the same one twice.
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

impl Reminder {
    /// Those to offer for an item that has a time, or else for one of whole days.
    pub fn usual(timed: bool) -> impl Iterator<Item = Self> {
        let usual: &[i32] = if timed { &BEFORE_A_TIME } else { &BEFORE_A_DAY };
        usual.iter().copied().map(Self::Before)
    }

    /// `minutes` before a whole day, as a number of days before it and a time on that day.
    pub fn days_and_time(minutes: i32) -> (i32, Time) {
        let time = Time::midnight().wrapping_sub(SignedDuration::from_mins(minutes.into()));
        (minutes.saturating_add(DAY - 1).div_euclid(DAY), time)
    }

    /// For an item that has lost or gained its time. "Ten minutes before" a whole day would ring at
    /// 23:50, and "at nine on the day" long after a time.
    pub(crate) fn suited(self, is_day: bool) -> Self {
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
