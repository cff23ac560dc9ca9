//! Time spans on the viewer's clock, and how dragging creates, moves and resizes them.

use jiff::{
    SignedDuration,
    civil::{Date, DateTime},
    tz::TimeZone,
};

use crate::{
    item::Item,
    occurrence::{Occurrence, days_touched},
    when::{When, add_days, days_between},
};

/// Dragging moves in steps of this many minutes.
pub const STEP: i32 = 15;
const DAY: i32 = 24 * 60;

/// A span of time on the viewer's clock, as the calendar draws it.
#[doc(alias = "time_range")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Span {
    /// When it starts.
    pub from: DateTime,
    /// When it ends: for whole days the midnight after the last, and without an end `from`.
    pub until: DateTime,
    /// Whether it has no time.
    pub all_day: bool,
}

/// A position in the calendar's grid: a day, and among the hours a minute.
#[doc(alias = "GridPosition")]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Spot {
    /// Its day.
    pub day: Date,
    /// Minutes from midnight, if it is among the hours.
    pub minute: Option<i32>,
}

fn later(time: DateTime, minutes: i32) -> DateTime {
    time.saturating_add(SignedDuration::from_mins(minutes.into()))
}

fn nearest_step(minutes: i32) -> i32 {
    (minutes + STEP / 2).div_euclid(STEP) * STEP
}

impl Spot {
    /// The start of the `step` minutes that it lies in.
    fn floor(self, step: i32) -> Option<DateTime> {
        Some(later(self.day.into(), self.minute?.clamp(0, DAY - 1) / step * step))
    }
}

impl Span {
    /// Where `occurrence` is for a viewer in `zone`. A task with only a deadline is on that day.
    pub fn of(occurrence: &Occurrence, zone: &TimeZone) -> Option<Self> {
        let all_day = occurrence.start.as_ref().is_none_or(When::is_day);
        let planned = occurrence.seen_from(zone).map(|(from, until)| Self { from, until, all_day });
        planned.or_else(|| occurrence.deadline().map(|day| Self::whole_days(day, day)))
    }

    fn whole_days(first: Date, last: Date) -> Self {
        Self { from: first.into(), until: add_days(last, 1).into(), all_day: true }
    }

    /// That day, or `minutes` from the start of the `step` minutes that `spot` lies in.
    pub fn at(spot: Spot, step: i32, minutes: i32) -> Self {
        match spot.floor(step) {
            Some(from) => Self { from, until: later(from, minutes), all_day: false },
            None => Self::whole_days(spot.day, spot.day),
        }
    }

    /// What a drag from one spot to another covers, in either direction.
    pub fn between(a: Spot, b: Spot) -> Self {
        match a.floor(STEP).zip(b.floor(STEP)) {
            Some((a, b)) => Self { from: a.min(b), until: later(a.max(b), STEP), all_day: false },
            None => Self::whole_days(a.day.min(b.day), a.day.max(b.day)),
        }
    }

    /// After it was taken at `grabbed` and let go at `dropped`. From the days to the hours it gets
    /// a time and lasts `minutes`; the other way it loses its time.
    #[must_use]
    pub fn moved(self, grabbed: Spot, dropped: Spot, minutes: i32) -> Self {
        let days = days_between(grabbed.day, dropped.day);
        match (grabbed.minute, dropped.minute) {
            // The distance is snapped and not the start, so a meeting at 09:05 stays at five past.
            (Some(from), Some(to)) => self.shifted(days, nearest_step(to - from)),
            (None, None) => self.shifted(days, 0),
            _ => Self::at(dropped, STEP, minutes),
        }
    }

    /// The same length, that much later. Whole days ignore the minutes.
    #[must_use]
    pub fn shifted(self, days: i32, minutes: i32) -> Self {
        let minutes =
            days.saturating_mul(DAY).saturating_add(if self.all_day { 0 } else { minutes });
        Self { from: later(self.from, minutes), until: later(self.until, minutes), ..self }
    }

    /// After its end was dragged to `spot`.
    #[must_use]
    pub fn resized(self, spot: Spot) -> Self {
        match spot.minute.filter(|_| !self.all_day) {
            Some(minute) => self.ending(later(spot.day.into(), nearest_step(minute))),
            None => self.ending(self.shifted(days_between(self.days().1, spot.day), 0).until),
        }
    }

    /// Longer or shorter by whole days if it has no time, and else by steps.
    #[must_use]
    pub fn stretched(self, steps: i32) -> Self {
        self.ending(later(self.until, steps * if self.all_day { DAY } else { STEP }))
    }

    fn ending(self, until: DateTime) -> Self {
        Self { until: until.max(later(self.from, if self.all_day { DAY } else { STEP })), ..self }
    }

    /// The first and the last day that it touches.
    pub fn days(self) -> (Date, Date) {
        days_touched((self.from, self.until))
    }

    /// The first and the last day of its bar. What is not [long](Self::is_long) has only its first,
    /// since a night out belongs to its evening.
    pub fn bar_days(self) -> (Date, Date) {
        let (first, last) = self.days();
        (first, if self.is_long() { last } else { first })
    }

    /// Whether it is drawn across days, and not down the hours.
    #[doc(alias = "is_multi_day")]
    pub fn is_long(self) -> bool {
        self.all_day || self.until >= later(self.from, DAY)
    }

    /// The top and bottom of its block on `day`, in minutes from midnight, if it touches that day.
    pub fn minutes_on(self, day: Date) -> Option<(i32, i32)> {
        let minute =
            |at: DateTime| at.duration_since(day.into()).as_mins().clamp(0, DAY.into()) as i32;
        let (first, last) = self.days();
        let top = minute(self.from).min(DAY - SHORTEST_BLOCK);
        (first..=last).contains(&day).then(|| (top, minute(self.until).max(top + SHORTEST_BLOCK)))
    }
}

/// A block is drawn as if it lasted at least this many minutes, so that its title fits.
const SHORTEST_BLOCK: i32 = 30;

impl Item {
    /// Puts it where the calendar of a viewer in `zone` would draw `span`.
    pub fn move_to_span(&mut self, span: Span, zone: &TimeZone) {
        if span.all_day {
            let (first, last) = span.days();
            (self.start, self.end) =
                (Some(When::Day(first)), (last > first).then_some(When::Day(last)));
        } else {
            self.move_to_time(span.from, zone);
            self.end_at((span.until > span.from).then_some(span.until), zone);
        }
    }

    /// Puts a typed draft on the `span` that the user marked. A day or a time that was typed wins.
    pub fn fill_from_span(&mut self, span: Span, zone: &TimeZone) {
        let (typed, typed_end) = (self.start.take(), self.end.take());
        self.move_to_span(span, zone);
        match &typed {
            Some(When::Day(day)) if typed_end.is_none() => self.move_to_day(Some(*day), zone),
            Some(time) if typed_end.is_none() => self.move_to_time(time.wall(), zone),
            Some(_) => (self.start, self.end) = (typed, typed_end),
            None => {}
        }
    }
}
