//! Import and export. `docs/import-export.md` describes the formats.
//!
//! [`read`] turns files into an [`Import`], and [`Import::plan`] sets that against an [`Account`]
//! to give a preview and the edits. [`Exporter`] goes the other way.

mod account;
mod archive;
mod backup;
mod budget;
mod csv;
mod dates;
mod draft;
mod exporter;
mod files;
mod google_tasks;
mod html;
mod ical;
mod intake;
mod json;
mod merge;
mod oversize;
mod own;
mod paths;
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
    exporter::Exporter,
    files::read,
    intake::Import,
    merge::{apply_edit, carries_clocks},
    own::{START_BYTES, check_size},
    plan::Plan,
    report::{DateQuestion, Preview, Refusal, Sample, Table, Warning},
    text::ENCODINGS,
};
use crate::settings::DateOrder;

/// Bytes in the files of one import, before and after unzipping, apart from Hushday's own exports.
pub const MAX_BYTES: usize = 50 << 20;
/// Items in one import, unless they come from Hushday's own exports.
pub const MAX_ITEMS: usize = 100_000;
/// Bytes in one import of Hushday's own exports: a server's default quota.
pub const MAX_EXPORT_BYTES: usize = 1 << 30;
/// Items in one import of Hushday's own exports. The default quota holds 1,700,000.
pub const MAX_EXPORT_ITEMS: usize = 2_000_000;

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
