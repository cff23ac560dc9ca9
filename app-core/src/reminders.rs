//! Which reminders are due, and which of them get a notification.

use std::time::Duration;

use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use planner::{Planner, editor::Editor, id::Id, reminders::Due};

/// A reminder that is this old was missed. It is shown, but gets no notification.
pub const MISSED_AFTER: SignedDuration = SignedDuration::from_mins(15);

/// Keeps track of the reminders that have come due in one front end.
///
/// Nothing is scheduled ahead. Call [`Self::check`] when the planner changes and when its last
/// answer said to, show [`Self::active`], and send a notification for each reminder that
/// [`Self::take_notifications`] returns. Every tab shows a reminder, but only one notifies, so the
/// two keep separate marks of how far they have come.
#[derive(Debug)]
pub struct ReminderScheduler {
    active: Vec<Due>,
    checked_until: Timestamp,
    notified_until: Timestamp,
}

/// What [`ReminderScheduler::check`] found.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReminderCheck {
    /// Items whose reminder is no longer active, so that its notification should go too.
    pub withdrawn: Vec<Id>,
    /// The time until the next reminder, if that is due before tomorrow ends.
    pub next_in: Option<Duration>,
}

impl ReminderScheduler {
    /// Takes the [`Self::notified_until`] that this device stored last. What came due after it
    /// becomes active at the first check. A new device has none, and starts with no backlog.
    pub fn new(notified_until: Option<Timestamp>, now: Timestamp) -> Self {
        let since = notified_until.map_or(now, |until| until.min(now));
        Self { active: Vec::new(), checked_until: since, notified_until: since }
    }

    /// The reminders that are due and not yet answered, earliest first.
    pub fn active(&self) -> &[Due] {
        &self.active
    }

    /// Activates what has come due since the last check, and withdraws the reminders of items that
    /// were moved, ticked off or deleted, on whichever device.
    pub fn check(&mut self, planner: &Planner, now: &ZonedDateTime) -> ReminderCheck {
        let new = planner.reminders_due(self.checked_until, now);
        let old = std::mem::take(&mut self.active);
        // The start of `reminders_due` is exclusive, hence the millisecond.
        let just_before = |due: &Due| due.at.checked_sub(SignedDuration::from_millis(1)).ok();
        self.active = match old.iter().filter_map(just_before).min() {
            Some(earliest) => planner.reminders_due(earliest, now),
            None => new.clone(),
        };
        // That span also holds what the user has dismissed.
        self.active.retain(|due| old.contains(due) || new.contains(due));
        self.checked_until = now.timestamp();

        let is_gone = |id: &Id| self.active.iter().all(|due| due.entry.id != *id);
        let next = planner.next_reminder(now);
        ReminderCheck {
            withdrawn: old.iter().map(|due| due.entry.id).filter(is_gone).collect(),
            next_in: next.map(|next| next.duration_since(now.timestamp()).unsigned_abs()),
        }
    }

    /// The reminders up to `until` that need a notification. Each is returned once.
    /// `by_any_tab` is the [`Self::notified_until`] that the device's tabs last stored.
    pub fn take_notifications(
        &mut self,
        planner: &Planner,
        until: Timestamp,
        by_any_tab: Option<Timestamp>,
        now: &ZonedDateTime,
    ) -> Vec<Due> {
        // No mark counts beyond now. After the clock is put back, it would silence every reminder.
        let by_any_tab = by_any_tab.filter(|at| *at <= now.timestamp());
        let after = self.notified_until.max(by_any_tab.unwrap_or(Timestamp::MIN));
        self.notified_until = after.max(until).min(now.timestamp());

        let mut due = planner.reminders_due(after, now);
        due.retain(|due| due.at <= until && now.timestamp().duration_since(due.at) < MISSED_AFTER);
        due
    }

    /// How far notifications are known to have been sent, by this front end or another tab.
    pub fn notified_until(&self) -> Timestamp {
        self.notified_until
    }

    /// The reminder that a notification for `item` stands for.
    pub fn find(&self, planner: &Planner, item: Id, now: &ZonedDateTime) -> Option<Due> {
        let is_meant = |due: &Due| due.entry.id == item;
        // A tab that was unlocked after the notification never had it active.
        let earlier =
            || planner.reminders_due(Timestamp::UNIX_EPOCH, now).into_iter().find(is_meant);
        self.active.iter().copied().find(is_meant).or_else(earlier)
    }

    /// Takes a reminder off [`Self::active`]. Nothing is stored, so other devices still show it.
    pub fn dismiss(&mut self, reminder: Due) {
        self.active.retain(|other| *other != reminder);
    }

    /// Dismisses a reminder, and returns the edit that brings it back on every device in `minutes`.
    pub fn snooze(&mut self, reminder: Due, minutes: u32) -> impl FnOnce(&mut Editor) + use<> {
        self.dismiss(reminder);
        move |editor| editor.snooze(reminder.entry, minutes)
    }
}
