//! The report of what an import would do, as typed values for a front end to word.

use serde::{Deserialize, Serialize};

use super::{Column, format::Format, warning::ImportWarning};

/// Later warnings are only counted, since a damaged file can have one on each line.
const MAX_WARNINGS: usize = 10_000;

/// What an import would do: its counts, its warnings, and the questions for the user.
///
/// It holds no English. [`Preview`](super::Preview) is the same report with English texts.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The formats that were recognised, in the order of the files.
    pub formats: Vec<Format>,
    /// The number of new events.
    pub events: usize,
    /// The number of new tasks.
    pub tasks: usize,
    /// The number of new lists.
    pub lists: usize,
    /// Whether the account's settings would be set.
    pub settings: bool,
    /// The number of the account's items and lists that get newer edits from a JSON export.
    pub updated: usize,
    /// The number of items that the account already has, and that stay as they are.
    pub known: usize,
    /// The first new items.
    pub samples: Vec<Sample>,
    /// The first 10,000 warnings, in the order of the files and their lines.
    pub warnings: Vec<ImportWarning>,
    /// The number of further warnings.
    pub more_warnings: usize,
    /// Must be answered with [`Answers::date_order`](super::Answers::date_order) before the
    /// import is applied.
    pub date_question: Option<DateQuestion>,
    /// The encoding used for a file that is not in Unicode.
    pub encoding: Option<String>,
    /// The CSV files whose columns can be assigned.
    pub tables: Vec<TableLayout>,
}

impl Report {
    /// The number of new events and tasks.
    pub fn new_items(&self) -> usize {
        self.events + self.tasks
    }

    /// Whether the import would add or change any item, list or setting.
    pub fn has_changes(&self) -> bool {
        self.new_items() + self.lists + self.updated > 0 || self.settings
    }

    pub(super) fn add_warning(&mut self, warning: impl FnOnce() -> ImportWarning) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning());
        } else {
            self.more_warnings += 1;
        }
    }
}

/// An ambiguous date such as `6/2/2027`, in a file whose other dates do not settle the order.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct DateQuestion {
    /// The file's name.
    pub file: String,
    /// The line number, from 1.
    pub line: usize,
    /// The date as the file spells it.
    pub written: String,
    /// The date if the day comes first.
    pub day_first: jiff::civil::Date,
    /// The date if the month comes first.
    pub month_first: jiff::civil::Date,
}

/// The columns of a CSV file, which the user can assign.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableLayout {
    /// The file's name.
    pub file: String,
    /// Whether the first row was taken as the header.
    pub has_header: bool,
    /// Each column's name in the header, or `None` where it has none.
    pub names: Vec<Option<String>>,
    /// The first value in each column.
    pub examples: Vec<String>,
    /// What each column was taken to hold. Without a title, the file gives no items.
    pub columns: Vec<Column>,
}

/// The label of the column at `index`. It also goes into notes, before the column's values.
pub(super) fn column_label(index: usize, name: Option<&str>) -> String {
    name.map_or_else(|| format!("Column {}", index + 1), Into::into)
}

/// One of the first new items of an import, to show as an example.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    /// The title, possibly empty.
    pub title: String,
    /// Whether it is an event, and not a task.
    pub event: bool,
    /// The start, spelled as a payload's `scheduled_at`.
    pub start: Option<String>,
    /// Whether it repeats.
    pub repeats: bool,
}
