//! The input of an import: the files, the user's answers, and the limits on their size.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Column;
use crate::settings::DateOrder;

/// Bytes in the files of one import, before and after unzipping, apart from Hushday's own exports.
pub const MAX_BYTES: usize = 50 << 20;
/// Items in one import, unless they come from Hushday's own exports.
pub const MAX_ITEMS: usize = 100_000;
/// Bytes in one import of Hushday's own exports: a server's default quota.
pub const MAX_EXPORT_BYTES: usize = 1 << 30;
/// Items in one import of Hushday's own exports. The default quota holds 1,700,000.
pub const MAX_EXPORT_ITEMS: usize = 2_000_000;

/// A file to import.
#[derive(Debug, Clone)]
pub struct File {
    /// The name, for warnings and for a Todoist project's list. The content alone tells the format.
    pub name: String,
    /// The content.
    pub bytes: Vec<u8>,
}

/// The options of an import: the user's answers where a file is ambiguous.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[doc(alias = "ImportOptions")]
pub struct Answers {
    /// How to read `6/2/2027`.
    pub date_order: Option<DateOrder>,
    /// The [label](super::CodePage::label) of the encoding of a file that is not in Unicode.
    pub encoding: Option<String>,
    /// What each column holds, by [`TableLayout::file`](super::TableLayout::file).
    pub columns: BTreeMap<String, Vec<Column>>,
    /// Whether the first row is a header, by [`TableLayout::file`](super::TableLayout::file).
    pub has_header: BTreeMap<String, bool>,
}
