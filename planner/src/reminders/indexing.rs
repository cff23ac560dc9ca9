//! Computes when each of an item's reminders and its snooze come due.

use jiff::{SignedDuration, Timestamp, civil::Date, tz::TimeZone};

use crate::{
    id::Id,
    index::{Bucket, IndexEntry, Placements},
    item::{Item, Reminder},
    occurrence::{Occurrence, Viewer},
    when::{When, add_days},
};

const MINUTES_A_DAY: i32 = 24 * 60;

/// The reminders of yesterday, today and tomorrow.
pub(crate) fn by_due_time(id: Id, item: &Item, viewer: &Viewer) -> Placements {
    let (from, to, zone) = (add_days(viewer.today, -1), add_days(viewer.today, 2), &viewer.zone);
    let mut due: Vec<(Timestamp, Occurrence)> = Vec::new();
    for reminder in &item.reminders {
        match *reminder {
            Reminder::At(at) => due.push((at, item.resolve(None, viewer))),
            Reminder::Before(minutes) if item.series_start().is_some() => {
                // A reminder a week ahead belongs to an occurrence a week on, so the range moves
                // with it.
                let days = minutes.div_euclid(MINUTES_A_DAY);
                let near = item.overlapping(add_days(from, days - 1), add_days(to, days + 2), zone);
                due.extend(near.filter_map(|occurrence| {
                    Some((due_time(&occurrence, minutes, zone)?, occurrence))
                }));
            }
            Reminder::Before(minutes) => {
                let occurrence = item.occurrence(None);
                due.extend(due_time(&occurrence, minutes, zone).map(|at| (at, occurrence)));
            }
        }
    }
    if let Some(snooze) = item.snooze {
        let occurrence = item.occurrence(snooze.slot);
        // Moving the item voids the snooze, without a write that could race with another device.
        if occurrence.start.as_ref().map(When::wall) == snooze.start
            && still_occurs(&occurrence, zone)
        {
            due.push((snooze.until, occurrence));
        }
    }
    let midnight = |day: Date| When::Day(day).instant(zone);
    due.retain(|(at, occurrence)| {
        occurrence.is_pending() && (midnight(from)..midnight(to)).contains(at)
    });
    due.iter()
        .map(|(at, occurrence)| {
            (Bucket::All, IndexEntry::numbered(at.as_millisecond(), occurrence.entry(id)))
        })
        .collect()
}

/// When a reminder `minutes` before `occurrence` is due. Whole days count on the clock, so "at nine
/// on the day" holds across a clock change.
fn due_time(occurrence: &Occurrence, minutes: i32, zone: &TimeZone) -> Option<Timestamp> {
    let before = SignedDuration::from_mins(minutes.into());
    match occurrence.start.clone().or(occurrence.deadline().map(When::Day))? {
        day @ When::Day(_) => {
            Some(When::Floating(day.wall().checked_sub(before).ok()?).instant(zone))
        }
        time => time.instant(zone).checked_sub(before).ok(),
    }
}

/// Whether its series still has it. The rule may have changed since it was snoozed.
fn still_occurs(occurrence: &Occurrence, zone: &TimeZone) -> bool {
    let Some((day, _)) = occurrence.days(zone).filter(|_| occurrence.slot.is_some()) else {
        return true;
    };
    occurrence
        .item
        .overlapping(day, add_days(day, 1), zone)
        .any(|other| other.slot == occurrence.slot)
}
