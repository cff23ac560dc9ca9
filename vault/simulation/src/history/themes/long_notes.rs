//! Typing in a long note on several devices, until its other versions fill the row.

use std::collections::BTreeMap;

use planner::{change::Edit, id::Id, limits::NOTES_BYTES, occurrence::Entry};
use vault::{RefusedText, Vault};

use super::theme::{End, Theme, Turn, edit, item};
use crate::history::journal::Mark;

#[derive(Default)]
pub struct LongNotes {
    row: Option<Id>,
    keys: usize,
    /// The last text that was refused on each device.
    refused: BTreeMap<usize, (String, Mark)>,
}

impl Theme for LongNotes {
    fn prepare(&mut self, vault: &Vault) {
        let row = *self.row.insert(vault.new_id());
        vault.apply(vec![Edit::new(row).set("title", "Diary").set("notes", "")]).unwrap();
    }

    fn act(&mut self, turn: &mut Turn) -> Option<&'static str> {
        let (row, before) = (self.row?, turn.item(self.row?)?);
        self.keys += 1;
        let text = format!("{}{}", "x".repeat(NOTES_BYTES - 10), self.keys);
        // The field has shown the text of another device, or still shows an earlier one.
        let started_from = if turn.world.below(2) == 0 { &*before.notes } else { "" };
        let change = vec![Edit::new(row).set("notes", &*text)];
        if turn.vault.apply_typed(change, "notes", started_from).is_ok() {
            return Some("long notes typed");
        }
        assert_eq!(turn.item(row).as_ref(), Some(&before), "a refused edit changed its item");
        let (place, started_from) = (format!("tab {}", turn.tab.1), started_from.to_owned());
        let refused = RefusedText { item: row, place, started_from, text: text.clone() };
        turn.vault.keep_refused_text(refused);
        self.refused.insert(turn.tab.0, (text, turn.mark()));
        Some("texts refused")
    }

    fn follow_advice(&mut self, vault: &Vault) {
        for row in vault.status().oversized {
            let (entry, versions) = (Entry::from(row), item(vault, row).unwrap().conflicts);
            edit(vault, |editor| {
                versions.iter().for_each(|lost| editor.settle_conflict(entry, &lost.key, false));
            });
        }
    }

    fn check(&self, end: &End) {
        for (device, (text, mark)) in &self.refused {
            let is_kept = end.vaults[*device].refused_texts().iter().any(|kept| kept.text == *text);
            if end.was_saved(*mark) {
                assert!(is_kept, "lost a text that was refused");
                (end.checked)("a refused text is kept");
            }
        }
        assert!(end.items.contains_key(&self.row.unwrap()));
    }
}
