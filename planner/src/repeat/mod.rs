//! How an item repeats: by an RFC 5545 rule, or some time after it was last finished.

mod days;
mod description;
mod english;
mod form;
mod rule;
mod series;
mod starts;
mod syntax;
#[cfg(test)]
mod tests;
mod times;

use std::{fmt, str::FromStr};

use jiff::{Span, civil::Date};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub use description::{Dates, DayPattern, Description, Schedule, Weekdays};
pub use form::{DayOfMonth, End, Form};
pub use rule::{Frequency, Rule};
pub(crate) use rule::{Until, WORKDAYS};
pub use starts::MAX_STARTS_PER_DAY;
pub use syntax::BadRule;

/// An item's `repeat` field. It is stored as one string, so it merges as a whole.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Repeat {
    /// `FREQ=WEEKLY;BYDAY=MO,TH`: on a schedule.
    Rule(Rule),
    /// `AFTER-DONE=P3M`: counted from the day of each completion.
    AfterDone {
        /// How many units later; at least one.
        count: u32,
        /// What is counted.
        unit: Unit,
    },
}

/// A step of the calendar.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Day,
    Week,
    Month,
    Year,
}

impl Unit {
    /// Every unit, shortest first.
    pub const ALL: [Self; 4] = [Self::Day, Self::Week, Self::Month, Self::Year];

    /// The day `count` units after `day`. A month that is too short gives its last day.
    ///
    /// ```
    /// # use {jiff::civil::date, planner::repeat::Unit};
    /// assert_eq!(Unit::Month.after(date(2025, 11, 29), 3), Some(date(2026, 2, 28)));
    /// ```
    pub fn after(self, day: Date, count: u32) -> Option<Date> {
        let span = match self {
            Self::Day => Span::new().try_days(count),
            Self::Week => Span::new().try_weeks(count),
            Self::Month => Span::new().try_months(count),
            Self::Year => Span::new().try_years(count),
        };
        day.checked_add(span.ok()?).ok()
    }

    /// "day", "week", "month" or "year".
    pub fn name(self) -> &'static str {
        Frequency::from(self).noun()
    }

    fn letter(self) -> char {
        match self {
            Self::Day => 'D',
            Self::Week => 'W',
            Self::Month => 'M',
            Self::Year => 'Y',
        }
    }
}

const AFTER_DONE: &str = "AFTER-DONE=P";

impl fmt::Display for Repeat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule(rule) => rule.fmt(f),
            Self::AfterDone { count, unit } => write!(f, "{AFTER_DONE}{count}{}", unit.letter()),
        }
    }
}

impl FromStr for Repeat {
    type Err = BadRule;

    fn from_str(text: &str) -> Result<Self, BadRule> {
        let Some(period) = text.strip_prefix(AFTER_DONE) else {
            return text.parse().map(Self::Rule);
        };
        let read = |unit: Unit| {
            let count = period.strip_suffix(unit.letter())?.parse().ok()?;
            (count > 0).then_some(Self::AfterDone { count, unit })
        };
        Unit::ALL.into_iter().find_map(read).ok_or_else(|| BadRule::part(text))
    }
}

impl Serialize for Repeat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Repeat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
