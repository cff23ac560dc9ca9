//! Importing more than the account has room for, and taking it back.

use std::collections::BTreeMap;

use planner::{
    change::{Change, Edit},
    id::Id,
};
use vault::{Problem, Vault};

use super::theme::{End, Theme, Turn, edit, item};
use crate::history::journal::Tab;

/// Room for about 90 small rows.
pub const BYTES: usize = 56 * 1024;
const FILE_ROWS: u8 = 100;
/// These fit in the end only if the imported rows have given their room back.
const NEW_ROWS: u8 = 25;

#[derive(Default)]
pub struct Quota {
    undos: BTreeMap<Tab, Change>,
}

fn imported(number: u8) -> Id {
    Id([number; 16])
}

fn new(number: u8) -> Id {
    Id([FILE_ROWS + number; 16])
}

fn delete_imported(vault: &Vault) {
    edit(vault, |editor| {
        (0..FILE_ROWS).for_each(|number| editor.delete_for_ever(imported(number)))
    });
}

impl Theme for Quota {
    fn act(&mut self, turn: &mut Turn) -> Option<&'static str> {
        match turn.world.below(6) {
            0..2 => {
                let ids = (0..[60, FILE_ROWS][turn.world.below(2)]).map(imported);
                let edits = ids.filter(|id| turn.item(*id).is_none()).map(|id| {
                    Edit::new(id).clear("purged").clear("trashed_at").set("title", "Imported")
                });
                self.undos.insert(turn.tab, turn.vault.apply(edits.collect()).unwrap());
                Some("imports")
            }
            2..5 => turn.vault.apply(self.undos.remove(&turn.tab)?).ok().map(|_| "imports undone"),
            _ => {
                delete_imported(turn.vault);
                Some("imports deleted")
            }
        }
    }

    fn follow_advice(&mut self, vault: &Vault) {
        if matches!(vault.status().problem, Some(Problem::Refused(_))) {
            delete_imported(vault);
        }
    }

    fn finish(&mut self, vault: &Vault) {
        delete_imported(vault);
        let edits = (0..NEW_ROWS).map(|number| Edit::new(new(number)).set("title", "New"));
        vault.apply(edits.collect()).unwrap();
    }

    fn check(&self, end: &End) {
        assert!((0..NEW_ROWS).all(|number| end.items.contains_key(&new(number))));
        let left = (0..FILE_ROWS).filter_map(|number| item(&end.vaults[0], imported(number)));
        assert_eq!(left.count(), 0, "a deleted item came back");
    }
}
