//! Undoing, while other devices write to the same fields.

use std::collections::BTreeMap;

use planner::{
    change::{Change, Edit},
    id::Id,
    item::Item,
};
use vault::Vault;

use super::theme::{End, Theme, Turn};
use crate::history::journal::{Mark, Tab};

const TITLE: &str = "Shed";

#[derive(Default)]
pub struct Undo {
    /// The first is there from the start.
    rows: Vec<Id>,
    writes: Vec<Write>,
    /// What each tab can undo, with the write that it takes back unless it is a new item.
    steps: BTreeMap<Tab, Vec<(Id, Option<usize>, Change)>>,
    skewed: bool,
}

struct Write {
    row: Id,
    is_notes: bool,
    value: String,
    mark: Mark,
    undone: bool,
}

impl Write {
    fn field<'a>(&self, item: &'a Item) -> &'a str {
        if self.is_notes { &item.notes } else { &item.location.label }
    }
}

impl Undo {
    fn undo(&mut self, turn: &Turn) -> Option<&'static str> {
        let (row, write, change) = self.steps.get_mut(&turn.tab)?.pop()?;
        let before = turn.item(row)?;
        let is_own = match write.map(|index| &mut self.writes[index]) {
            Some(write) => {
                write.undone = true;
                write.field(&before) == write.value
            }
            None => before.notes.is_empty() && before.location.label.is_empty(),
        };
        let _ = turn.vault.apply(change);
        if is_own {
            let is_undone = turn.item(row).as_ref() != Some(&before);
            assert!(is_undone || !before.conflicts.is_empty(), "an undo did nothing");
            return Some("undos");
        }
        assert_eq!(turn.item(row), Some(before), "an undo destroyed what it did not write");
        Some("undos held back")
    }
}

impl Theme for Undo {
    fn prepare(&mut self, vault: &Vault) {
        self.rows.push(vault.new_id());
        vault.apply(vec![Edit::new(self.rows[0]).set("title", TITLE)]).unwrap();
    }

    fn act(&mut self, turn: &mut Turn) -> Option<&'static str> {
        self.skewed |= turn.skewed;
        let (row, write, edit) = match turn.world.below(10) {
            0..4 => return self.undo(turn),
            4 if self.rows.len() < 4 => {
                let row = turn.vault.new_id();
                self.rows.push(row);
                (row, None, Edit::new(row).set("title", TITLE))
            }
            choice => {
                let row = self.rows[turn.world.below(self.rows.len())];
                turn.item(row)?;
                let (is_notes, index) = (choice % 2 == 0, self.writes.len());
                let value = format!("w{index}");
                let edit =
                    Edit::new(row).set(if is_notes { "notes" } else { "loc_label" }, &*value);
                self.writes.push(Write { row, is_notes, value, mark: turn.mark(), undone: false });
                (row, Some(index), edit)
            }
        };
        let undo = turn.vault.apply(vec![edit]).unwrap();
        self.steps.entry(turn.tab).or_default().push((row, write, undo));
        None
    }

    /// By right clocks, the last write to a field holds unless its own author took it back.
    fn check(&self, end: &End) {
        assert!(end.items.contains_key(&self.rows[0]), "lost an item that no one undid");
        for item in self.rows.iter().filter_map(|row| end.items.get(row)) {
            assert_eq!(item.title, TITLE, "only a part of an item is left");
        }
        let last: BTreeMap<_, _> =
            self.writes.iter().map(|write| ((write.row, write.is_notes), write)).collect();
        for write in last.values().filter(|write| !write.undone && end.was_saved(write.mark)) {
            let present = end.items.get(&write.row).map(|item| write.field(item));
            if !self.skewed {
                assert_eq!(present, Some(&*write.value), "an undo beat a later edit");
                (end.checked)("no undo beats a later edit");
            }
        }
    }
}
