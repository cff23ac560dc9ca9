//! What else a person does, each on rows of its own and with its own rule for what must come of it.

mod checklist;
mod long_notes;
mod quota;
mod trash;
mod undo;

use std::collections::BTreeMap;

use jiff::{Timestamp, ZonedDateTime, tz::TimeZone};
use planner::{change::Change, editor::Editor, id::Id, item::Item};
use vault::Vault;

use super::journal::{Journal, Mark, Tab};
use crate::World;

pub trait Theme {
    /// Makes the rows that every device starts with.
    fn prepare(&mut self, _vault: &Vault) {}

    /// Does one thing, and names it for the tally.
    fn act(&mut self, turn: &mut Turn) -> Option<&'static str>;

    /// Follows what the tab's status asks for, once nothing fails any more.
    fn follow_advice(&mut self, _vault: &Vault) {}

    /// The last edits, once all devices agree. They must come to agree again.
    fn finish(&mut self, _vault: &Vault) {}

    fn check(&self, end: &End);
}

/// The tab in which the person acts.
pub struct Turn<'a> {
    pub world: &'a World,
    pub vault: &'a Vault,
    pub tab: Tab,
    pub skewed: bool,
    pub journal: &'a mut Journal,
}

/// What all devices have agreed on.
pub struct End<'a> {
    pub items: &'a BTreeMap<Id, Item>,
    /// One tab of each device.
    pub vaults: Vec<Vault>,
    pub journal: &'a Journal,
    pub restored: bool,
    pub count: &'a dyn Fn(&'static str, usize),
}

impl Turn<'_> {
    fn item(&self, id: Id) -> Option<Item> {
        item(self.vault, id)
    }

    /// Stands for the edit that was just made.
    fn mark(&mut self) -> Mark {
        self.journal.mark(self.tab)
    }
}

impl End<'_> {
    /// Whether the person was told that the edit is saved, so that it must have held.
    fn was_saved(&self, mark: Mark) -> bool {
        self.journal.was_saved(mark, self.restored)
    }
}

/// The quota that the server must have for the history of `seed`, in bytes.
pub fn quota_for(seed: u64) -> usize {
    if seed.is_multiple_of(4) { quota::BYTES } else { 1 << 30 }
}

pub fn for_seed(seed: u64) -> Vec<Box<dyn Theme>> {
    fn theme<T: Theme + Default + 'static>() -> Box<dyn Theme> {
        Box::<T>::default()
    }
    match seed % 4 {
        0 => vec![theme::<quota::Quota>(), theme::<trash::Trash>(), theme::<undo::Undo>()],
        1 => vec![theme::<trash::Trash>(), theme::<undo::Undo>()],
        // Such rows are slow to merge.
        2 if seed % 16 == 2 => vec![theme::<long_notes::LongNotes>()],
        2 => vec![theme::<undo::Undo>()],
        _ => vec![theme::<checklist::Checklist>()],
    }
}

fn item(vault: &Vault, id: Id) -> Option<Item> {
    vault.read(|planner| planner.item(id).map(|item| Item::clone(item)))
}

/// Makes a change as the app does, and returns what undoes it. It must not be refused.
fn edit(vault: &Vault, act: impl FnOnce(&mut Editor)) -> Change {
    let (now, fresh) = (ZonedDateTime::new(Timestamp::UNIX_EPOCH, TimeZone::UTC), vault.new_id());
    let change = vault.read(|planner| {
        let mut editor = planner.editor(&now, fresh);
        act(&mut editor);
        editor.finish()
    });
    change.and_then(|change| vault.apply(change)).expect("an item is jammed")
}
