//! Expanding a rule into the starts of its occurrences.

use std::{collections::VecDeque, ops::Range, rc::Rc};

use jiff::civil::{Date, DateTime};

use super::{
    Frequency, Rule,
    days::Days,
    times::{self, Seconds, Times},
};
use crate::when::When;

/// A day shows at most this many starts of one rule, its earliest: enough for every minute.
pub const MAX_STARTS_PER_DAY: usize = 1440;

/// How many days are looked at in search of the next start. The calendar repeats after 400 years.
const MAX_DAYS_SCANNED: u32 = 146_097;

impl Rule {
    /// The starts on the days from `from` up to but not including `to`, in order, as wall times in
    /// the anchor's own zone (midnight if it is a day).
    ///
    /// The anchor is always the first occurrence and counts as one, even if the rule would not
    /// pick it. The work for each start is bounded, so `to` may be `Date::MAX`.
    ///
    /// ```
    /// # use {jiff::civil::{Date, date}, planner::{repeat::{Rule, Unit}, when::When}};
    /// let (rent, first) = (Rule::every(1, Unit::Month), When::Day(date(2027, 1, 31)));
    /// let mut due = rent.starts(&first, date(2027, 2, 1), Date::MAX).map(|start| start.date());
    /// assert_eq!(due.next(), Some(date(2027, 2, 28)));
    /// assert_eq!(due.next(), Some(date(2027, 3, 31)));
    /// ```
    #[doc(alias = "expand", alias = "occurrences")]
    pub fn starts<'a>(
        &'a self,
        anchor: &When,
        from: Date,
        to: Date,
    ) -> impl Iterator<Item = DateTime> + use<'a> {
        let first = anchor.wall();
        let until = self.until.map_or(DateTime::MAX, |until| until.wall(anchor));
        let is_shown = (from..to).contains(&first.date());
        let to = until.date().tomorrow().map_or(to, |end| end.min(to));
        let later = (from < to && first.date() < to).then(|| Walk::new(self, anchor, from, to));
        let later = later.into_iter().flatten().flat_map(|(day, seconds, range)| {
            let shown = range.take(MAX_STARTS_PER_DAY);
            shown.filter_map(move |at| Some(day.to_datetime(times::time_at(*seconds.get(at)?)?)))
        });
        is_shown.then_some(first).into_iter().chain(later.take_while(move |start| *start <= until))
    }

    /// How many occurrences start before `limit`, whatever the rule's last date.
    pub(super) fn count_before(&self, anchor: &When, limit: DateTime) -> usize {
        let first = anchor.wall();
        let to = limit.date().tomorrow().unwrap_or(Date::MAX);
        let later = Walk::new(self, anchor, first.date(), to).map(|(day, seconds, range)| {
            let end = if day < limit.date() { i32::MAX } else { times::second_of(limit.time()) };
            seconds[range].partition_point(|&second| second < end)
        });
        later.fold(usize::from(first < limit), usize::saturating_add)
    }
}

/// The days that have starts after the anchor, each with the part of its times that counts.
struct Walk<'a> {
    rule: &'a Rule,
    anchor: DateTime,
    window: Range<Date>,
    days: Days<'a>,
    times: Times<'a>,
    period: i64,
    last_period: i64,
    step: i64,
    /// How many more starts COUNT allows.
    left: Option<usize>,
    chosen: Vec<Date>,
    ready: VecDeque<(Date, Seconds)>,
}

impl<'a> Walk<'a> {
    fn new(rule: &'a Rule, anchor: &When, from: Date, to: Date) -> Self {
        let first = anchor.wall();
        let days = Days::new(rule, first.date());
        // Periods shorter than a day are walked day by day; `Times` applies their interval.
        let step = if rule.frequency < Frequency::Daily { 1 } else { rule.interval.into() };
        let mut period = days.period_of(first.date());
        // Skips ahead to the window. With COUNT, the starts before it must be walked to be counted.
        if rule.count.is_none() {
            period += (days.period_of(from) - period).max(0) / step * step;
        }
        Self {
            rule,
            anchor: first,
            window: from..to,
            times: Times::new(rule, first, anchor.is_day()),
            period,
            last_period: days.period_of(to),
            days,
            step,
            // The anchor is the first, and is given by `starts` itself.
            left: rule.count.map(|count| count.saturating_sub(1) as usize),
            chosen: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    /// Works out the next period, and returns what that cost.
    fn advance(&mut self) -> Option<u32> {
        if self.period > self.last_period {
            return None;
        }
        self.chosen.clear();
        let cost = self.days.pick(self.period, &mut self.chosen)?;
        self.period += self.step;
        if self.rule.positions.is_empty() || self.rule.frequency < Frequency::Daily {
            self.ready.extend(self.chosen.iter().map(|&day| (day, self.times.on(day))));
            return Some(cost);
        }
        // BYSETPOS counts through the period's days and their times as one list.
        let seconds = self.times.on(self.anchor.date());
        let each = seconds.len();
        let picked = times::positions(self.rule, self.chosen.len() * each);
        for same_day in picked.chunk_by(|a, b| a / each == b / each) {
            let times: Rc<[_]> = same_day.iter().map(|at| seconds[at % each]).collect();
            self.ready.push_back((self.chosen[same_day[0] / each], times));
        }
        Some(cost.max(self.rule.positions.len() as u32))
    }
}

impl Iterator for Walk<'_> {
    type Item = (Date, Seconds, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        // A rule such as "30 February" never matches, and must not be searched for ever.
        let mut days_left = MAX_DAYS_SCANNED;
        while self.left != Some(0) {
            let Some((day, seconds)) = self.ready.pop_front() else {
                days_left = days_left.checked_sub(self.advance()?)?;
                continue;
            };
            if day >= self.window.end {
                break;
            }
            let mut range = 0..seconds.len();
            if day <= self.anchor.date() {
                let passed = |&second: &i32| {
                    day < self.anchor.date() || second <= times::second_of(self.anchor.time())
                };
                range.start = seconds.partition_point(passed);
            }
            if let Some(left) = &mut self.left {
                range.end = range.start + range.len().min(*left);
                *left -= range.len();
            }
            if day >= self.window.start && !range.is_empty() {
                return Some((day, seconds, range));
            }
        }
        None
    }
}
