//! When to tell the user. Nothing is scheduled ahead, so what was moved or deleted never rings.

use jiff::{SignedDuration, Timestamp, ZonedDateTime, civil::Date, tz::TimeZone};

use crate::{
    Planner,
    id::Id,
    index::{Card, Filing, Index, Shelf},
    item::{Item, Reminder},
    occurrence::{Entry, Occurrence, Viewer},
    when::{When, add_days},
};

const MINUTES_A_DAY: i32 = 24 * 60;

/// A reminder that has come due.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Due {
    /// When it was to ring.
    pub at: Timestamp,
    /// What it is about.
    pub entry: Entry,
}

impl Planner {
    /// The reminders due later than `after` and no later than `now`, earliest first. An item has
    /// only its latest, and none from before yesterday.
    pub fn reminders_due(&self, after: Timestamp, now: &ZonedDateTime) -> Vec<Due> {
        let mut due = self.reminders(after, now, |at| at <= now.timestamp());
        let mut seen = std::collections::BTreeSet::new();
        due.reverse();
        due.retain(|due| seen.insert(due.entry.id));
        due.reverse();
        due
    }

    /// When the next reminder is due, if that is before tomorrow ends.
    pub fn next_reminder(&self, now: &ZonedDateTime) -> Option<Timestamp> {
        let mut is_first = true;
        self.reminders(now.timestamp(), now, |_| std::mem::take(&mut is_first))
            .first()
            .map(|due| due.at)
    }

    fn reminders(
        &self,
        after: Timestamp,
        now: &ZonedDateTime,
        mut wanted: impl FnMut(Timestamp) -> bool,
    ) -> Vec<Due> {
        let shelves = self.shelves(Index::Reminders, &now.into());
        let later = Card::numbered(after.as_millisecond() + 1, Id([0; 16]).into());
        let cards = shelves.get(&Shelf::All).into_iter().flat_map(|cards| cards.range(&later..));
        let due = cards.filter_map(|card| {
            Some(Due { at: Timestamp::from_millisecond(card.number).ok()?, entry: card.entry })
        });
        due.take_while(|due| wanted(due.at)).collect()
    }
}

/// The reminders of yesterday, today and tomorrow.
pub(crate) fn file(id: Id, item: &Item, viewer: &Viewer) -> Filing {
    let (from, to, zone) = (add_days(viewer.today, -1), add_days(viewer.today, 2), &viewer.zone);
    let mut due: Vec<(Timestamp, Occurrence)> = Vec::new();
    for reminder in &item.reminders {
        match *reminder {
            Reminder::At(at) => due.push((at, item.resolve(None, viewer))),
            Reminder::Before(minutes) if item.anchor().is_some() => {
                let days = minutes.div_euclid(MINUTES_A_DAY);
                let near = item.touching(add_days(from, days - 1), add_days(to, days + 2), zone);
                due.extend(near.filter_map(|one| Some((ring(&one, minutes, zone)?, one))));
            }
            Reminder::Before(minutes) => {
                let one = item.occurrence(None);
                due.extend(ring(&one, minutes, zone).map(|at| (at, one)));
            }
        }
    }
    if let Some(snooze) = item.snooze {
        let one = item.occurrence(snooze.slot);
        if one.start.as_ref().map(When::wall) == snooze.start && still_occurs(&one, zone) {
            due.push((snooze.until, one));
        }
    }
    let midnight = |day: Date| When::Day(day).instant(zone);
    due.retain(|(at, one)| one.is_pending() && (midnight(from)..midnight(to)).contains(at));
    due.iter()
        .map(|(at, one)| (Shelf::All, Card::numbered(at.as_millisecond(), one.entry(id))))
        .collect()
}

/// Whole days count on the clock, so "at nine on the day" holds across a clock change.
fn ring(one: &Occurrence, minutes: i32, zone: &TimeZone) -> Option<Timestamp> {
    let before = SignedDuration::from_mins(minutes.into());
    match one.start.clone().or(one.deadline().map(When::Day))? {
        day @ When::Day(_) => {
            Some(When::Floating(day.wall().checked_sub(before).ok()?).instant(zone))
        }
        time => time.instant(zone).checked_sub(before).ok(),
    }
}

fn still_occurs(one: &Occurrence, zone: &TimeZone) -> bool {
    let Some((day, _)) = one.days(zone).filter(|_| one.slot.is_some()) else { return true };
    one.item.touching(day, add_days(day, 1), zone).any(|other| other.slot == one.slot)
}
