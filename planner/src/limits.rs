//! How much an item may hold, and what the user is told past that.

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

/// Why an edit was not made. Nothing has changed, and the text is fit to show.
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

pub(crate) fn check_length(what: &'static str, text: &str, limit: usize) -> Result<(), Refused> {
    let fits = text.len() <= limit || text.chars().nth(limit).is_none();
    if fits { Ok(()) } else { Err(Refused::TooLong { what, limit }) }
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
            check_length("A tag", tag, NAME)?;
        }
        for step in self.checklist.iter().filter(|step| !old.checklist.contains(step)) {
            check_length("A checklist entry", &step.text, LINE)?;
        }
        for (what, count, before, limit) in [
            ("tags", self.tags.len(), old.tags.len(), TAGS),
            ("checklist entries", self.checklist.len(), old.checklist.len(), CHECKLIST),
            ("reminders", self.reminders.len(), old.reminders.len(), REMINDERS),
        ] {
            if count > limit.max(before) {
                return Err(Refused::TooMany { what, limit });
            }
        }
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
    title.map_or(Ok(()), |title| check_length("A title", title, LINE))?;
    place.map_or(Ok(()), |place| check_length("A place", place, LINE))?;
    match notes {
        Some(notes) if notes.len() > NOTES_BYTES => Err(Refused::NotesTooLong),
        _ => Ok(()),
    }
}
