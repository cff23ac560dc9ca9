//! A task or an event, as typed values. `docs/items.md` describes how each is stored.

mod checklist;
mod point;
mod read;
mod reminder;
mod schedule;
mod slot;
mod write;

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use jiff::{Timestamp, civil::Date};

pub(crate) use self::read::BOOKKEEPING;
pub use self::{
    reminder::{LeadTime, LeadUnit, Reminder, ReminderTiming, Snooze},
    slot::Slot,
};
use crate::{change::Path, id::Id, order, repeat::Repeat, when::When};

/// A task or an event. Build a draft with `Item { title, ..Item::default() }`.
#[doc(alias = "task", alias = "event", alias = "todo")]
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Item {
    /// One line, possibly empty.
    pub title: String,
    /// An event just passes; a task is ticked off and can be overdue.
    pub event: bool,
    /// Markdown.
    pub notes: String,
    /// In the user's order.
    pub checklist: Vec<Step>,
    /// How urgent it is.
    pub priority: Option<Priority>,
    /// The list that it is in.
    pub list: Option<Id>,
    /// Each as [`crate::tags::normalize`] gives it.
    pub tags: BTreeSet<String>,
    /// Where it happens.
    pub location: Location,
    /// The planned day or time. For a series, that of the first occurrence.
    pub start: Option<When>,
    /// When it ends, of the same kind as `start`. For whole days this is the last day itself.
    pub end: Option<When>,
    /// The day by which it must be done.
    pub deadline: Option<Date>,
    /// When to be told.
    pub reminders: BTreeSet<Reminder>,
    /// A reminder that was put off.
    pub snooze: Option<Snooze>,
    /// Its place in its list, its tags and Someday. See [`order`].
    pub order: String,
    /// Its place among a day's tasks. Empty until it is dragged there; then `order` counts.
    pub day_order: String,
    /// When it was made.
    pub created_at: Option<Timestamp>,
    /// When it was completed. For a series, this ends the whole of it.
    pub done_at: Option<Timestamp>,
    /// How it comes again.
    pub repeat: Option<Repeat>,
    /// Occurrences beyond those of `repeat` (RDATE).
    pub extra: BTreeSet<Slot>,
    /// Deleted occurrences (EXDATE). This beats `extra` and `overrides`.
    pub skipped: BTreeSet<Slot>,
    /// Occurrences that differ from the rest (RECURRENCE-ID).
    pub overrides: BTreeMap<Slot, Override>,
    /// When each occurrence of a recurring task was completed, to the minute.
    pub completions: BTreeMap<Slot, Timestamp>,
    /// A series' secret. The rows split from it get ids that devices agree on, but from which the
    /// server cannot work out the date of the split.
    pub seed: Option<Id>,
    /// Texts that lost to an edit from another device, oldest first.
    pub conflicts: Vec<Conflict>,
    /// When it went to the Trash.
    pub trashed_at: Option<Timestamp>,
    /// It was deleted for ever, and an edit from another device has brought this much back.
    pub purged: bool,
    /// Who else sees it.
    pub visibility: Visibility,
    /// Its copy on the server, while it is shared.
    pub activity_id: Option<Id>,
    /// What it was called in the file it came from, so that a second import adds nothing.
    pub uid: Option<String>,
    /// Paths that this release could not read. "Delete for ever" clears them too.
    pub unread: Vec<Path>,
}

/// All items of an account, by id.
pub(crate) type Items = BTreeMap<Id, Arc<Item>>;

/// One entry of a checklist.
#[doc(alias = "subtask", alias = "checklist_entry")]
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Step {
    /// Unique in the item, and never changed.
    pub key: String,
    /// What to do.
    pub text: String,
    /// Whether it is ticked.
    pub done: bool,
    /// Its place in the checklist. Empty until it is dragged; then `key` counts.
    pub order: String,
}

/// How urgent a task is. The highest sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// `p1`
    High = 1,
    /// `p2`
    Medium = 2,
    /// `p3`
    Low = 3,
}

/// Where an item happens: a name, coordinates or both. The default is none.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Location {
    /// A name or an address.
    pub label: String,
    /// Latitude and longitude.
    pub point: Option<(f64, f64)>,
}

/// The fields in which one occurrence differs from its series. `None` follows the series.
#[doc(alias = "exception")]
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Override {
    /// Its title, possibly empty.
    pub title: Option<String>,
    /// Where it moved to. With this, it occurs even if the rule does not give its slot.
    pub start: Option<When>,
    /// Its end, or none. Counts only together with `start`.
    pub end: Option<When>,
    /// Its notes.
    pub notes: Option<String>,
    /// Its place.
    pub location: Option<Location>,
}

/// A text that another device's edit replaced.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Conflict {
    /// Unique in the item.
    pub key: String,
    /// `title` or `notes`.
    pub field: String,
    /// The text that lost.
    pub text: String,
    /// When it was written.
    pub at: Timestamp,
}

/// A field whose text is kept as a [`Conflict`] when it loses a merge.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ConflictField {
    /// [`Item::title`]
    Title,
    /// [`Item::notes`]
    Notes,
}

/// Who sees an item.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Visibility {
    /// The owner.
    #[default]
    Private,
    /// Everyone signed in, without the owner's handle.
    Semi,
    /// Anyone, with the handle.
    Public,
}

impl Item {
    /// Readies a draft for storing as the `position`-th item made at `now`. `seed` is random.
    #[must_use]
    pub fn created(mut self, now: Timestamp, position: usize, seed: Id) -> Self {
        self.created_at.get_or_insert(now);
        if self.order.is_empty() {
            self.order = order::at(now, position);
        }
        if self.is_series() {
            self.seed.get_or_insert(seed);
        }
        self
    }

    /// Adds an entry to the end of a draft's checklist.
    pub fn push_step(&mut self, text: impl Into<String>, done: bool) {
        let key = order::at(Timestamp::UNIX_EPOCH, self.checklist.len());
        self.checklist.push(Step { key, text: text.into(), done, order: String::new() });
    }

    /// Whether it is a task, and not an event.
    pub fn is_task(&self) -> bool {
        !self.event
    }

    /// Whether it is a task that was completed as a whole. An occurrence can be done without that.
    pub(crate) fn is_done(&self) -> bool {
        self.is_task() && self.done_at.is_some()
    }

    /// Whether it is in the Trash.
    pub fn is_trashed(&self) -> bool {
        self.trashed_at.is_some()
    }

    /// Whether it starts at a time of day, and not on a whole day or never.
    pub fn is_timed(&self) -> bool {
        self.start.as_ref().is_some_and(|start| !start.is_day())
    }

    /// Whether it has a start or a deadline, from which a [`Reminder::Before`] can count.
    pub fn is_dated(&self) -> bool {
        self.start.is_some() || self.deadline.is_some()
    }

    /// How many checklist entries are ticked, and how many there are. `None` without a checklist.
    pub fn checklist_progress(&self) -> Option<(usize, usize)> {
        let done = self.checklist.iter().filter(|step| step.done).count();
        (!self.checklist.is_empty()).then_some((done, self.checklist.len()))
    }

    /// Whether it happens more than once.
    #[doc(alias = "is_recurring")]
    pub fn is_series(&self) -> bool {
        self.start.is_some()
            && (self.repeat.is_some() || !self.extra.is_empty() || !self.overrides.is_empty())
    }
}

impl Step {
    pub(crate) fn rank(&self) -> &str {
        if self.order.is_empty() { &self.key } else { &self.order }
    }
}

impl Conflict {
    /// The field that the text was in. `None` for one that this release does not know.
    pub fn known_field(&self) -> Option<ConflictField> {
        match self.field.as_str() {
            "title" => Some(ConflictField::Title),
            "notes" => Some(ConflictField::Notes),
            _ => None,
        }
    }

    /// When the text was written. `None` if it came from a client that writes no clocks.
    pub fn written_at(&self) -> Option<Timestamp> {
        (self.at.as_second() > 0).then_some(self.at)
    }
}

impl Priority {
    /// The priority written as 1, 2 or 3.
    pub fn from_number(number: u8) -> Option<Self> {
        [Self::High, Self::Medium, Self::Low].into_iter().find(|level| *level as u8 == number)
    }
}

impl Visibility {
    /// `private`, `semi` or `public`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Private => "private",
            Self::Semi => "semi",
            Self::Public => "public",
        }
    }
}
