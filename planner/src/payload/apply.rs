//! Applies a local edit to a payload: stamps what it writes with a clock, and returns its inverse.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{Payload, Register, Writer, json, split, texts};
use crate::change::{Edit, Path};

impl Payload {
    /// Makes the writes of `edit` under one clock, later than any that they replace, and returns
    /// the edit that undoes them. Returns `None`, and stamps nothing, if no value would change.
    ///
    /// Writing a whole object, or all of `tags`, writes its entries and clears the others.
    pub fn apply(&mut self, edit: &Edit, writer: &Writer, now_ms: u64) -> Option<Edit> {
        let mut writes = BTreeMap::new();
        for (path, value) in &edit.writes {
            self.expand_write(path, value.clone(), &mut writes);
        }
        let changes = |path: &str, value: &Option<Value>| self.get(path) != value.as_ref();
        // A text belongs with nothing else, and stamping it again could beat a real edit.
        writes.retain(|path, value| !texts::FIELDS.contains(&&**path) || changes(path, value));
        if !writes.iter().any(|(path, value)| changes(path, value)) {
            return None;
        }
        let undo = writes.keys().map(|path| (path.clone(), self.get(path).cloned())).collect();
        self.add_seen(&mut writes, writer);

        // One clock for all writes, so that values which belong together win or lose together. It
        // is later than all that they replace, so an edit beats what its author saw even if this
        // device's time is behind.
        let clock_at = |path: &Path| {
            self.registers.get(path).map(|register| &register.clock).or(self.pruned_up_to())
        };
        let replaced = writes.keys().filter_map(clock_at).max();
        let clock = writer.clock_after(replaced, now_ms);
        for (path, value) in writes {
            self.put(path, Register { clock: clock.clone(), value });
        }
        Some(Edit { id: edit.id, writes: undo })
    }

    /// Turns one write into writes of single paths.
    fn expand_write(
        &self,
        path: &str,
        value: Option<Value>,
        writes: &mut BTreeMap<Path, Option<Value>>,
    ) {
        let (field, _) = split(path);
        // These belong to the merge. An edit that wrote them could make itself win for ever.
        if field == json::CLOCKS || field == texts::SEEN {
            return;
        }
        if path == field {
            writes.retain(|earlier, _| split(earlier).0 != field);
            let entries = self.entries(field);
            writes.extend(entries.map(|(key, _)| (format!("{field}/{key}"), None)));
        }
        let mut cleared = true;
        json::flatten(path.to_owned(), value.unwrap_or_default(), &mut |path, value| {
            cleared = false;
            writes.insert(path, Some(value));
        });
        if cleared {
            writes.insert(path.to_owned(), None);
        }
        if self.entry_registers(path).next().is_some() && path == field {
            writes.remove(path);
        }
    }
}
