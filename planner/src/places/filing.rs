//! Which places an item belongs in, and where in them.

use jiff::{Timestamp, civil::DateTime, tz::TimeZone};

use super::DETAILED_DAYS;
use crate::{
    id::Id,
    index::{Card, Filing, Shelf},
    item::Item,
    occurrence::{Entry, Occurrence, Viewer},
    order,
    when::{When, add_days, days_between},
};

pub(crate) fn file_in_today(id: Id, item: &Item, viewer: &Viewer) -> Filing {
    let (today, zone) = (viewer.today, &viewer.zone);
    if is_plainly_over(item, viewer) {
        return Filing::new();
    }
    let shelf = if item.event { Shelf::Events } else { Shelf::Tasks };
    let planned = item.touching(today, add_days(today, 1), zone).filter(Occurrence::is_pending);
    let mut filing: Filing = planned.map(|one| (shelf.clone(), day_card(id, &one, zone))).collect();
    if !filing.is_empty() || item.event {
        return filing;
    }
    let due = match item.missed(viewer) {
        Some(missed) => missed.last_day(zone).map(|last| (last, missed)),
        None if item.anchor().is_some() => None,
        None => item.deadline.map(|deadline| (deadline, item.occurrence(None))),
    };
    if let Some((day, one)) = due.filter(|(day, _)| *day <= today) {
        let card = day_card(id, &one, zone);
        filing.push(match days_between(today, day) {
            0 => (Shelf::Tasks, card),
            days => (Shelf::Overdue, Card { number: days.into(), ..card }),
        });
    }
    filing
}

pub(crate) fn file_in_upcoming(id: Id, item: &Item, viewer: &Viewer) -> Filing {
    if is_plainly_over(item, viewer) {
        return Filing::new();
    }
    let zone = &viewer.zone;
    let (tomorrow, later) = (add_days(viewer.today, 1), add_days(viewer.today, DETAILED_DAYS + 1));
    let place = |one: Occurrence| {
        let day = one.days(zone).map(|(first, _)| first).or(one.deadline())?;
        (day >= tomorrow && one.is_pending()).then(|| (Shelf::Day(day), day_card(id, &one, zone)))
    };
    let mut filing: Filing = item.touching(tomorrow, later, zone).filter_map(place).collect();
    if filing.is_empty() {
        filing.extend(item.next_from(later, viewer).and_then(place));
    }
    filing
}

pub(crate) fn file_as_open(id: Id, item: &Item, viewer: &Viewer) -> Filing {
    let has_shelf = item.start.is_none() || item.list.is_some() || !item.tags.is_empty();
    if !has_shelf || is_plainly_over(item, viewer) {
        return Filing::new();
    }
    let Some(current) = item.current(viewer) else { return Filing::new() };
    let card = || Card { number: 0, rank: item.order.clone(), entry: current.entry(id) };
    let shelves = item.tags.iter().cloned().map(Shelf::Tag).chain(item.list.map(Shelf::List));
    let shelves = shelves.chain(item.start.is_none().then_some(Shelf::Someday));
    shelves.map(|shelf| (shelf, card())).collect()
}

pub(crate) fn file_in_logbook(id: Id, item: &Item, viewer: &Viewer) -> Filing {
    let kept = item.completions.iter().filter(|(slot, _)| !item.skipped.contains(slot));
    let all = kept.map(|(slot, at)| (Some(*slot), *at)).chain(item.done_at.map(|at| (None, at)));
    let place = |(slot, at): (_, Timestamp)| {
        let day = viewer.zone.to_datetime(at).date();
        (Shelf::Day(day), Card::numbered(-at.as_millisecond(), Entry { id, slot }))
    };
    all.filter(|_| !item.event).map(place).collect()
}

pub(crate) fn file_in_trash(id: Id, item: &Item) -> Filing {
    let card = |at: Timestamp| (Shelf::All, Card::numbered(-at.as_millisecond(), id.into()));
    item.trashed_at.map(card).into_iter().collect()
}

/// Most of an old account is done or past, and this tells so without looking up a zone.
fn is_plainly_over(item: &Item, viewer: &Viewer) -> bool {
    if !item.event {
        return item.done_at.is_some();
    }
    let last = item.start.iter().chain(&item.end).map(When::day).max();
    !item.is_series() && last.is_some_and(|last| days_between(last, viewer.today) > 2)
}

/// Within a day, events come first: whole days, then by time.
fn day_card(id: Id, one: &Occurrence, zone: &TimeZone) -> Card {
    if !one.item.event {
        return Card { number: i64::MAX, rank: day_rank(one, zone), entry: one.entry(id) };
    }
    let time =
        one.start.as_ref().filter(|start| !start.is_day()).map(|start| start.seen_from(zone));
    let number = time.map_or(i64::MIN, |time| time.duration_since(DateTime::ZERO).as_secs());
    Card { number, rank: one.item.order.clone(), entry: one.entry(id) }
}

/// A task's place among a day's. Until it is dragged, those with a time come first, by that time.
pub(crate) fn day_rank(one: &Occurrence, zone: &TimeZone) -> String {
    match one.start.as_ref().filter(|start| !start.is_day()) {
        _ if !one.item.day_order.is_empty() => one.item.day_order.clone(),
        Some(start) => {
            let time = start.seen_from(zone).time();
            let minute = usize::from(time.hour() as u8) * 60 + usize::from(time.minute() as u8);
            order::at(Timestamp::UNIX_EPOCH, minute)
        }
        None => one.item.order.clone(),
    }
}
