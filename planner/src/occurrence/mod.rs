//! Occurrences: the single instances of an item, of which a recurring one has many. They are
//! computed, never stored.

mod current;
mod expand;
mod status;

use std::{fmt, str::FromStr};

use jiff::{
    SignedDuration, Timestamp, ZonedDateTime,
    civil::{Date, DateTime},
    tz::TimeZone,
};

pub use self::{expand::SHOWN_PER_DAY, status::Urgency};
use crate::{
    id::{BadId, Id},
    item::{Item, Location, Override, Slot},
    repeat::{Repeat, Rule},
    when::{When, add_days, days_between},
};

/// A reference to an item, or to one occurrence of it.
#[doc(alias = "occurrence_id")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Entry {
    /// The item.
    pub id: Id,
    /// Which occurrence. For a series, `None` stands for whichever is due next.
    pub slot: Option<Slot>,
}

impl From<Id> for Entry {
    fn from(id: Id) -> Self {
        Self { id, slot: None }
    }
}

/// `ID` or `ID.SLOT`, by which a page can name an entry.
impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.id)?;
        self.slot.map_or(Ok(()), |slot| write!(f, ".{slot}"))
    }
}

impl FromStr for Entry {
    type Err = BadId;

    fn from_str(text: &str) -> Result<Self, BadId> {
        let Some((id, slot)) = text.split_once('.') else {
            return text.parse::<Id>().map(Self::from);
        };
        Ok(Self { id: id.parse()?, slot: Some(Slot::parse(slot).ok_or(BadId)?) })
    }
}

/// One instance of an item, with its own start and end. An item that does not repeat has one.
#[doc(alias = "instance")]
#[derive(Debug, Clone, PartialEq)]
pub struct Occurrence<'a> {
    /// What all occurrences share.
    pub item: &'a Item,
    /// `None` for an item that happens once.
    pub slot: Option<Slot>,
    /// When this one starts.
    pub start: Option<When>,
    /// When this one ends. For whole days, the last day itself.
    pub end: Option<When>,
}

/// The user's day and time zone. Indexes depend on these and not on the time, so they last all day.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Viewer {
    pub today: Date,
    pub zone: TimeZone,
}

impl From<&ZonedDateTime> for Viewer {
    fn from(now: &ZonedDateTime) -> Self {
        Self { today: now.date(), zone: now.time_zone().clone() }
    }
}

impl Item {
    /// The start of a series whose occurrences are laid out ahead. A task that repeats after
    /// completion has none: it is one task whose date moves on.
    pub(crate) fn series_start(&self) -> Option<&When> {
        let after_done = matches!(self.repeat, Some(Repeat::AfterDone { .. }));
        self.start.as_ref().filter(|_| self.is_series() && !after_done)
    }

    pub(crate) fn rule(&self) -> Option<&Rule> {
        match &self.repeat {
            Some(Repeat::Rule(rule)) => Some(rule),
            _ => None,
        }
    }

    /// The occurrence at `slot`, whether or not the rule gives it. `None` is the item as stored.
    pub fn occurrence(&self, slot: Option<Slot>) -> Occurrence<'_> {
        let moved =
            slot.and_then(|slot| self.overrides.get(&slot)).filter(|own| own.start.is_some());
        let (start, end) = match (slot, moved, &self.start) {
            (None, ..) => (self.start.clone(), self.end.clone()),
            (_, Some(own), _) => (own.start.clone(), own.end.clone()),
            // A completion outlives the repeat, and even the date, and is still shown on its day.
            (Some(slot), None, None) => (Some(When::Day(slot.day)), None),
            (Some(slot), None, Some(first)) => {
                let start = match self.series_start() {
                    Some(anchor) => slot.start(anchor),
                    None => first.with_day(slot.day),
                };
                let end = self.end.as_ref().map(|end| end.end_after_move(first, &start));
                (Some(start), end)
            }
        };
        Occurrence { item: self, slot, start, end }
    }
}

impl<'a> Occurrence<'a> {
    /// Its override, if it differs from its series.
    fn own(&self) -> Option<&'a Override> {
        self.item.overrides.get(&self.slot?)
    }

    pub(crate) fn entry(&self, id: Id) -> Entry {
        Entry { id, slot: self.slot }
    }

    /// Its own title, or else the series'.
    pub fn title(&self) -> &'a str {
        self.own().and_then(|own| own.title.as_ref()).unwrap_or(&self.item.title)
    }

    /// Its own notes, or else the series'.
    pub fn notes(&self) -> &'a str {
        self.own().and_then(|own| own.notes.as_ref()).unwrap_or(&self.item.notes)
    }

    /// Its own place, or else the series'.
    pub fn location(&self) -> &'a Location {
        self.own().and_then(|own| own.location.as_ref()).unwrap_or(&self.item.location)
    }

    /// When it was completed. An event never is.
    pub fn done_at(&self) -> Option<Timestamp> {
        let own = self.slot.and_then(|slot| self.item.completions.get(&slot).copied());
        own.or(self.item.done_at).filter(|_| !self.item.event)
    }

    /// Its deadline. In a series, that keeps its distance from each occurrence.
    pub fn deadline(&self) -> Option<Date> {
        Some(add_days(self.item.deadline?, self.days_from_first()))
    }

    pub(crate) fn days_from_first(&self) -> i32 {
        let both = self.item.start.as_ref().zip(self.slot);
        both.map_or(0, |(first, slot)| days_between(first.day(), slot.day))
    }

    /// Its start and end on a clock in `zone`. Whole days end at the midnight after the last, and
    /// a time without an end takes no time.
    pub fn seen_from(&self, zone: &TimeZone) -> Option<(DateTime, DateTime)> {
        let start = self.start.as_ref()?;
        let from = start.seen_from(zone);
        let until = self.end.as_ref().map_or(from, |end| end.seen_from(zone).max(from));
        Some((from, if start.is_day() { add_days(until.date(), 1).into() } else { until }))
    }

    /// The first and the last day that it touches in `zone`. Ending at midnight touches no new day.
    pub fn days(&self, zone: &TimeZone) -> Option<(Date, Date)> {
        self.seen_from(zone).map(days_touched)
    }

    /// As an item that starts here: what an editor shows, and what it changes.
    pub fn to_item(&self) -> Item {
        let mut item = self.item.clone();
        item.title = self.title().into();
        item.notes = self.notes().into();
        item.location = self.location().clone();
        (item.start, item.end) = (self.start.clone(), self.end.clone());
        (item.deadline, item.done_at) = (self.deadline(), self.done_at());
        // The editor shows the rule as from here, with only the occurrences that are left counted.
        if let (Some(anchor), Some(rule), Some(slot)) =
            (self.item.series_start(), self.item.rule(), self.slot)
        {
            item.repeat =
                Some(Repeat::Rule(rule.continuing_from(anchor, slot.start(anchor).wall())));
        }
        item
    }
}

/// The first and the last day of a span whose end is exclusive.
pub(crate) fn days_touched((from, until): (DateTime, DateTime)) -> (Date, Date) {
    (from.date(), until.saturating_sub(SignedDuration::from_secs(1)).max(from).date())
}
