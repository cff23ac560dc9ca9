//! When an item asks for attention.

use std::fmt;

use jiff::{Timestamp, civil::DateTime};

use super::Slot;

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
