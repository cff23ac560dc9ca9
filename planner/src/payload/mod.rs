//! What a row holds, and the one rule that merges two versions of it.
//!
//! A payload is a set of paths, each with a value, a clock or both. The rule knows nothing of
//! items, so it also merges fields and kinds that a later version adds. `docs/format.md` states it.

mod check;
mod clock;
mod deletion;
mod json;
mod pruning;
mod texts;
mod undo;

#[cfg(test)]
mod tests;

use std::{collections::BTreeMap, ops::Bound};

use serde_json::Value;

use self::clock::Clock;
pub use self::{clock::Writer, deletion::Sent};
use crate::change::{Edit, Path};

/// One version of a row. Two are equal if their values and clocks are, however they were spelled.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Payload {
    /// No slot lacks both a clock and a value, and no field has a slot beside those of its entries.
    slots: BTreeMap<Path, Slot>,
}

#[derive(Debug, Clone, Default, PartialEq)]
struct Slot {
    clock: Clock,
    value: Option<Value>,
}

/// The bytes are not a JSON object.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("a payload is a JSON object")]
pub struct BadPayload;

impl Slot {
    fn beats(&self, other: &Self) -> bool {
        let canonical = |slot: &Self| slot.value.as_ref().map(Value::to_string);
        match self.clock.cmp(&other.clock) {
            order if order.is_ne() => order.is_gt(),
            _ => self.value != other.value && canonical(self) > canonical(other),
        }
    }
}

impl Payload {
    /// The value at a path. A tag that is set is `true`.
    pub fn get(&self, path: &str) -> Option<&Value> {
        self.slots.get(path)?.value.as_ref()
    }

    /// The keys and values of an object field, or the tags, in order.
    pub fn entries(&self, field: &str) -> impl Iterator<Item = (&str, &Value)> {
        let skip = field.len() + 1;
        self.below(field)
            .filter_map(move |(path, slot)| Some((path.get(skip..)?, slot.value.as_ref()?)))
    }

    /// Takes from `other` every path on which it is later. Commutative, associative and idempotent.
    pub fn merge(&mut self, other: &Self) {
        for (path, theirs) in &other.slots {
            self.offer(path, theirs);
        }
    }

    /// Makes the writes of `edit` under one clock, later than any that they replace, and returns
    /// the edit that undoes them. Returns `None`, and stamps nothing, if no value would change.
    ///
    /// Writing a whole object, or all of `tags`, writes its entries and clears the others.
    pub fn apply(&mut self, edit: &Edit, writer: &Writer, now_ms: u64) -> Option<Edit> {
        let mut writes = BTreeMap::new();
        for (path, value) in &edit.writes {
            self.spread(path, value.clone(), &mut writes);
        }
        let changes = |path: &str, value: &Option<Value>| self.get(path) != value.as_ref();
        // A text belongs with nothing else, and stamping it again could beat a real edit.
        writes.retain(|path, value| !texts::FIELDS.contains(&&**path) || changes(path, value));
        if !writes.iter().any(|(path, value)| changes(path, value)) {
            return None;
        }
        let undo = writes.keys().map(|path| (path.clone(), self.get(path).cloned())).collect();
        self.add_seen(&mut writes, writer);

        let clock_at =
            |path: &Path| self.slots.get(path).map(|slot| &slot.clock).or(self.pruned_up_to());
        let replaced = writes.keys().filter_map(clock_at).max();
        let clock = writer.clock_after(replaced, now_ms);
        for (path, value) in writes {
            self.put(path, Slot { clock: clock.clone(), value });
        }
        Some(Edit { id: edit.id, writes: undo })
    }

    /// Turns one write into writes of single paths.
    fn spread(&self, path: &str, value: Option<Value>, writes: &mut BTreeMap<Path, Option<Value>>) {
        let (field, _) = split(path);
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
        if self.below(path).next().is_some() && path == field {
            writes.remove(path);
        }
    }

    fn offer(&mut self, path: &str, slot: &Slot) {
        if self.slots.get(path).is_none_or(|ours| slot.beats(ours)) {
            self.put(path.to_owned(), slot.clone());
        }
    }

    /// A field that has ever had an entry stays an object. Were it to depend on which entries are
    /// left, the order of merges would matter.
    fn put(&mut self, path: Path, slot: Slot) {
        match split(&path) {
            (field, Some(_)) => drop(self.slots.remove(field)),
            (field, None) if self.below(field).next().is_some() => return,
            (_, None) => {}
        }
        self.slots.insert(path, slot);
    }

    /// The slots of a field's entries, cleared ones too.
    fn below(&self, field: &str) -> impl Iterator<Item = (&Path, &Slot)> {
        let from_field = self.slots.range::<str, _>((Bound::Excluded(field), Bound::Unbounded));
        from_field
            .take_while(move |(path, _)| path.starts_with(field))
            .filter(move |(path, _)| path.as_bytes().get(field.len()) == Some(&b'/'))
    }
}

/// A path's field and, if it names an entry, the key.
fn split(path: &str) -> (&str, Option<&str>) {
    path.split_once('/').map_or((path, None), |(field, key)| (field, Some(key)))
}
