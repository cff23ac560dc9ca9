//! The `Theme` trait, and what a theme is given to act and to check with.

use std::collections::BTreeMap;

use jiff::{Timestamp, ZonedDateTime, tz::TimeZone};
use planner::{change::Change, editor::Editor, id::Id, item::Item};
use vault::Vault;

use crate::{
    World,
    history::journal::{Journal, Mark, Tab},
};

/// One kind of use. It plays on rows of its own, and has its own rule for what must come of them.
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
    /// Adds to the tally of what happened.
    pub count: &'a dyn Fn(&'static str, usize),
    /// Notes that a rule was checked against a case that it applies to.
    pub checked: &'a dyn Fn(&'static str),
}

impl Turn<'_> {
    pub fn item(&self, id: Id) -> Option<Item> {
        item(self.vault, id)
    }

    /// Stands for the edit that was just made.
    pub fn mark(&mut self) -> Mark {
        self.journal.mark(self.tab)
    }
}

impl End<'_> {
    /// Whether the person was told that the edit is saved, so that it must have held.
    pub fn was_saved(&self, mark: Mark) -> bool {
        self.journal.was_saved(mark, self.restored)
    }
}

pub fn item(vault: &Vault, id: Id) -> Option<Item> {
    vault.read(|planner| planner.item(id).map(|item| Item::clone(item)))
}

/// Makes a change as the app does, and returns what undoes it. It must not be refused.
pub fn edit(vault: &Vault, act: impl FnOnce(&mut Editor)) -> Change {
    let (now, fresh) = (ZonedDateTime::new(Timestamp::UNIX_EPOCH, TimeZone::UTC), vault.new_id());
    let change = vault.read(|planner| {
        let mut editor = planner.editor(&now, fresh);
        act(&mut editor);
        editor.finish()
    });
    change.and_then(|change| vault.apply(change)).expect("an item is jammed")
}
