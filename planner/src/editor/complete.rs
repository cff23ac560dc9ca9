//! Completing (ticking off) a task, recurring or not; reopening it; and snoozing its reminder.

use jiff::{SignedDuration, Timestamp, civil::Time};

use super::{Editor, derive_id, detached};
use crate::{
    item::{Item, Slot, Snooze},
    occurrence::Entry,
    repeat::{Repeat, Unit},
    when::{When, add_days, days_between},
};

/// With this many completions a series goes on in a new row, long before it could outgrow its own.
const COMPLETIONS_PER_ROW: usize = 1_000;

impl Editor<'_> {
    /// Completes (ticks off) a task. An event, or a task that is done already, stays as it is.
    ///
    /// | The task | What is written |
    /// |---|---|
    /// | Happens once | [`Item::done_at`] |
    /// | Recurs by a rule | This occurrence's slot, in [`Item::completions`]. No date moves: the next open occurrence becomes the current one. |
    /// | Recurs after completion | The same, and its start and deadline move on, counted from today. |
    ///
    /// A recurring task comes again with its checklist unticked. It stays one item, and no copy is
    /// made for the next time, so two devices that complete the same occurrence make one completion.
    #[doc(alias = "tick", alias = "tick_off", alias = "mark_done", alias = "complete_recurring")]
    pub fn complete(&mut self, entry: Entry) {
        let Some((mut item, entry)) = self.working_copy(entry) else { return };
        if !item.occurrence(entry.slot).is_open_task() {
            return;
        }
        let now = self.now.timestamp();
        let slot = match (entry.slot, &item.repeat) {
            // Recurring by a rule: `working_copy` has resolved the entry to an occurrence.
            (Some(slot), _) => slot,
            // Recurring after completion: there are no occurrences ahead, so the task itself moves.
            (None, &Some(Repeat::AfterDone { count, unit })) => {
                self.reschedule_after_done(&mut item, count, unit)
            }
            (None, _) => return self.change(entry.id, |item| item.done_at = Some(now)),
        };
        item.completions.insert(slot, now);
        // All occurrences share one checklist. After the last of them it stays as it was left.
        if item.current(&self.viewer).is_some() {
            item.checklist.iter_mut().for_each(|step| step.done = false);
        }
        let (item, entry) = self.roll_over_if_full(item, entry, slot);
        self.drafts.insert(entry.id, item);
    }

    /// Opens a task again. If it repeats after completion and this was the last, its date goes back.
    #[doc(alias = "uncomplete", alias = "untick")]
    pub fn reopen(&mut self, entry: Entry) {
        let Some((mut item, entry)) = self.working_copy(entry) else { return };
        match entry.slot.and_then(|slot| item.completions.remove_entry(&slot)) {
            Some((slot, at)) if item.series_start().is_none() => {
                // Only the latest completion set the present date. An earlier one just leaves the
                // Logbook.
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
        let Some((mut item, entry)) = self.working_copy(entry) else { return };
        let now = self.now.timestamp();
        // On the minute, like every other reminder.
        let until =
            Timestamp::from_second((now.as_second() / 60 + i64::from(minutes)) * 60).unwrap_or(now);
        let start = item.occurrence(entry.slot).start.as_ref().map(When::wall);
        item.snooze = Some(Snooze { until, slot: entry.slot, start });
        self.drafts.insert(entry.id, item);
    }

    /// Moves a task that recurs after completion on from today. Returns an unused slot for the
    /// completion, on the day that the task was planned for.
    fn reschedule_after_done(&self, item: &mut Item, count: u32, unit: Unit) -> Slot {
        let today = self.viewer.today;
        let day = item.start.as_ref().map_or(today, When::day);
        move_with_deadline(item, unit.after(today, count).unwrap_or(today));
        // Done early, it can come again on the same day. A dummy time keeps the keys unique.
        let times =
            (1..3600).map(|second| Some(Time::MIN.wrapping_add(SignedDuration::from_secs(second))));
        let mut slots = std::iter::once(None).chain(times).map(|time| Slot { day, time });
        slots.find(|slot| !item.completions.contains_key(slot)).unwrap_or(Slot::on(day))
    }

    /// Continues a series with many completions in a new row, and returns the row that goes on.
    fn roll_over_if_full(&mut self, mut item: Item, entry: Entry, ticked: Slot) -> (Item, Entry) {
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
        // Recurring after completion: this row ends as a done task, and a copy takes the repeat on.
        let seed = *item.seed.get_or_insert_with(|| self.new_id());
        let id = self.split_id(seed, ticked);
        let mut rest = detached(item.clone());
        (rest.seed, rest.completions) =
            (Some(derive_id(seed, &format!("seed/{id}"))), Default::default());
        move_with_deadline(&mut item, ticked.day);
        (item.repeat, item.done_at) = (None, item.completions.remove(&ticked));
        self.drafts.insert(entry.id, item);
        (rest, id.into())
    }
}

/// Moves the start to `day`, and the end and the deadline by as many days.
fn move_with_deadline(item: &mut Item, day: jiff::civil::Date) {
    let start = item.start.clone().unwrap_or(When::Day(day));
    item.deadline =
        item.deadline.map(|deadline| add_days(deadline, days_between(start.day(), day)));
    item.shift(start.with_day(day));
}
