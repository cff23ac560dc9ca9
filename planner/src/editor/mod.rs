//! Turns the user's actions (add, update, complete, move, delete) into a [`Change`].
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

mod add;
mod complete;
mod lists_and_tags;
mod normalize;
mod reorder;
mod retime;
mod scope;
mod split;
mod trash;
mod update;

use std::collections::BTreeMap;

use blake2::{Blake2b256, Digest};
use jiff::ZonedDateTime;

pub use self::scope::Scope;
use crate::{
    Planner,
    change::Change,
    id::Id,
    item::{Item, Visibility},
    limits::Refused,
    occurrence::{Entry, Viewer},
};

/// Gathers any number of actions into one change. Each sees what those before it did.
#[doc(alias = "transaction")]
#[derive(Debug)]
pub struct Editor<'a> {
    planner: &'a Planner,
    now: ZonedDateTime,
    viewer: Viewer,
    /// New ids are derived from this and `ids_made`.
    id_secret: Id,
    ids_made: usize,
    /// The items as the actions so far have left them.
    drafts: BTreeMap<Id, Item>,
    /// Edits of what is not an item, and of tombstones. They are made first.
    other_edits: Change,
    /// The first refusal. Actions cannot fail, so that a caller checks once, in `finish`.
    refused: Option<Refused>,
}

impl Planner {
    /// Begins a change. `fresh` is random, secret and never used again: new ids derive from it.
    pub fn editor(&self, now: &ZonedDateTime, fresh: Id) -> Editor<'_> {
        Editor {
            planner: self,
            now: now.clone(),
            viewer: now.into(),
            id_secret: fresh,
            ids_made: 0,
            drafts: BTreeMap::new(),
            other_edits: Change::new(),
            refused: None,
        }
    }
}

impl Editor<'_> {
    /// The change to apply, or why none of it can be made.
    pub fn finish(self) -> Result<Change, Refused> {
        self.refused.map_or(Ok(()), Err)?;
        let mut change = self.other_edits;
        for (id, item) in self.drafts {
            let old = self.planner.item(id);
            old.map_or_else(|| item.check(), |old| item.check_since(old))?;
            // Only what differs is written. A write of an equal value could beat another device's
            // edit.
            change.push(old.map_or_else(|| item.to_edit(id), |old| item.edit_since(old, id)));
        }
        change.retain(|edit| !edit.writes.is_empty());
        Ok(change)
    }

    fn item(&self, id: Id) -> Option<&Item> {
        self.drafts.get(&id).or_else(|| self.planner.item(id).map(|item| &**item))
    }

    /// A copy to change and put back into `drafts`, and the entry with its slot worked out.
    fn working_copy(&mut self, entry: Entry) -> Option<(Item, Entry)> {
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
        self.ids_made += 1;
        derive_id(self.id_secret, &self.ids_made.to_string())
    }
}

/// Derives an id by hashing, so that it reveals neither `secret` nor `label`.
fn derive_id(secret: Id, label: &str) -> Id {
    let hash = Blake2b256::new().chain_update(secret.0).chain_update(label).finalize();
    Id(std::array::from_fn(|at| hash[at]))
}

/// `item` without what ties it to its row, its imported file or its shared copy.
fn detached(item: Item) -> Item {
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
