//! Whether an occurrence is open, done, overdue or past. Every view and index asks here.
//!
//! A task is never past by the clock alone: it is done, or it is overdue. An event is past by one of
//! three cut-offs:
//!
//! | Function | Used by | An event counts | A done task counts |
//! |---|---|---|---|
//! | [`Occurrence::is_ended_event`] | lists, to fade a row | after its end | no |
//! | [`Occurrence::is_finished`] | the calendar, to fade an entry | from its end on | yes |
//! | [`Occurrence::is_finished_before_today`] | search, for "Done and past" | from the next day on | yes |

use jiff::{
    ZonedDateTime,
    civil::{Date, DateTime},
    tz::TimeZone,
};

use super::{Occurrence, Viewer};
use crate::when::add_days;

/// How pressing one of an open task's days is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    /// The day has passed.
    Overdue,
    /// The day is today.
    DueToday,
}

impl Occurrence<'_> {
    /// Whether it is a task that was completed (ticked off).
    #[doc(alias = "is_completed")]
    pub fn is_done(&self) -> bool {
        self.done_at().is_some()
    }

    /// Whether it is a task that is still to do. It may be in the Trash.
    pub fn is_open_task(&self) -> bool {
        self.item.is_task() && !self.is_done()
    }

    /// Whether the user may complete or reopen it: it is a task, and not in the Trash.
    pub fn can_be_ticked(&self) -> bool {
        self.item.is_task() && !self.item.is_trashed()
    }

    /// Whether it is a task or an event that is neither done nor skipped in its series.
    pub(crate) fn is_pending(&self) -> bool {
        !self.is_done() && self.slot.is_none_or(|slot| !self.item.skipped.contains(&slot))
    }

    /// How pressing `day` is, which is its last planned day or its deadline. `None` for a day that
    /// is still ahead, and for anything but an open task.
    pub fn urgency(&self, day: Date, today: Date) -> Option<Urgency> {
        let urgency = if day < today { Urgency::Overdue } else { Urgency::DueToday };
        (day <= today && self.is_open_task()).then_some(urgency)
    }

    /// Whether it is an open task whose last day or deadline has passed.
    pub fn is_overdue(&self, now: &ZonedDateTime) -> bool {
        let mut days = self.last_day(now.time_zone()).into_iter().chain(self.deadline());
        days.any(|day| self.urgency(day, now.date()) == Some(Urgency::Overdue))
    }

    /// Whether it is an event whose end lies before `now`. One without a start never ends.
    #[doc(alias = "is_past")]
    pub fn is_ended_event(&self, now: &ZonedDateTime) -> bool {
        self.event_end(now.time_zone()).is_some_and(|end| end < now.datetime())
    }

    /// Whether it is a done task, or an event whose end is `now` or earlier. An event with only a
    /// deadline ends with that day, which is where the calendar draws it.
    #[doc(alias = "is_past")]
    pub fn is_finished(&self, now: &ZonedDateTime) -> bool {
        let after_deadline = || Some(add_days(self.deadline().filter(|_| self.item.event)?, 1));
        let end = self.event_end(now.time_zone()).or_else(|| after_deadline().map(DateTime::from));
        self.is_done() || end.is_some_and(|end| end <= now.datetime())
    }

    /// Whether it is a done task, or an event whose last day is before today. This morning's meeting
    /// is not, so the answer holds for a whole day and can be indexed.
    #[doc(alias = "is_past")]
    pub fn is_finished_before_today(&self, now: &ZonedDateTime) -> bool {
        self.is_finished_for(&now.into())
    }

    /// [`Self::is_finished_before_today`], for the indexes, which know only the day.
    pub(crate) fn is_finished_for(&self, viewer: &Viewer) -> bool {
        self.is_done() || (self.item.event && self.ends_before_today(viewer))
    }

    /// Whether its last planned day is before today, be it a task or an event.
    pub(crate) fn ends_before_today(&self, viewer: &Viewer) -> bool {
        self.last_day(&viewer.zone).is_some_and(|last| last < viewer.today)
    }

    /// The last day that it touches in `zone`.
    pub(crate) fn last_day(&self, zone: &TimeZone) -> Option<Date> {
        self.days(zone).map(|(_, last)| last)
    }

    fn event_end(&self, zone: &TimeZone) -> Option<DateTime> {
        self.item.event.then(|| self.seen_from(zone)).flatten().map(|(_, end)| end)
    }
}
