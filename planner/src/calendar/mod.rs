//! Calendar layout: where each occurrence goes in a month, a week or a day.

mod bars;
mod blocks;
pub(crate) mod indexing;
mod period;
mod planned;
mod span;

use std::collections::BTreeSet;

use jiff::{ZonedDateTime, civil::Date};

use self::indexing::week_of;
pub use self::{
    bars::{Bar, Strip},
    blocks::Block,
    period::{Period, month_weeks, week_number, week_start},
    planned::Planned,
    span::{STEP, Span, Spot},
};
use crate::{
    Planner,
    id::Id,
    index::{Bucket, Index, entries},
    occurrence::Viewer,
    when::add_days,
};

/// The hour of a new event on another day than today.
const USUAL_HOUR: i32 = 9;

/// The layout of a week or a day: days side by side, with hours down the page.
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
        !self.buckets(Index::Calendar, &now.into()).is_empty()
    }

    /// How long the item `id`, or else a new event, lasts once it gets a time. A task takes none.
    #[doc(alias = "default_duration")]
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

    /// The occurrences that touch `days` days from `first`: whole days first, then by start.
    #[doc(alias = "agenda")]
    pub fn planned(&self, first: Date, days: usize, now: &ZonedDateTime) -> Vec<Planned> {
        let (viewer, to) = (&Viewer::from(now), add_days(first, days as i32));
        let buckets = self.buckets(Index::Calendar, viewer);
        let weeks = (week_of(first)..=week_of(to)).map(Bucket::Week).chain([Bucket::All]);
        // An item can be in several weeks' buckets, and must be expanded once.
        let ids: BTreeSet<_> =
            weeks.flat_map(|bucket| entries(&buckets, &bucket)).map(|entry| entry.id).collect();
        let mut planned = Vec::new();
        for (id, item) in ids.into_iter().filter_map(|id| Some((id, self.item(id)?))) {
            // Without a start it has no occurrence in range, but may show on its deadline.
            let undated = item.start.is_none().then(|| item.occurrence(None));
            let all = item.overlapping(first, to, &viewer.zone).chain(undated);
            let all = all.filter_map(|occurrence| {
                let span = Span::of(&occurrence, &viewer.zone)?;
                Some(Planned { entry: occurrence.entry(id), span, done: occurrence.is_done() })
            });
            // Looked up on first need, since that walks the rule.
            let mut overdue_slot = None;
            let find_overdue =
                || item.missed_occurrence(viewer).and_then(|occurrence| occurrence.slot);
            planned.extend(all.filter(|candidate| {
                let (start, last) = candidate.span.days();
                // Of a repeating task, the past has only what was done and what is overdue.
                let is_shown = match candidate.entry.slot.filter(|_| item.is_task()) {
                    Some(slot) if item.completions.contains_key(&slot) => true,
                    // The series was ended as a whole, and this one was never completed itself.
                    Some(_) if candidate.done => false,
                    Some(slot) if last < viewer.today => {
                        *overdue_slot.get_or_insert_with(find_overdue) == Some(slot)
                    }
                    _ => true,
                };
                is_shown && start < to && last >= first
            }));
        }
        // The layouts rely on this order: `grid` cuts the list where the long ones end, and both
        // give room in the order that they are handed.
        planned.sort_unstable_by_key(|&Planned { entry, span, done }| {
            (!span.is_long(), span.from, std::cmp::Reverse(span.until), done, entry)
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
        let (long, timed) = planned.split_at(planned.partition_point(|each| each.span.is_long()));
        Grid {
            strip: Strip::new(long, first, days, lanes),
            days: (0..days)
                .map(|day| blocks::arrange(timed, add_days(first, day as i32)))
                .collect(),
        }
    }
}
