//! One checklist on which steps come and go, as on a shopping list.

use planner::{change::Edit, editor::Scope, id::Id, item::Item};
use vault::Vault;

use super::theme::{End, Theme, Turn, edit};
use crate::history::journal::Mark;

/// Added, ticked and removed in one go. That is more than a row remembers.
const ERRANDS: usize = 45;
/// What a row may take beside its steps, and for each of them.
const SPARE_BYTES: usize = 8_000;
const STEP_BYTES: usize = 250;

#[derive(Default)]
pub struct Checklist {
    row: Option<Id>,
    steps: Vec<Step>,
}

struct Step {
    text: String,
    added: Mark,
    removals: Vec<Mark>,
}

fn change(vault: &Vault, row: Id, change: impl FnOnce(&mut Item)) {
    edit(vault, |editor| _ = editor.update(row.into(), Scope::All, change));
}

impl Theme for Checklist {
    fn prepare(&mut self, vault: &Vault) {
        let row = *self.row.insert(vault.new_id());
        vault.apply(vec![Edit::new(row).set("title", "Shopping")]).unwrap();
    }

    fn act(&mut self, turn: &mut Turn) -> Option<&'static str> {
        let (row, vault) = (self.row?, turn.vault);
        let shown = turn.item(row)?.checklist;
        match turn.world.below(8) {
            0..4 => {
                let (text, key) = (format!("step {}", self.steps.len()), vault.new_id());
                change(vault, row, |item| _ = item.insert_step(usize::MAX, &*text, key));
                self.steps.push(Step { text, added: turn.mark(), removals: Vec::new() });
                Some("steps added")
            }
            4..7 => {
                let chosen = shown.get(turn.world.below(shown.len().max(1)))?;
                change(vault, row, |item| item.remove_step(&chosen.key));
                let step = self.steps.iter_mut().find(|step| step.text == chosen.text)?;
                step.removals.push(turn.mark());
                Some("steps removed")
            }
            _ => {
                let keys = [(); ERRANDS].map(|()| vault.new_id());
                change(vault, row, |item| {
                    for key in keys {
                        let key = item.insert_step(usize::MAX, "errand", key).key.clone();
                        item.step_mut(&key).unwrap().done = true;
                    }
                });
                change(vault, row, |item| item.checklist.retain(|step| step.text != "errand"));
                Some("bursts of steps")
            }
        }
    }

    fn finish(&mut self, vault: &Vault) {
        change(vault, self.row.unwrap(), |item| item.title = "Groceries".into());
    }

    fn check(&self, end: &End) {
        let row = self.row.unwrap();
        let present = &end.items[&row].checklist;
        for step in &self.steps {
            let is_present = present.iter().any(|shown| shown.text == step.text);
            if step.removals.is_empty() && end.was_saved(step.added) {
                assert!(is_present, "lost {}", step.text);
                (end.checked)("a saved step is present");
            }
            // Where a device cannot tell a pruned step from a new one, it keeps it.
            let came_back = is_present && step.removals.iter().any(|mark| end.was_saved(*mark));
            (end.count)("removed steps that came back", usize::from(came_back));
        }
        let (_, json) = end.vaults[0].payloads().into_iter().find(|(id, _)| *id == row).unwrap();
        let allowed = SPARE_BYTES + STEP_BYTES * present.len();
        assert!(json.len() <= allowed, "a row outgrew what it holds: {} bytes", json.len());
    }
}
