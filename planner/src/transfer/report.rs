//! What the user is told about an import.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Column;

const MAX_WARNINGS: usize = 10_000;

/// Why nothing of a file can be imported. The text is fit to show.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// Past [`super::MAX_BYTES`].
    #[error("An import can be up to 50 MB, also when unzipped. Export it in smaller parts.")]
    TooLarge,
    /// Past [`super::MAX_ITEMS`].
    #[error("An import can hold up to 100,000 items. Export them in smaller parts.")]
    TooMany,
    /// Small enough, but it would unfold into far more than any real file does.
    #[error(
        "This import repeats too much text, or has too many or too intricate repeats. \
         Export it in smaller parts."
    )]
    TooComplex,
    /// The file is empty, damaged or of another kind.
    #[error("{0}")]
    Unreadable(String),
    /// Small enough, but made of far more pieces or faults than any real file is.
    #[error(
        "This import holds too many values, cells or lines. The file may be damaged. \
         Export it again, in smaller parts if it is large."
    )]
    TooManyValues,
    /// Past [`super::MAX_EXPORT_BYTES`] or [`super::MAX_EXPORT_ITEMS`], which no one export is.
    #[error(
        "An import can take up to 1 GB and 2,000,000 items of Hushday's exports. \
         Import the files one at a time."
    )]
    ExportsTooLarge,
}

impl Refusal {
    pub(super) fn because(why: impl Into<String>) -> Self {
        Self::Unreadable(why.into())
    }
}

/// Something that could not be read, or was not taken as written.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Warning {
    /// The file's name.
    pub file: String,
    /// Counted from 1. `None` is about the whole file.
    pub line: Option<usize>,
    /// What happened, and what became of the entry.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}

/// A date whose day and month could be either, in a file whose other dates do not settle it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct DateQuestion {
    /// The file's name.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// As it stands there.
    pub written: String,
    /// The day that it is if the day comes first.
    pub day_first: jiff::civil::Date,
    /// The day that it is if the month comes first.
    pub month_first: jiff::civil::Date,
}

/// A CSV file whose columns the user can assign.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// The file's name.
    pub file: String,
    /// Whether the first row was taken to name the columns.
    pub has_header: bool,
    /// Each column's name.
    pub names: Vec<String>,
    /// The first value in each column.
    pub examples: Vec<String>,
    /// What each column was taken to hold. Without a title, the file gives no items.
    pub columns: Vec<Column>,
}

/// One of the first items of an import.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    /// Possibly empty.
    pub title: String,
    /// An event or a task.
    pub event: bool,
    /// As a payload's `scheduled_at`.
    pub start: Option<String>,
    /// Whether it comes again.
    pub repeats: bool,
}

/// What an import would do.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    /// The kinds of file that were recognised.
    pub formats: Vec<String>,
    /// New events.
    pub events: usize,
    /// New tasks.
    pub tasks: usize,
    /// New lists.
    pub lists: usize,
    /// Whether preferences would be set.
    pub settings: bool,
    /// Items that the account already has, which are left alone.
    pub known: usize,
    /// The first new items.
    pub samples: Vec<Sample>,
    /// In the order of the files and their lines.
    pub warnings: Vec<Warning>,
    /// Warnings past the first 10,000.
    pub more_warnings: usize,
    /// Must be answered with [`super::Answers::date_order`] before the import is made.
    pub date_question: Option<DateQuestion>,
    /// The encoding used for a file that is not in Unicode.
    pub encoding: Option<String>,
    /// The files whose columns can be assigned.
    pub tables: Vec<Table>,
}

impl Preview {
    pub(super) fn add_warning(&mut self, warning: impl FnOnce() -> Warning) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning());
        } else {
            self.more_warnings += 1;
        }
    }
}

/// The start of `text` on one line, in quotation marks.
pub(super) fn quoted(text: &str) -> String {
    format!("“{}”", excerpt(text))
}

pub(super) fn excerpt(text: &str) -> String {
    let mut letters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = letters.by_ref().take(60).collect();
    if letters.next().is_some() { start + "…" } else { start }
}
