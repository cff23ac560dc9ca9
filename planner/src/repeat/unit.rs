//! The units of time that a repeat counts in.

use jiff::{Span, civil::Date};

/// A unit of whole days: what a repeat's interval counts.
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

    /// In English: "day", "week", "month" or "year".
    pub fn name(self) -> &'static str {
        Frequency::from(self).noun()
    }

    /// As in an ISO 8601 duration.
    pub(super) fn letter(self) -> char {
        match self {
            Self::Day => 'D',
            Self::Week => 'W',
            Self::Month => 'M',
            Self::Year => 'Y',
        }
    }
}

/// The period of a rule: its `FREQ`. The shortest sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Frequency {
    Secondly,
    Minutely,
    Hourly,
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

impl Frequency {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Secondly => "second",
            Self::Minutely => "minute",
            Self::Hourly => "hour",
            Self::Daily => "day",
            Self::Weekly => "week",
            Self::Monthly => "month",
            Self::Yearly => "year",
        }
    }

    pub(crate) fn unit(self) -> Option<Unit> {
        Unit::ALL.into_iter().find(|&unit| Self::from(unit) == self)
    }
}

impl From<Unit> for Frequency {
    fn from(unit: Unit) -> Self {
        match unit {
            Unit::Day => Self::Daily,
            Unit::Week => Self::Weekly,
            Unit::Month => Self::Monthly,
            Unit::Year => Self::Yearly,
        }
    }
}
