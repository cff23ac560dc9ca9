//! The days that one page of the calendar covers, and week numbers.

use jiff::civil::{Date, Weekday};

use crate::when::{add_days, days_between};

/// How much time one page of the calendar shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Period {
    /// The whole weeks that cover a month.
    Month,
    /// Seven days.
    Week,
    /// One day.
    Day,
}

impl Period {
    /// The first day of the page that holds `day`, and how many days that page has.
    pub fn range(self, day: Date, first_weekday: Weekday) -> (Date, usize) {
        match self {
            Self::Month => {
                let (first, weeks) = month_weeks(day, first_weekday);
                (first, weeks * 7)
            }
            Self::Week => (week_start(day, first_weekday), 7),
            Self::Day => (day, 1),
        }
    }

    /// The day `pages` pages after `day`, or before it if negative. A month that is too short gives
    /// its last day.
    pub fn step(self, day: Date, pages: i32) -> Date {
        match self {
            Self::Month => {
                jiff::Span::new().try_months(pages).map_or(day, |span| day.saturating_add(span))
            }
            Self::Week => add_days(day, pages.saturating_mul(7)),
            Self::Day => add_days(day, pages),
        }
    }
}

/// The first day of the week that holds `day`.
pub fn week_start(day: Date, first_weekday: Weekday) -> Date {
    add_days(day, -i32::from(day.weekday().since(first_weekday)))
}

/// The first day of the weeks that cover `day`'s month, and how many they are.
pub fn month_weeks(day: Date, first_weekday: Weekday) -> (Date, usize) {
    let first = week_start(day.first_of_month(), first_weekday);
    (first, days_between(first, day.last_of_month()) as usize / 7 + 1)
}

/// The ISO 8601 number of the week that begins on `first`: that of its Thursday.
pub fn week_number(first: Date) -> i8 {
    add_days(first, Weekday::Thursday.since(first.weekday()).into()).iso_week_date().week()
}
