//! Edits as data: lists of writes to the fields of rows.
//!
//! The [editor](crate::editor) makes them, and the vault stamps, seals and stores them.

use serde_json::Value;

use crate::id::Id;

/// A field (`title`), a tag (`tags/winter`) or an entry of an object (`checklist/KEY`).
///
/// The field ends at the first slash, so a tag or a key may hold slashes of its own.
pub type Path = String;

/// Writes to one row. They get one clock, so values that belong together stay together.
#[derive(Debug, Clone, PartialEq)]
pub struct Edit {
    /// The row, which is made if it does not exist.
    pub id: Id,
    /// `None` clears a path. A tag is set with `true`.
    pub writes: Vec<(Path, Option<Value>)>,
}

impl Edit {
    /// An edit that writes nothing yet.
    pub fn new(id: Id) -> Self {
        Self { id, writes: Vec::new() }
    }

    /// Also gives `path` a value.
    #[must_use]
    pub fn set(self, path: impl Into<Path>, value: impl Into<Value>) -> Self {
        self.write(path, Some(value))
    }

    /// Also clears `path`.
    #[must_use]
    pub fn clear(self, path: impl Into<Path>) -> Self {
        self.write(path, None::<Value>)
    }

    /// Also sets or clears `path`.
    #[must_use]
    pub fn write(mut self, path: impl Into<Path>, value: Option<impl Into<Value>>) -> Self {
        self.writes.push((path.into(), value.map(Into::into)));
        self
    }
}

/// The edits of one user action, which are saved and undone as a whole.
#[doc(alias = "transaction")]
pub type Change = Vec<Edit>;
