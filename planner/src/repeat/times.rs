//! Which times of day a rule picks, as seconds since midnight.

use std::{collections::BTreeMap, rc::Rc};

use jiff::civil::{Date, DateTime, Time};

use super::{
    Frequency, Rule,
    days::{self, SECONDS_PER_DAY},
};

/// Sorted seconds since midnight.
pub(super) type Seconds = Rc<[i32]>;

pub(super) struct Times<'a> {
    rule: &'a Rule,
    all_day: bool,
    /// The length of a period, or of a day if that is shorter.
    unit: i64,
    /// Where the anchor's period begins, in seconds on the scale of `days::number`.
    origin: i64,
    /// The starts within one `unit`.
    offsets: Seconds,
    /// Days whose first period begins at the same time have the same times. So even a rule that
    /// fires every second is worked out once, however many days are counted.
    by_first_period: BTreeMap<i64, Seconds>,
}

impl<'a> Times<'a> {
    pub fn new(rule: &'a Rule, anchor: DateTime, all_day: bool) -> Self {
        let unit = match rule.frequency {
            Frequency::Secondly => 1,
            Frequency::Minutely => 60,
            Frequency::Hourly => 3600,
            _ => SECONDS_PER_DAY,
        };
        let mut offsets = vec![0];
        let own = [anchor.hour(), anchor.minute(), anchor.second()];
        for ((list, scale), own) in clock_parts(rule).into_iter().zip(own) {
            if i64::from(scale) < unit && !all_day {
                let own = [own.into()];
                let values = if list.is_empty() { &own } else { list };
                // Second 60 is valid in a rule, but no clock here shows it.
                let steps = values.iter().filter(|&&n| n < 60).map(|&n| i32::from(n) * scale);
                offsets =
                    offsets.iter().flat_map(|at| steps.clone().map(move |n| at + n)).collect();
            }
        }
        if rule.frequency < Frequency::Daily && !rule.positions.is_empty() {
            offsets = positions(rule, offsets.len()).into_iter().map(|at| offsets[at]).collect();
        }
        let second = i64::from(second_of(anchor.time()));
        let origin = days::number(anchor.date()) * SECONDS_PER_DAY + second - second % unit;
        Self {
            rule,
            all_day,
            unit,
            origin,
            offsets: offsets.into(),
            by_first_period: BTreeMap::new(),
        }
    }

    pub fn on(&mut self, day: Date) -> Seconds {
        if self.unit == SECONDS_PER_DAY {
            return self.offsets.clone();
        }
        let step = self.unit * i64::from(self.rule.interval);
        let first = (self.origin - days::number(day) * SECONDS_PER_DAY).rem_euclid(step);
        let first = first.min(SECONDS_PER_DAY);
        if let Some(known) = self.by_first_period.get(&first) {
            return known.clone();
        }
        let periods = (first as i32..SECONDS_PER_DAY as i32)
            .step_by(step.min(SECONDS_PER_DAY) as usize)
            .filter(|&begin| self.all_day || self.allows(begin));
        let starts = periods.flat_map(|begin| self.offsets.iter().map(move |at| begin + at));
        let times: Seconds =
            if self.all_day { starts.take(1).map(|_| 0).collect() } else { starts.collect() };
        self.by_first_period.insert(first, times.clone());
        times
    }

    /// Parts as long as the period, or longer, limit the periods instead of adding starts.
    fn allows(&self, begin: i32) -> bool {
        clock_parts(self.rule).into_iter().all(|(list, scale)| {
            i64::from(scale) < self.unit
                || list.is_empty()
                || list.contains(&((begin / scale % 60) as i16))
        })
    }
}

fn clock_parts(rule: &Rule) -> [(&[i16], i32); 3] {
    [(&rule.hours, 3600), (&rule.minutes, 60), (&rule.seconds, 1)]
}

/// The indices that BYSETPOS picks out of `length` starts, in order.
pub(super) fn positions(rule: &Rule, length: usize) -> Vec<usize> {
    let index = |&position: &i16| match usize::from(position.unsigned_abs()) {
        nth if nth > length => None,
        nth if position > 0 => Some(nth - 1),
        nth => Some(length - nth),
    };
    let mut indices: Vec<_> = rule.positions.iter().filter_map(index).collect();
    indices.sort_unstable();
    indices.dedup();
    indices
}

pub(super) fn second_of(time: Time) -> i32 {
    i32::from(time.hour()) * 3600 + i32::from(time.minute()) * 60 + i32::from(time.second())
}

pub(super) fn time_at(second: i32) -> Option<Time> {
    Time::new((second / 3600) as i8, (second / 60 % 60) as i8, (second % 60) as i8, 0).ok()
}
