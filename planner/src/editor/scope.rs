//! Which occurrences of a recurring item an edit applies to: this one, the following, or all.

use jiff::ZonedDateTime;

use crate::{
    Planner,
    item::{Item, Slot},
    occurrence::Entry,
};

/// Which occurrences of a series an edit is for. An item that happens once ignores it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// This one. It can have its own title, notes, place and time; the rest is the series'.
    This,
    /// This and the following, which become a series of their own.
    Following,
    /// The whole series.
    All,
}

impl Scope {
    /// The scope for an entry among several that are selected: an occurrence goes alone, and a
    /// series as a whole.
    pub fn as_shown(entry: Entry) -> Self {
        if entry.slot.is_some() { Self::This } else { Self::All }
    }

    /// The scope that typing in a title, notes or place starts with: this one for an occurrence that
    /// has a title or notes of its own already, and else all.
    pub fn for_texts(item: &Item, slot: Option<Slot>) -> Self {
        let own = slot.and_then(|slot| item.overrides.get(&slot));
        let has_texts = own.is_some_and(|own| own.title.is_some() || own.notes.is_some());
        if has_texts { Self::This } else { Self::All }
    }

    /// This scope if [`Planner::scopes`] still offers it, and else all. After a split, the following
    /// occurrences are all that their series has.
    #[must_use]
    pub fn among(self, offered: &[Self]) -> Self {
        if offered.contains(&self) { self } else { Self::All }
    }
}

impl Planner {
    /// The scopes that differ for `entry`. With fewer than two there is nothing to ask the user.
    pub fn scopes(&self, entry: Entry, now: &ZonedDateTime) -> &'static [Scope] {
        let shown = self.occurrence(entry, now).filter(|occurrence| !occurrence.item.is_trashed());
        match shown.and_then(|occurrence| occurrence.item.series_start().zip(occurrence.slot)) {
            None => &[Scope::All],
            // From the first occurrence on, "following" is the same as "all".
            Some((anchor, slot)) if slot.start(anchor).wall() <= anchor.wall() => {
                &[Scope::This, Scope::All]
            }
            Some(_) => &[Scope::This, Scope::Following, Scope::All],
        }
    }
}
