//! Restoring, editing and deleting for ever, on different devices at once.

use planner::{change::Edit, id::Id};
use vault::Vault;

use super::theme::{End, Theme, Turn, edit};
use crate::history::journal::Mark;

const TITLE: &str = "Passport";
const NOTES: &str = "In the blue folder";

#[derive(Default)]
pub struct Trash(Vec<Trashed>);

struct Trashed {
    id: Id,
    restores: Vec<Mark>,
    deletions: Vec<Mark>,
    edited: bool,
}

impl Theme for Trash {
    fn prepare(&mut self, vault: &Vault) {
        for id in [(); 3].map(|()| vault.new_id()) {
            let item = Edit::new(id).set("title", TITLE).set("notes", NOTES).set("priority", 1);
            vault.apply(vec![item.set("trashed_at", 1)]).unwrap();
            self.0.push(Trashed { id, restores: Vec::new(), deletions: Vec::new(), edited: false });
        }
    }

    fn act(&mut self, turn: &mut Turn) -> Option<&'static str> {
        let chosen = turn.world.below(self.0.len());
        let trashed = &mut self.0[chosen];
        turn.item(trashed.id)?.trashed_at?;
        Some(match turn.world.below(6) {
            0..2 => {
                edit(turn.vault, |editor| editor.restore(trashed.id));
                trashed.restores.push(turn.mark());
                "items restored"
            }
            2 => {
                turn.vault.apply(vec![Edit::new(trashed.id).set("loc_label", "Attic")]).unwrap();
                trashed.edited = true;
                "edits in the Trash"
            }
            _ => {
                edit(turn.vault, |editor| editor.delete_for_ever(trashed.id));
                trashed.deletions.push(turn.mark());
                "items deleted for ever"
            }
        })
    }

    fn check(&self, end: &End) {
        for trashed in &self.0 {
            let item = end.items.get(&trashed.id);
            if trashed.restores.iter().any(|mark| end.was_saved(*mark)) {
                assert!(item.is_some_and(|item| item.trashed_at.is_none()), "lost a restored item");
                (end.checked)("a restored item is present");
            }
            let is_contested = trashed.edited || !trashed.restores.is_empty() || end.restored;
            if !is_contested && trashed.deletions.iter().any(|mark| end.was_saved(*mark)) {
                assert!(item.is_none(), "a deleted item came back");
                (end.checked)("a deleted item stays deleted");
            }
            let Some(item) = item else {
                assert!(!trashed.deletions.is_empty(), "lost an item that no one deleted");
                continue;
            };
            let is_whole =
                (&*item.title, &*item.notes) == (TITLE, NOTES) && item.priority.is_some();
            assert!(is_whole, "only a part of an item is left: {item:?}");
            (end.checked)("an item in or from the Trash is whole");
        }
    }
}
