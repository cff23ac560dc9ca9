//! Slots: the key of one occurrence in a series, as RECURRENCE-ID is in iCalendar.

use std::fmt;

use jiff::civil::{Date, DateTime, Time};

use crate::when::When;

/// The key of an occurrence: where the rule puts it, in the series' own zone. Moving the occurrence
/// does not change its slot.
///
/// The time is left out where it is the series' usual one. So when the whole series goes from nine
/// to ten, what was skipped, edited or ticked, here or on another device, still applies.
#[doc(alias = "recurrence_id")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot {
    /// The day that the rule gives.
    pub day: Date,
    /// The time that the rule gives, if it differs from that of the series' start.
    pub time: Option<Time>,
}

impl Slot {
    /// The slot on `day`, at the series' usual time.
    pub fn on(day: Date) -> Self {
        Self { day, time: None }
    }

    /// The slot at `wall`, in the series that starts at `anchor`.
    pub fn at(anchor: &When, wall: DateTime) -> Self {
        let unusual = anchor.time().is_some_and(|usual| usual != wall.time());
        Self { day: wall.date(), time: unusual.then_some(wall.time()) }
    }

    /// The slot that `when` names, in whatever zone or form it is written (EXDATE, RECURRENCE-ID).
    pub fn named_by(anchor: &When, when: &When) -> Self {
        match (when, anchor.zone()) {
            (When::Day(day), _) => Self::on(*day),
            (_, Some(zone)) if when.zone() != Some(zone) => Self::at(anchor, when.seen_from(zone)),
            _ => Self::at(anchor, when.wall()),
        }
    }

    /// When the occurrence starts, unless it was moved.
    pub fn start(self, anchor: &When) -> When {
        anchor.with_wall(self.day.to_datetime(self.time.unwrap_or(anchor.wall().time())))
    }

    /// Reads a slot as it is displayed and stored.
    pub fn parse(key: &str) -> Option<Self> {
        // Without its `T`, jiff refuses a time that could also be a year and a month: 120001.
        Some(match key.find('T').map(|at| key.split_at(at)) {
            Some((day, time)) => Self { day: day.parse().ok()?, time: Some(time.parse().ok()?) },
            None => Self::on(key.parse().ok()?),
        })
    }
}

/// `20270206` or `20270206T143000`. Short, since each completion stores it twice.
impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}{:02}{:02}", self.day.year(), self.day.month(), self.day.day())?;
        let Some(time) = self.time else { return Ok(()) };
        write!(f, "T{:02}{:02}{:02}", time.hour(), time.minute(), time.second())
    }
}
