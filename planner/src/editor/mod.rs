//! The user's actions, turned into a [`Change`].
//!
//! ```
//! # use planner::{Planner, id::Id, item::Item};
//! # let (planner, random) = (Planner::default(), Id([7; 16]));
//! let now = "2027-01-13T10:00[Europe/Oslo]".parse()?;
//! let mut editor = planner.editor(&now, random);
//! let milk = editor.add(Item { title: "Buy milk".into(), ..Item::default() });
//! editor.complete(milk.into());
//! assert_eq!(editor.finish()?.len(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arrange;
mod done;
mod groups;
mod retime;
mod split;
mod tidy;
mod trash;
mod update;

use std::collections::BTreeMap;

use blake2::{Blake2b256, Digest};
use jiff::ZonedDateTime;

use crate::{
    Planner,
    change::Change,
    id::Id,
    item::{Item, Reminder, Slot, Visibility},
    limits::Refused,
    occurrence::{Entry, Viewer},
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
    /// For one of several entries: an occurrence goes alone, and a series as a whole.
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

/// Gathers any number of actions into one change. Each sees what those before it did.
#[derive(Debug)]
pub struct Editor<'a> {
    planner: &'a Planner,
    now: ZonedDateTime,
    viewer: Viewer,
    fresh: Id,
    made: usize,
    drafts: BTreeMap<Id, Item>,
    /// Edits of what is not an item, and of tombstones. They are made first.
    others: Change,
    refused: Option<Refused>,
}

impl Planner {
    /// Begins a change. `fresh` is random, secret and never used again: new ids derive from it.
    pub fn editor(&self, now: &ZonedDateTime, fresh: Id) -> Editor<'_> {
        Editor {
            planner: self,
            now: now.clone(),
            viewer: now.into(),
            fresh,
            made: 0,
            drafts: BTreeMap::new(),
            others: Change::new(),
            refused: None,
        }
    }

    /// The scopes that differ for `entry`. With fewer than two there is nothing to ask the user.
    pub fn scopes(&self, entry: Entry, now: &ZonedDateTime) -> &'static [Scope] {
        let place = self.occurrence(entry, now).filter(|one| !one.item.is_trashed());
        match place.and_then(|one| one.item.anchor().zip(one.slot)) {
            None => &[Scope::All],
            Some((anchor, slot)) if slot.start(anchor).wall() <= anchor.wall() => {
                &[Scope::This, Scope::All]
            }
            Some(_) => &[Scope::This, Scope::Following, Scope::All],
        }
    }
}

impl Editor<'_> {
    /// The change to apply, or why none of it can be made.
    pub fn finish(self) -> Result<Change, Refused> {
        self.refused.map_or(Ok(()), Err)?;
        let mut change = self.others;
        for (id, item) in self.drafts {
            let old = self.planner.item(id);
            old.map_or_else(|| item.check(), |old| item.check_since(old))?;
            change.push(old.map_or_else(|| item.to_edit(id), |old| item.edit_since(old, id)));
        }
        change.retain(|edit| !edit.writes.is_empty());
        Ok(change)
    }

    /// Stores a new item. With a time and no reminder, it gets the one that the settings ask for.
    pub fn add(&mut self, mut draft: Item) -> Id {
        let (id, seed) = (self.new_id(), self.new_id());
        if draft.is_timed() && draft.reminders.is_empty() {
            let minutes = self.planner.settings().reminder_minutes;
            draft.reminders.extend(minutes.map(|minutes| Reminder::Before(minutes.into())));
        }
        self.tidy(&mut draft, &Item::default());
        tidy::repeat_by_whole_days(&mut draft);
        self.drafts.insert(id, draft.created(self.now.timestamp(), self.made, seed));
        id
    }

    /// Adds an open, private copy of one occurrence, which does not repeat.
    pub fn duplicate(&mut self, entry: Entry) -> Option<Id> {
        let original = self.item(entry.id)?.resolve(entry.slot, &self.viewer).to_item();
        let mut copy = Item { done_at: None, created_at: None, ..unrelated(original) };
        tidy::end_series(&mut copy);
        copy.completions.clear();
        copy.checklist.iter_mut().for_each(|step| step.done = false);
        Some(self.add(copy))
    }

    fn item(&self, id: Id) -> Option<&Item> {
        self.drafts.get(&id).or_else(|| self.planner.item(id).map(|item| &**item))
    }

    /// A copy to change and put back into `drafts`, and the entry with its slot worked out.
    fn take(&mut self, entry: Entry) -> Option<(Item, Entry)> {
        let Some(item) = self.item(entry.id) else { return self.refuse(Refused::Gone) };
        Some((item.clone(), item.resolve(entry.slot, &self.viewer).entry(entry.id)))
    }

    /// Changes the item as stored.
    fn change(&mut self, id: Id, change: impl FnOnce(&mut Item)) {
        if let Some(mut item) = self.item(id).cloned().or_else(|| self.refuse(Refused::Gone)) {
            change(&mut item);
            self.drafts.insert(id, item);
        }
    }

    fn refuse<T>(&mut self, why: Refused) -> Option<T> {
        self.refused.get_or_insert(why);
        None
    }

    fn new_id(&mut self) -> Id {
        self.made += 1;
        derive(self.fresh, &self.made.to_string())
    }
}

/// An id that says nothing of `secret` or `label`.
fn derive(secret: Id, label: &str) -> Id {
    let hash = Blake2b256::new().chain_update(secret.0).chain_update(label).finalize();
    Id(std::array::from_fn(|at| hash[at]))
}

/// Without what ties an item to its row, its file or its shared copy.
fn unrelated(item: Item) -> Item {
    Item {
        seed: None,
        uid: None,
        snooze: None,
        visibility: Visibility::Private,
        activity_id: None,
        trashed_at: None,
        purged: false,
        conflicts: Vec::new(),
        unread: Vec::new(),
        ..item
    }
}
