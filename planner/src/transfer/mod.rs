//! Import and export. `docs/import-export.md` describes the formats.
//!
//! [`read`] turns files into an [`Import`], and [`Import::plan`] sets that against an [`Account`]
//! to give a preview and the edits. [`Account::export`] goes the other way.

mod account;
mod archive;
mod backup;
mod budget;
mod csv;
mod dates;
mod draft;
mod files;
mod google_tasks;
mod html;
mod ical;
mod intake;
mod plan;
mod report;
mod subtasks;
mod text;
mod words;
mod zones;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use self::{
    account::{Account, Export},
    csv::Column,
    files::read,
    intake::Import,
    plan::Plan,
    report::{DateQuestion, Preview, Refusal, Sample, Table, Warning},
    text::ENCODINGS,
};
use crate::settings::DateOrder;

/// Bytes in the files of one import, before and after unzipping.
pub const MAX_BYTES: usize = 50 << 20;
/// Items in one import.
pub const MAX_ITEMS: usize = 100_000;

/// A file that the user chose.
#[derive(Debug, Clone)]
pub struct File {
    /// Names a Todoist project. The format is told from the content alone.
    pub name: String,
    /// The content.
    pub bytes: Vec<u8>,
}

/// What the user has said where a file leaves something open.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Answers {
    /// How to read `6/2/2027`.
    pub date_order: Option<DateOrder>,
    /// One of [`ENCODINGS`], for a file that is not in Unicode.
    pub encoding: Option<String>,
    /// What each column holds, by [`Table::file`].
    pub columns: BTreeMap<String, Vec<Column>>,
    /// Whether the first row names the columns, by [`Table::file`].
    pub has_header: BTreeMap<String, bool>,
}
