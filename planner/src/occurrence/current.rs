//! Finds the current occurrence of a series: the overdue one, or else the next.

use jiff::civil::{Date, DateTime};

use super::{Occurrence, SHOWN_PER_DAY, Viewer, expand::ZONE_MARGIN};
use crate::{
    item::{Item, Slot},
    repeat::MAX_STARTS_PER_DAY,
    when::{When, add_days},
};

/// How far to look for the next or the last occurrence. 29 February is a Monday every 28 years.
const HORIZON_DAYS: i32 = 11_000;

impl Item {
    /// The open occurrence that stands for the item: the overdue one, or else the next.
    pub(crate) fn current(&self, viewer: &Viewer) -> Option<Occurrence<'_>> {
        self.missed_occurrence(viewer).or_else(|| self.next_from(viewer.today, viewer))
    }

    /// The occurrence at `slot`, or without one the current. A series that is over gives its last.
    pub(crate) fn resolve(&self, slot: Option<Slot>, viewer: &Viewer) -> Occurrence<'_> {
        if slot.is_some() || self.series_start().is_none() || self.is_done() {
            return self.occurrence(slot);
        }
        self.current(viewer).unwrap_or_else(|| {
            let first = self.start.as_ref().map(|start| Slot::on(start.day()));
            self.occurrence(self.latest_slot(viewer).or(first))
        })
    }

    /// The open task whose last planned day has passed. Unlike [`Occurrence::is_overdue`], this
    /// ignores the deadline. A series has at most one, and only until the next comes round, so
    /// missed repeats do not pile up.
    pub(crate) fn missed_occurrence(&self, viewer: &Viewer) -> Option<Occurrence<'_>> {
        if self.event || self.is_done() {
            return None;
        }
        let last_day = |occurrence: &Occurrence| occurrence.last_day(&viewer.zone);
        let has_passed = |occurrence: &Occurrence| occurrence.ends_before_today(viewer);
        let Some(anchor) = self.series_start() else {
            return Some(self.occurrence(None)).filter(has_passed);
        };
        let latest = self.latest_slot(viewer);
        let latest_day = latest.map(|slot| slot.start(anchor).seen_from(&viewer.zone).date());
        // One that was moved stays overdue only until the rule has given a later one.
        let moved = self.moved_slots().map(|slot| self.occurrence(Some(slot)));
        moved
            .filter(|occurrence| last_day(occurrence) >= latest_day)
            .chain(latest.map(|slot| self.occurrence(Some(slot))))
            .filter(|occurrence| occurrence.is_pending() && has_passed(occurrence))
            .max_by_key(last_day)
    }

    /// The first open occurrence that is not over before `day`. An undated item never is.
    pub(crate) fn next_from(&self, day: Date, viewer: &Viewer) -> Option<Occurrence<'_>> {
        let counts = |occurrence: &Occurrence| {
            occurrence.is_pending()
                && occurrence.last_day(&viewer.zone).is_none_or(|last| last >= day)
        };
        let Some(anchor) = self.series_start() else {
            return Some(self.occurrence(None)).filter(counts);
        };
        if self.is_done() {
            return None;
        }
        let from = add_days(day, -self.max_length_days() - self.zone_margin(&viewer.zone));
        let by_rule = self
            .rule_slots(from, add_days(day.max(anchor.day()), HORIZON_DAYS), SHOWN_PER_DAY)
            // A moved occurrence is out of the rule's order, so it is looked at below.
            .filter(|slot| self.overrides.get(slot).is_none_or(|own| own.start.is_none()))
            .map(|slot| self.occurrence(Some(slot)))
            .find(counts);
        let listed = self.moved_slots().chain(self.extra.range(Slot::on(from)..).copied());
        let listed = listed.map(|slot| self.occurrence(Some(slot))).filter(counts);
        listed.chain(by_rule).min_by_key(|occurrence| occurrence.seen_from(&viewer.zone))
    }

    /// The last slot that has come round by the end of today, whatever became of it.
    fn latest_slot(&self, viewer: &Viewer) -> Option<Slot> {
        let anchor = self.series_start()?;
        let tomorrow = When::Zoned(add_days(viewer.today, 1).into(), viewer.zone.clone());
        // Slots are in the series' zone, so the end of the viewer's day is put into that.
        let limit = anchor.zone().map_or(tomorrow.wall(), |zone| tomorrow.seen_from(zone));
        let mut to = add_days(viewer.today, ZONE_MARGIN + 1);
        // A week back, a year, then the horizon: the usual rules are found in the short ranges.
        let by_rule = [8, 400, HORIZON_DAYS].into_iter().find_map(|days| {
            let from = add_days(viewer.today, -days);
            self.last_slot_in(anchor, from, std::mem::replace(&mut to, from), limit)
        });
        let wall = |slot: &Slot| slot.start(anchor).wall();
        let extra = self.extra.iter().copied().filter(|slot| wall(slot) < limit);
        extra.chain(by_rule).max_by_key(wall)
    }

    /// Halves the range while it is crowded, so that a rule for every second is not walked whole.
    fn last_slot_in(&self, anchor: &When, from: Date, to: Date, limit: DateTime) -> Option<Slot> {
        let starts = self.rule_slots(from, to, usize::MAX);
        let passed = starts.take_while(|slot| slot.start(anchor).wall() < limit);
        let (index, last) = passed.take(MAX_STARTS_PER_DAY + 1).enumerate().last()?;
        if index < MAX_STARTS_PER_DAY {
            return Some(last);
        }
        let middle = from.saturating_add(to.duration_since(from) / 2);
        (self.last_slot_in(anchor, middle, to, limit))
            .or_else(|| self.last_slot_in(anchor, from, middle, limit))
    }
}
