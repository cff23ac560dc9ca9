//! A repeat in plain words.

use std::fmt;

use jiff::civil::{Date, Weekday};

use super::{DayOfMonth, Frequency, Repeat, Rule, WORKDAYS};
use crate::when::When;

const WEEKDAY_NAMES: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

#[rustfmt::skip]
const MONTH_NAMES: [&str; 12] = [
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
];

impl Repeat {
    /// "Every other week on Tuesday", or "3 months after I finish".
    pub fn describe(&self, anchor: Date) -> String {
        match self {
            Self::Rule(rule) => rule.describe(anchor),
            Self::AfterDone { count: 1, unit } => format!("1 {} after I finish", unit.name()),
            Self::AfterDone { count, unit } => format!("{count} {}s after I finish", unit.name()),
        }
    }
}

impl Rule {
    /// "Every month on the last Friday, 6 times", for a series that starts on `anchor`.
    pub fn describe(&self, anchor: Date) -> String {
        let mut text = self.days_in_words(anchor) + &self.times_in_words();
        let is_one_day =
            self.frequency >= Frequency::Monthly && self.day_of_month(anchor).is_some();
        if !self.positions.is_empty() && !is_one_day {
            let picks = list(&self.positions, |&nth| in_words(nth));
            text += &format!(", only the {picks} of each {}", self.frequency.noun());
        }
        match self.count {
            Some(1) => text += ", once",
            Some(count) => text += &format!(", {count} times"),
            None => {}
        }
        if let Some(until) = self.until {
            let last = until.wall(&When::Day(anchor));
            text +=
                &format!(", until {} {} {}", last.day(), month(last.month().into()), last.year());
        }
        text
    }

    fn day_of_month(&self, anchor: Date) -> Option<DayOfMonth> {
        let by_month = self.frequency == Frequency::Monthly
            || self.months.len() == 1
            || (self.takes_month_day_from_anchor() && self.positions.is_empty());
        let fits = by_month && self.year_days.is_empty() && self.weeks.is_empty();
        DayOfMonth::of(self, anchor).filter(|_| fits && self.frequency >= Frequency::Monthly)
    }

    fn days_in_words(&self, anchor: Date) -> String {
        let noun = self.frequency.noun();
        let every = match self.interval {
            1 => format!("Every {noun}"),
            2 => format!("Every other {noun}"),
            interval => format!("Every {interval} {noun}s"),
        };
        let mut months = list(&self.months, |&number| month(number).into());
        if self.frequency == Frequency::Yearly
            && months.is_empty()
            && self.takes_month_day_from_anchor()
        {
            months = month(anchor.month().into()).into();
        }
        let in_months = prefixed(" in ", &months);
        match self.day_of_month(anchor) {
            Some(DayOfMonth::Day(day @ 1..)) if self.frequency == Frequency::Yearly => {
                return format!("{every} on {day} {months}");
            }
            Some(day) => return format!("{every} on {day}{in_months}"),
            None => {}
        }
        let on_workdays = *self.weekdays == WORKDAYS.map(|day| (0, day));
        let weekdays = match &*self.weekdays {
            _ if on_workdays => "weekdays".into(),
            [] if self.frequency == Frequency::Weekly => weekday(anchor.weekday()).into(),
            days => list(days, |&(nth, day)| match nth {
                0 => weekday(day).into(),
                _ => format!("the {} {}", in_words(nth), weekday(day)),
            }),
        };
        let dates = [
            list(&self.month_days, |&nth| DayOfMonth::Day(nth as i8).to_string()),
            list(&self.year_days, |&nth| format!("the {} day of the year", in_words(nth))),
        ];
        let dates = dates.iter().filter(|text| !text.is_empty()).cloned().collect::<Vec<_>>();
        let dates = dates.join(" and ");
        let weeks = list(&self.weeks, |&nth| format!("the {} week", in_words(nth)));
        let within = prefixed(" in ", &weeks) + &in_months;
        let is_plain = self.interval == 1
            && matches!(self.frequency, Frequency::Daily | Frequency::Weekly)
            && !weekdays.is_empty();
        match (dates.is_empty(), weekdays.is_empty()) {
            (true, _) if is_plain && on_workdays => format!("Every weekday{within}"),
            (true, _) if is_plain => format!("Every {weekdays}{within}"),
            (false, false) => format!("{every} on {weekdays}, if it is {dates}{within}"),
            _ => format!("{every}{}{within}", prefixed(" on ", &(dates + &weekdays))),
        }
    }

    fn times_in_words(&self) -> String {
        let (hours, minutes) = (&self.hours, &self.minutes);
        if self.seconds.is_empty() && (1..=6).contains(&(hours.len() * minutes.len())) {
            let times =
                hours.iter().flat_map(|hour| minutes.iter().map(move |minute| (hour, minute)));
            let times =
                list(&times.collect::<Vec<_>>(), |(hour, minute)| format!("{hour}:{minute:02}"));
            return format!(" at {times}");
        }
        let parts =
            [(" in hour ", hours), (" at minute ", minutes), (" at second ", &self.seconds)];
        parts.map(|(words, numbers)| prefixed(words, &list(numbers, i16::to_string))).concat()
    }
}

/// "the 14th", "the last Friday", "the first weekday".
impl fmt::Display for DayOfMonth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Day(nth @ 1..) => write!(f, "the {}", in_figures(nth.into())),
            Self::Day(nth) => write!(f, "the {} day", in_words(nth.into())),
            Self::Weekday(nth, day) => write!(f, "the {} {}", in_words(nth.into()), weekday(day)),
            Self::Workday(nth) => write!(f, "the {} weekday", in_words(nth.into())),
        }
    }
}

fn weekday(day: Weekday) -> &'static str {
    WEEKDAY_NAMES[day.to_monday_zero_offset() as usize]
}

fn month(number: i16) -> &'static str {
    MONTH_NAMES[(number - 1).rem_euclid(12) as usize]
}

fn in_figures(nth: i16) -> String {
    let ending = match (nth % 10, nth % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    format!("{nth}{ending}")
}

fn in_words(nth: i16) -> String {
    match nth {
        1..=5 => ["first", "second", "third", "fourth", "fifth"][nth as usize - 1].into(),
        -1 => "last".into(),
        ..=-1 => format!("{} to last", in_words(-nth)),
        _ => in_figures(nth),
    }
}

fn list<T>(entries: &[T], name: impl Fn(&T) -> String) -> String {
    let mut names: Vec<_> = entries.iter().map(name).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

fn prefixed(prefix: &str, text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("{prefix}{text}") }
}
