//! The precondition of an undo: the row must still hold what the undone edit wrote.
//!
//! It travels in the edit, as a write to a path that no payload takes. So it holds however a
//! [`Change`](crate::change::Change) is kept, cut up or joined.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use blake2::{Blake2b256, Digest};
use serde_json::{Value, json};

use crate::change::Edit;

// No edit can write below `clocks`, so a payload ignores this path.
const PATH: &str = "clocks/condition";

/// How the edit that is to be undone left its row.
pub(crate) struct Condition {
    /// A digest of the values at the paths that it wrote.
    pub values: String,
    /// It left the row without content.
    pub is_empty: bool,
    /// It found the row without content.
    pub was_empty: bool,
}

impl Condition {
    pub fn of(edit: &Edit) -> Option<Self> {
        let (_, value) = edit.writes.last().filter(|(path, _)| path == PATH)?;
        let [values, is_empty, was_empty] = value.as_ref()?.as_array()?.as_slice() else {
            return None;
        };
        Some(Self {
            values: values.as_str()?.to_owned(),
            is_empty: is_empty.as_bool()?,
            was_empty: was_empty.as_bool()?,
        })
    }

    /// Replaces the condition that `edit` has.
    pub fn put_on(self, mut edit: Edit) -> Edit {
        edit.writes.pop_if(|(path, _)| path == PATH);
        edit.set(PATH, json!([self.values, self.is_empty, self.was_empty]))
    }

    /// Hashes one value for each path of `edit`. `value` picks it, from the path and the write there.
    pub fn digest<'a>(
        edit: &'a Edit,
        value: impl Fn(&'a str, Option<&'a Value>) -> Option<&'a Value>,
    ) -> String {
        let writes = edit.writes.iter().filter(|(path, _)| path != PATH);
        let values: Vec<_> = writes.map(|(path, new)| value(path, new.as_ref())).collect();
        let json = serde_json::to_vec(&values).unwrap_or_default();
        URL_SAFE_NO_PAD.encode(&Blake2b256::digest(json)[..12])
    }
}

impl Edit {
    /// The paths of its row that it writes.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.writes.iter().map(|(path, _)| path.as_str()).filter(|path| *path != PATH)
    }

    /// Whether it takes back the making of its row.
    pub fn undoes_creation(&self) -> bool {
        Condition::of(self).is_some_and(|condition| condition.was_empty)
    }

    /// One edit that undoes both what this undoes and what `later` does, over the same paths.
    /// `None` if something else was written between the two.
    pub(crate) fn undoing_also(&self, later: &Self) -> Option<Self> {
        let (Some(first), Some(last)) = (Condition::of(self), Condition::of(later)) else {
            return Some(self.clone());
        };
        let follows = first.values == Condition::digest(later, |_, found| found);
        follows.then(|| Condition { was_empty: first.was_empty, ..last }.put_on(self.clone()))
    }
}
