//! The rules for which list views an item shows in, and where it sorts in each.

use jiff::{Timestamp, civil::DateTime, tz::TimeZone};

use crate::{
    id::Id,
    index::{Bucket, IndexEntry, Placements},
    item::Item,
    occurrence::{Entry, Occurrence, Viewer},
    order,
    when::{When, add_days, days_between},
};

/// Upcoming has a heading for each of this many days, with every repeat. Later things are under
/// their month, and a series shows there only if it did not show before.
pub(super) const DETAILED_DAYS: i32 = 14;

/// What is planned for today, and the open tasks whose day or deadline is today or has passed.
pub(crate) fn today(id: Id, item: &Item, viewer: &Viewer) -> Placements {
    let (today, zone) = (viewer.today, &viewer.zone);
    if is_long_over(item, viewer) {
        return Placements::new();
    }
    let bucket = if item.event { Bucket::Events } else { Bucket::Tasks };
    let planned = item.overlapping(today, add_days(today, 1), zone).filter(Occurrence::is_pending);
    let mut placements: Placements =
        planned.map(|occurrence| (bucket.clone(), day_entry(id, &occurrence, zone))).collect();
    // A task that is planned for today shows once, there, even if its deadline has passed.
    if !placements.is_empty() || item.event {
        return placements;
    }
    let due = match item.missed_occurrence(viewer) {
        Some(missed) => missed.last_day(zone).map(|last| (last, missed)),
        // A series' stored deadline is that of its first occurrence, and says nothing of today.
        None if item.series_start().is_some() => None,
        None => item.deadline.map(|deadline| (deadline, item.occurrence(None))),
    };
    if let Some((day, occurrence)) = due.filter(|(day, _)| *day <= today) {
        let indexed = day_entry(id, &occurrence, zone);
        placements.push(match days_between(today, day) {
            0 => (Bucket::Tasks, indexed),
            days => (Bucket::Overdue, IndexEntry { number: days.into(), ..indexed }),
        });
    }
    placements
}

/// What starts from tomorrow on, or without a start is due then.
pub(crate) fn upcoming(id: Id, item: &Item, viewer: &Viewer) -> Placements {
    if is_long_over(item, viewer) {
        return Placements::new();
    }
    let zone = &viewer.zone;
    let (tomorrow, later) = (add_days(viewer.today, 1), add_days(viewer.today, DETAILED_DAYS + 1));
    let place = |occurrence: Occurrence| {
        let day = occurrence.days(zone).map(|(first, _)| first).or(occurrence.deadline())?;
        (day >= tomorrow && occurrence.is_pending())
            .then(|| (Bucket::Day(day), day_entry(id, &occurrence, zone)))
    };
    let mut placements: Placements =
        item.overlapping(tomorrow, later, zone).filter_map(place).collect();
    // Beyond the detailed days a series shows only its next occurrence, or it would never end.
    if placements.is_empty() {
        placements.extend(item.next_from(later, viewer).and_then(place));
    }
    placements
}

/// The current occurrence, in its list, under each of its tags, and without a start in Someday.
pub(crate) fn open(id: Id, item: &Item, viewer: &Viewer) -> Placements {
    let has_bucket = item.start.is_none() || item.list.is_some() || !item.tags.is_empty();
    if !has_bucket || is_long_over(item, viewer) {
        return Placements::new();
    }
    let Some(current) = item.current(viewer) else { return Placements::new() };
    let indexed = || IndexEntry { number: 0, rank: item.order.clone(), entry: current.entry(id) };
    let buckets = item.tags.iter().cloned().map(Bucket::Tag).chain(item.list.map(Bucket::List));
    let buckets = buckets.chain(item.start.is_none().then_some(Bucket::Someday));
    buckets.map(|bucket| (bucket, indexed())).collect()
}

/// Each completion, under the day on which it was made.
pub(crate) fn logbook(id: Id, item: &Item, viewer: &Viewer) -> Placements {
    let kept = item.completions.iter().filter(|(slot, _)| !item.skipped.contains(slot));
    let all = kept.map(|(slot, at)| (Some(*slot), *at)).chain(item.done_at.map(|at| (None, at)));
    let place = |(slot, at): (_, Timestamp)| {
        let day = viewer.zone.to_datetime(at).date();
        (Bucket::Day(day), IndexEntry::numbered(-at.as_millisecond(), Entry { id, slot }))
    };
    all.filter(|_| item.is_task()).map(place).collect()
}

pub(crate) fn trash(id: Id, item: &Item) -> Placements {
    let indexed =
        |at: Timestamp| (Bucket::All, IndexEntry::numbered(-at.as_millisecond(), id.into()));
    item.trashed_at.map(indexed).into_iter().collect()
}

/// Whether it is certainly done or past. Most of an old account is, and this needs no zone lookup.
fn is_long_over(item: &Item, viewer: &Viewer) -> bool {
    if item.is_task() {
        return item.is_done();
    }
    // These are days as written. Two days to spare cover the difference between any two zones.
    let last = item.start.iter().chain(&item.end).map(When::day).max();
    !item.is_series() && last.is_some_and(|last| days_between(last, viewer.today) > 2)
}

/// Within a day, events come first: whole days, then by time.
fn day_entry(id: Id, occurrence: &Occurrence, zone: &TimeZone) -> IndexEntry {
    if occurrence.item.is_task() {
        return IndexEntry {
            number: i64::MAX,
            rank: day_rank(occurrence, zone),
            entry: occurrence.entry(id),
        };
    }
    let time = occurrence
        .start
        .as_ref()
        .filter(|start| !start.is_day())
        .map(|start| start.seen_from(zone));
    let number = time.map_or(i64::MIN, |time| time.duration_since(DateTime::ZERO).as_secs());
    IndexEntry { number, rank: occurrence.item.order.clone(), entry: occurrence.entry(id) }
}

/// A task's place among a day's. Until it is dragged, those with a time come first, by that time.
pub(crate) fn day_rank(occurrence: &Occurrence, zone: &TimeZone) -> String {
    match occurrence.start.as_ref().filter(|start| !start.is_day()) {
        _ if !occurrence.item.day_order.is_empty() => occurrence.item.day_order.clone(),
        Some(start) => {
            let time = start.seen_from(zone).time();
            let minute = usize::from(time.hour() as u8) * 60 + usize::from(time.minute() as u8);
            // A key from 1970 sorts before that of any item, and a dragged task still fits between
            // two.
            order::at(Timestamp::UNIX_EPOCH, minute)
        }
        None => occurrence.item.order.clone(),
    }
}
