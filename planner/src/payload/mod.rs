//! A row's content (its payload), and the field-by-field merge of two versions of it.
//!
//! A payload maps paths to last-writer-wins registers, which makes it a CRDT. A path is a field, a
//! tag or one entry of an object, and a register is a value with the clock of its last write. A
//! merge keeps the later register for each path. So edits of different fields both survive, and
//! devices agree whatever the order in which they merge.
//!
//! The rule knows nothing of items, so it also merges fields and kinds that a later release adds.
//! `docs/format.md` states it. [`Payload::merged_with`] is what sync calls: it adds the handling of
//! lost texts, pruned clocks and deleted items.

mod apply;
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
use crate::change::Path;

/// One version of a row. Two are equal if their values and clocks are, however they were spelled.
#[doc(alias = "CRDT")]
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Payload {
    /// No register lacks both a clock and a value, and no field has one beside those of its entries.
    registers: BTreeMap<Path, Register>,
}

/// A last-writer-wins register. A cleared path keeps its clock, or an older value would come back.
#[derive(Debug, Clone, Default, PartialEq)]
struct Register {
    clock: Clock,
    value: Option<Value>,
}

/// The bytes are not a JSON object.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("a payload is a JSON object")]
pub struct BadPayload;

impl Register {
    fn beats(&self, other: &Self) -> bool {
        let canonical = |register: &Self| register.value.as_ref().map(Value::to_string);
        match self.clock.cmp(&other.clock) {
            order if order.is_ne() => order.is_gt(),
            // Equal clocks, as when neither has one. Any order will do that every device shares,
            // and a value beats none.
            _ => self.value != other.value && canonical(self) > canonical(other),
        }
    }
}

impl Payload {
    /// The value at a path. A tag that is set is `true`.
    pub fn get(&self, path: &str) -> Option<&Value> {
        self.registers.get(path)?.value.as_ref()
    }

    /// The keys and values of an object field, or the tags, in order.
    pub fn entries(&self, field: &str) -> impl Iterator<Item = (&str, &Value)> {
        let skip = field.len() + 1;
        self.entry_registers(field)
            .filter_map(move |(path, register)| Some((path.get(skip..)?, register.value.as_ref()?)))
    }

    /// Merges field by field: takes from `other` every path on which it is later. Commutative,
    /// associative and idempotent.
    ///
    /// ```
    /// # use planner::{change::Edit, id::Id, payload::{Payload, Writer}};
    /// let edit = || Edit::new(Id([0; 16]));
    /// let (mut laptop, mut phone) = (Payload::default(), Payload::default());
    /// laptop.apply(&edit().set("priority", 1).set("tags/ski", true), &Writer::new([1; 4]), 1_000);
    /// phone.apply(&edit().set("priority", 3).set("tags/wax", true), &Writer::new([2; 4]), 2_000);
    ///
    /// laptop.merge(&phone);
    /// assert_eq!(laptop.get("priority"), Some(&3.into())); // the later write
    /// assert_eq!(laptop.entries("tags").count(), 2); // each tag is a path of its own
    /// ```
    pub fn merge(&mut self, other: &Self) {
        // A path that `other` lacks is left alone: only a clock without a value means "removed".
        for (path, theirs) in &other.registers {
            self.merge_register(path, theirs);
        }
    }

    /// Takes `register` for `path` if it beats the one that is there.
    fn merge_register(&mut self, path: &str, register: &Register) {
        if self.registers.get(path).is_none_or(|ours| register.beats(ours)) {
            self.put(path.to_owned(), register.clone());
        }
    }

    /// Sets the register at `path`. A field that has ever had an entry stays an object: were that
    /// to depend on which entries are left, the order of merges would matter.
    fn put(&mut self, path: Path, register: Register) {
        match split(&path) {
            (field, Some(_)) => drop(self.registers.remove(field)),
            (field, None) if self.entry_registers(field).next().is_some() => return,
            (_, None) => {}
        }
        self.registers.insert(path, register);
    }

    /// The registers of a field's entries, cleared ones too.
    fn entry_registers(&self, field: &str) -> impl Iterator<Item = (&Path, &Register)> {
        let from_field = self.registers.range::<str, _>((Bound::Excluded(field), Bound::Unbounded));
        from_field
            // `list-b` sorts between `list` and `list/x`, so the run cannot end at the first
            // non-entry.
            .take_while(move |(path, _)| path.starts_with(field))
            .filter(move |(path, _)| path.as_bytes().get(field.len()) == Some(&b'/'))
    }
}

/// A path's field and, if it names an entry, the key.
fn split(path: &str) -> (&str, Option<&str>) {
    path.split_once('/').map_or((path, None), |(field, key)| (field, Some(key)))
}
