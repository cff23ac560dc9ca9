//! Where things go in a month, a week or a day.

mod bars;
mod blocks;
mod period;
mod span;

use std::collections::BTreeSet;

use jiff::{ZonedDateTime, civil::Date};

pub use self::{
    bars::{Bar, Strip},
    blocks::Block,
    period::{Period, month_weeks, week_number, week_start},
    span::{STEP, Span, Spot},
};
use crate::{
    Planner,
    id::Id,
    index::{Card, Filing, Index, Shelf, entries},
    item::Item,
    occurrence::{Entry, Viewer},
    when::{When, add_days, days_between},
};

/// What lasts more weeks than this is filed with the series, which every view looks through.
const FILED_WEEKS: i32 = 8;

/// The hour of a new event on another day than today.
const USUAL_HOUR: i32 = 9;

/// An occurrence as the viewer's clock has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Planned {
    /// See [`Planner::occurrence`].
    pub entry: Entry,
    /// When it is.
    pub span: Span,
    /// Whether it is a task that was ticked off.
    pub done: bool,
}

/// Days side by side, with hours down the page.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Grid {
    /// What takes whole days, or 24 hours and more.
    pub strip: Strip,
    /// The rest, for each day.
    pub days: Vec<Vec<Block>>,
}

impl Planner {
    /// Whether anything outside the Trash has a date.
    pub fn has_plans(&self, now: &ZonedDateTime) -> bool {
        !self.shelves(Index::Calendar, &now.into()).is_empty()
    }

    /// How long the item `id`, or else a new event, lasts once it gets a time. A task takes none.
    pub fn usual_minutes(&self, id: Option<Id>) -> i32 {
        let is_task = id.and_then(|id| self.item(id)).is_some_and(|item| item.is_task());
        if is_task { 0 } else { self.settings().event_minutes.into() }
    }

    /// Where a new event goes on `day` if the user points at no time: on all of it, or if `timed` at
    /// nine. Today it is at the next full hour, and at 23:00 once that has begun.
    pub fn new_event_span(&self, day: Date, timed: bool, now: &ZonedDateTime) -> Span {
        let hour = if day == now.date() { i32::from(now.hour()) + 1 } else { USUAL_HOUR };
        Span::at(Spot { day, minute: timed.then_some(hour * 60) }, 60, self.usual_minutes(None))
    }

    /// All that touches `days` days from `first`: whole days first, then by start.
    pub fn planned(&self, first: Date, days: usize, now: &ZonedDateTime) -> Vec<Planned> {
        let (viewer, to) = (&Viewer::from(now), add_days(first, days as i32));
        let shelves = self.shelves(Index::Calendar, viewer);
        let weeks = (week_of(first)..=week_of(to)).map(Shelf::Week).chain([Shelf::All]);
        let ids: BTreeSet<_> =
            weeks.flat_map(|shelf| entries(&shelves, &shelf)).map(|entry| entry.id).collect();
        let mut planned = Vec::new();
        for (id, item) in ids.into_iter().filter_map(|id| Some((id, self.item(id)?))) {
            let undated = item.start.is_none().then(|| item.occurrence(None));
            let all = item.touching(first, to, &viewer.zone).chain(undated);
            let all = all.filter_map(|one| {
                let span = Span::of(&one, &viewer.zone)?;
                Some(Planned { entry: one.entry(id), span, done: one.is_done() })
            });
            let mut missed = None;
            planned.extend(all.filter(|one| {
                let (start, last) = one.span.days();
                // Of a repeating task, the past has only what was done and what is overdue.
                let is_shown = match one.entry.slot.filter(|_| !item.event) {
                    Some(slot) if item.completions.contains_key(&slot) => true,
                    Some(_) if one.done => false,
                    Some(slot) if last < viewer.today => {
                        *missed.get_or_insert_with(|| item.missed(viewer).and_then(|one| one.slot))
                            == Some(slot)
                    }
                    _ => true,
                };
                is_shown && start < to && last >= first
            }));
        }
        planned.sort_unstable_by_key(|one| {
            (
                !one.span.is_long(),
                one.span.from,
                std::cmp::Reverse(one.span.until),
                one.done,
                one.entry,
            )
        });
        planned
    }

    /// `weeks` weeks from `first`, each with at most `lanes` lines of bars.
    pub fn month(
        &self,
        first: Date,
        weeks: usize,
        lanes: usize,
        now: &ZonedDateTime,
    ) -> Vec<Strip> {
        let planned = self.planned(first, weeks * 7, now);
        (0..weeks)
            .map(|week| Strip::new(&planned, add_days(first, week as i32 * 7), 7, lanes))
            .collect()
    }

    /// `days` days from `first`, with at most `lanes` lines of bars above the hours.
    pub fn grid(&self, first: Date, days: usize, lanes: usize, now: &ZonedDateTime) -> Grid {
        let planned = self.planned(first, days, now);
        let (long, timed) = planned.split_at(planned.partition_point(|one| one.span.is_long()));
        Grid {
            strip: Strip::new(long, first, days, lanes),
            days: (0..days)
                .map(|day| blocks::arrange(timed, add_days(first, day as i32)))
                .collect(),
        }
    }
}

fn week_of(day: Date) -> i32 {
    days_between(Date::ZERO, day).div_euclid(7)
}

pub(crate) fn file(id: Id, item: &Item) -> Filing {
    let card = || Card::numbered(0, id.into());
    let written = item.start.iter().chain(&item.end).map(When::day);
    let written = written.chain(item.deadline.filter(|_| item.start.is_none()));
    // Two days to spare make this hold in every zone.
    let first = written.clone().min().map(|day| week_of(add_days(day, -2)));
    let weeks = first.zip(written.max().map(|day| week_of(add_days(day, 2))));
    match weeks {
        _ if item.is_series() || !item.completions.is_empty() => vec![(Shelf::All, card())],
        Some((first, last)) if last - first > FILED_WEEKS => vec![(Shelf::All, card())],
        Some((first, last)) => (first..=last).map(|week| (Shelf::Week(week), card())).collect(),
        None => Filing::new(),
    }
}
