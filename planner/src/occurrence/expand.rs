//! Expands an item into its occurrences in a range of days.

use std::collections::BTreeSet;

use jiff::{civil::Date, tz::TimeZone};

use super::Occurrence;
use crate::{
    item::{Item, Slot},
    when::{When, add_days, days_between},
};

/// A list or a calendar shows this many starts of one rule a day: one each quarter of an hour.
pub const SHOWN_PER_DAY: usize = 96;

/// Two zones can be 26 hours apart, so a day in one is at most this far from a day in another.
pub(super) const ZONE_MARGIN: i32 = 2;

/// An occurrence of a series is looked for up to this many days after it began.
const LONGEST_DAYS: i32 = 400;

impl Item {
    /// The occurrences that start on the days from `from` up to but not including `to`, as seen in
    /// `zone`, in order. Those that are done are included, and those that were deleted are not.
    pub fn occurrences(&self, from: Date, to: Date, zone: &TimeZone) -> Vec<Occurrence<'_>> {
        let mut found: Vec<_> = self
            .candidates(add_days(from, -ZONE_MARGIN), add_days(to, ZONE_MARGIN), usize::MAX)
            .filter_map(|occurrence| Some((occurrence.start.as_ref()?.seen_from(zone), occurrence)))
            .filter(|(start, _)| (from..to).contains(&start.date()))
            .collect();
        found.sort_by_key(|(start, occurrence)| (*start, occurrence.slot));
        found.into_iter().map(|(_, occurrence)| occurrence).collect()
    }

    /// The occurrences to show on those days, also those that began earlier, in no useful order.
    pub(crate) fn overlapping(
        &self,
        from: Date,
        to: Date,
        zone: &TimeZone,
    ) -> impl Iterator<Item = Occurrence<'_>> {
        let margin = self.zone_margin(zone);
        let days = usize::try_from(days_between(from, to)).unwrap_or(0);
        self.candidates(
            add_days(from, -self.max_length_days() - margin),
            add_days(to, margin),
            SHOWN_PER_DAY,
        )
        .filter(move |occurrence| {
            occurrence.days(zone).is_some_and(|(first, last)| first < to && last >= from)
        })
        // A dense rule of long occurrences has many that began earlier, which the cap by day
        // lets through.
        .take(SHOWN_PER_DAY.saturating_mul(days + 1))
    }

    /// A superset of the occurrences whose slots are on those days, with all that were moved.
    fn candidates(
        &self,
        from: Date,
        to: Date,
        per_day: usize,
    ) -> impl Iterator<Item = Occurrence<'_>> {
        let days = Slot::on(from)..Slot::on(to.max(from));
        // A moved occurrence can be anywhere, so its slot says nothing of whether it is in range.
        let mut listed: BTreeSet<Slot> = self.moved_slots().collect();
        listed.extend(self.extra.range(days.clone()));
        if !self.event {
            // What was ticked off stays where it was, also after the rule has changed.
            listed.extend(self.completions.range(days).map(|(slot, _)| slot));
        }
        let once = self.series_start().is_none().then_some(None);
        let slots = listed.clone().into_iter();
        let by_rule = self.rule_slots(from, to, per_day).filter(move |slot| !listed.contains(slot));
        let kept = slots.chain(by_rule).filter(|slot| !self.skipped.contains(slot));
        once.into_iter().chain(kept.map(Some)).map(|slot| self.occurrence(slot))
    }

    /// The slots that the start and the rule give on those days in the series' zone, in order.
    pub(crate) fn rule_slots(
        &self,
        from: Date,
        to: Date,
        per_day: usize,
    ) -> impl Iterator<Item = Slot> {
        self.series_start().into_iter().flat_map(move |anchor| {
            let alone = self.rule().is_none() && (from..to).contains(&anchor.day());
            let by_rule =
                self.rule().into_iter().flat_map(move |rule| rule.starts(anchor, from, to));
            let mut seen = (from, 0);
            let within_limit = by_rule.filter(move |start| {
                seen = (start.date(), if seen.0 == start.date() { seen.1 + 1 } else { 1 });
                seen.1 <= per_day
            });
            within_limit.chain(alone.then(|| anchor.wall())).map(|start| Slot::at(anchor, start))
        })
    }

    pub(super) fn moved_slots(&self) -> impl Iterator<Item = Slot> {
        self.overrides.iter().filter(|(_, own)| own.start.is_some()).map(|(slot, _)| *slot)
    }

    /// How many days after its start an occurrence can still be going on.
    pub(super) fn max_length_days(&self) -> i32 {
        let Some((start, end)) = self.start.as_ref().zip(self.end.as_ref()) else { return 0 };
        // A clock change or an end in another zone can add a day.
        let slack = i32::from(start.zone().is_some());
        (days_between(start.day(), end.day()) + slack).clamp(0, LONGEST_DAYS)
    }

    pub(super) fn zone_margin(&self, viewer: &TimeZone) -> i32 {
        let own = self.start.as_ref().and_then(When::zone);
        if own.is_some_and(|own| own != viewer) { ZONE_MARGIN } else { 0 }
    }
}
