//! Ticking off, and taking that back.

use jiff::{SignedDuration, Timestamp, civil::Time};

use super::{Editor, derive, unrelated};
use crate::{
    item::{Item, Slot, Snooze},
    occurrence::Entry,
    repeat::{Repeat, Unit},
    when::{When, add_days, days_between},
};

/// With this many completions a series goes on in a new row, long before it could outgrow its own.
const COMPLETIONS_PER_ROW: usize = 1_000;

impl Editor<'_> {
    /// Ticks off a task. One that repeats comes again with its checklist unticked.
    pub fn complete(&mut self, entry: Entry) {
        let Some((mut item, entry)) = self.take(entry) else { return };
        if !item.occurrence(entry.slot).is_open_task() {
            return;
        }
        let now = self.now.timestamp();
        let slot = match (entry.slot, &item.repeat) {
            (Some(slot), _) => slot,
            (None, &Some(Repeat::AfterDone { count, unit })) => {
                self.come_again(&mut item, count, unit)
            }
            (None, _) => return self.change(entry.id, |item| item.done_at = Some(now)),
        };
        item.completions.insert(slot, now);
        if item.current(&self.viewer).is_some() {
            item.checklist.iter_mut().for_each(|step| step.done = false);
        }
        let (item, entry) = self.make_room_for_completions(item, entry, slot);
        self.drafts.insert(entry.id, item);
    }

    /// Opens a task again. If it repeats after completion and this was the last, its date goes back.
    pub fn reopen(&mut self, entry: Entry) {
        let Some((mut item, entry)) = self.take(entry) else { return };
        match entry.slot.and_then(|slot| item.completions.remove_entry(&slot)) {
            Some((slot, at)) if item.anchor().is_none() => {
                let was_last =
                    item.completions.iter().all(|(other, then)| (*then, *other) < (at, slot));
                if was_last && item.repeat.is_some() {
                    move_with_deadline(&mut item, slot.day);
                }
            }
            Some(_) => {}
            None => item.done_at = None,
        }
        self.drafts.insert(entry.id, item);
    }

    /// Puts a reminder off by `minutes`, on every device.
    pub fn snooze(&mut self, entry: Entry, minutes: u32) {
        let Some((mut item, entry)) = self.take(entry) else { return };
        let now = self.now.timestamp();
        // On the minute, like every other reminder.
        let until =
            Timestamp::from_second((now.as_second() / 60 + i64::from(minutes)) * 60).unwrap_or(now);
        let start = item.occurrence(entry.slot).start.as_ref().map(When::wall);
        item.snooze = Some(Snooze { until, slot: entry.slot, start });
        self.drafts.insert(entry.id, item);
    }

    /// Moves the task on from today, and returns a free slot on the day that it was planned for.
    fn come_again(&self, item: &mut Item, count: u32, unit: Unit) -> Slot {
        let today = self.viewer.today;
        let day = item.start.as_ref().map_or(today, When::day);
        move_with_deadline(item, unit.after(today, count).unwrap_or(today));
        // Done early, it can come again on the same day. The time only tells the two apart.
        let times =
            (1..3600).map(|second| Some(Time::MIN.wrapping_add(SignedDuration::from_secs(second))));
        let mut slots = std::iter::once(None).chain(times).map(|time| Slot { day, time });
        slots.find(|slot| !item.completions.contains_key(slot)).unwrap_or(Slot::on(day))
    }

    /// Leaves a long past behind in the old row, and returns the row that goes on.
    fn make_room_for_completions(
        &mut self,
        mut item: Item,
        entry: Entry,
        ticked: Slot,
    ) -> (Item, Entry) {
        let Some(next) =
            item.current(&self.viewer).filter(|_| item.completions.len() >= COMPLETIONS_PER_ROW)
        else {
            return (item, entry);
        };
        if let Some(next) = next.slot {
            // Only as a month turns, so that two devices cut at the same place.
            let turns = next.day.first_of_month() > ticked.day.first_of_month();
            return if turns {
                self.split(item, Entry { slot: Some(next), ..entry })
            } else {
                (item, entry)
            };
        }
        let seed = *item.seed.get_or_insert_with(|| self.new_id());
        let id = self.id_after(seed, ticked);
        let mut rest = unrelated(item.clone());
        (rest.seed, rest.completions) =
            (Some(derive(seed, &format!("seed/{id}"))), Default::default());
        move_with_deadline(&mut item, ticked.day);
        (item.repeat, item.done_at) = (None, item.completions.remove(&ticked));
        self.drafts.insert(entry.id, item);
        (rest, id.into())
    }
}

fn move_with_deadline(item: &mut Item, day: jiff::civil::Date) {
    let start = item.start.clone().unwrap_or(When::Day(day));
    item.deadline =
        item.deadline.map(|deadline| add_days(deadline, days_between(start.day(), day)));
    item.shift(start.with_day(day));
}
