//! Size limits for items, and the error for an edit that is refused.

use crate::item::Item;

/// Characters in a title, a place or a checklist entry.
pub const LINE: usize = 1_000;
/// Bytes of notes, as UTF-8.
pub const NOTES_BYTES: usize = 64 * 1024;
/// Characters in a tag or in a list's name.
pub const NAME: usize = 100;
/// Tags on one item.
pub const TAGS: usize = 50;
/// Entries in one checklist.
pub const CHECKLIST: usize = 300;
/// Reminders on one item.
pub const REMINDERS: usize = 20;

/// The error for an edit that was not made. Nothing has changed. `Display` is a sentence for the
/// user, in English.
#[doc(alias = "EditError", alias = "ValidationError")]
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refused {
    /// A text is over its limit.
    #[error("{what} can have up to {limit} characters, so this was not saved. Shorten it.")]
    TooLong {
        /// The subject of the sentence: "A title".
        what: &'static str,
        /// The most that is allowed.
        limit: usize,
    },
    /// The notes are over [`NOTES_BYTES`].
    #[error(
        "Notes can hold 64 KB, about 10,000 words, so these were not saved. \
         Shorten them, or move a part to another item."
    )]
    NotesTooLong,
    /// The item has too many of something.
    #[error("An item can have up to {limit} {what}, so this was not saved. Remove some first.")]
    TooMany {
        /// A plural: "tags".
        what: &'static str,
        /// The most that is allowed.
        limit: usize,
    },
    /// The item would outgrow its row.
    #[error(
        "This item has grown too large, so the change was not saved. \
         Shorten its notes or checklist, or start a new item."
    )]
    TooLarge,
    /// A list or a tag was given no name.
    #[error("A name cannot be empty. Type one.")]
    NoName,
    /// The end is before the start.
    #[error("The end is before the start, so the time was not changed. Choose a later end.")]
    EndBeforeStart,
    /// Latitude or longitude is out of range.
    #[error("That is not a place on Earth. Latitude is -90 to 90, and longitude -180 to 180.")]
    NotOnEarth,
    /// The item or list no longer exists.
    #[error("This was deleted, perhaps on another device, so nothing was changed.")]
    Gone,
    /// An undo or redo would write over a later edit.
    #[error("It has been changed since, perhaps on another device, and that change stays.")]
    ChangedSince,
}

/// Which limit a [`Refused::TooLong`] or a [`Refused::TooMany`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Characters in a title.
    TitleLength,
    /// Characters in the name of a place.
    PlaceLength,
    /// Characters in a tag.
    TagLength,
    /// Characters in a checklist entry.
    StepLength,
    /// Characters in a list's name.
    ListNameLength,
    /// Tags on one item.
    TagCount,
    /// Entries in one checklist.
    StepCount,
    /// Reminders on one item.
    ReminderCount,
}

impl Limit {
    const ALL: [Self; 8] = [
        Self::TitleLength,
        Self::PlaceLength,
        Self::TagLength,
        Self::StepLength,
        Self::ListNameLength,
        Self::TagCount,
        Self::StepCount,
        Self::ReminderCount,
    ];

    /// The most that is allowed.
    pub fn max(self) -> usize {
        match self {
            Self::TitleLength | Self::PlaceLength | Self::StepLength => LINE,
            Self::TagLength | Self::ListNameLength => NAME,
            Self::TagCount => TAGS,
            Self::StepCount => CHECKLIST,
            Self::ReminderCount => REMINDERS,
        }
    }

    /// The `what` of its refusal.
    fn english(self) -> &'static str {
        match self {
            Self::TitleLength => "A title",
            Self::PlaceLength => "A place",
            Self::TagLength => "A tag",
            Self::StepLength => "A checklist entry",
            Self::ListNameLength => "A list's name",
            Self::TagCount => "tags",
            Self::StepCount => "checklist entries",
            Self::ReminderCount => "reminders",
        }
    }

    pub(crate) fn check_length(self, text: &str) -> Result<(), Refused> {
        let limit = self.max();
        // No character is shorter than a byte, so most texts need no counting.
        let fits = text.len() <= limit || text.chars().nth(limit).is_none();
        if fits { Ok(()) } else { Err(Refused::TooLong { what: self.english(), limit }) }
    }

    /// An item that had too many `before` may keep them, but gets no more.
    fn check_count(self, count: usize, before: usize) -> Result<(), Refused> {
        let limit = self.max();
        let fits = count <= limit.max(before);
        if fits { Ok(()) } else { Err(Refused::TooMany { what: self.english(), limit }) }
    }
}

impl Refused {
    /// The limit that a `TooLong` or a `TooMany` names in English, for a front end with its own words.
    pub fn limit(&self) -> Option<Limit> {
        let (Self::TooLong { what, .. } | Self::TooMany { what, .. }) = self else { return None };
        Limit::ALL.into_iter().find(|limit| limit.english() == *what)
    }
}

impl Item {
    /// Checks a new item against the limits.
    pub fn check(&self) -> Result<(), Refused> {
        self.check_since(&Self::default())
    }

    /// Checks only what differs from `old`, so that an item which a merge or another client took
    /// past a limit can still be ticked, moved and trimmed.
    pub(crate) fn check_since(&self, old: &Self) -> Result<(), Refused> {
        check_texts(
            (self.title != old.title).then_some(&self.title),
            (self.notes != old.notes).then_some(&self.notes),
            (self.location.label != old.location.label).then_some(&self.location.label),
        )?;
        for (slot, own) in &self.overrides {
            if old.overrides.get(slot) != Some(own) {
                let place = own.location.as_ref().map(|location| &location.label);
                check_texts(own.title.as_ref(), own.notes.as_ref(), place)?;
            }
        }
        for tag in self.tags.difference(&old.tags) {
            Limit::TagLength.check_length(tag)?;
        }
        for step in self.checklist.iter().filter(|step| !old.checklist.contains(step)) {
            Limit::StepLength.check_length(&step.text)?;
        }
        Limit::TagCount.check_count(self.tags.len(), old.tags.len())?;
        Limit::StepCount.check_count(self.checklist.len(), old.checklist.len())?;
        Limit::ReminderCount.check_count(self.reminders.len(), old.reminders.len())?;
        let on_earth = |(lat, lng): (f64, f64)| lat.abs() <= 90.0 && lng.abs() <= 180.0;
        if !self.location.point.is_none_or(on_earth) {
            return Err(Refused::NotOnEarth);
        }
        Ok(())
    }
}

fn check_texts(
    title: Option<&String>,
    notes: Option<&String>,
    place: Option<&String>,
) -> Result<(), Refused> {
    title.map_or(Ok(()), |title| Limit::TitleLength.check_length(title))?;
    place.map_or(Ok(()), |place| Limit::PlaceLength.check_length(place))?;
    match notes {
        Some(notes) if notes.len() > NOTES_BYTES => Err(Refused::NotesTooLong),
        _ => Ok(()),
    }
}
