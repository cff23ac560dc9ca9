//! The report of an import with its texts in English, for programs that only print them.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{
    Column,
    report::{DateQuestion, Report, Sample, TableLayout, column_label},
    warning::ImportWarning,
};

/// What an import would do: a [`Report`] with its formats, warnings and column names in English.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    /// The names of the formats that were recognised.
    pub formats: Vec<String>,
    /// The number of new events.
    pub events: usize,
    /// The number of new tasks.
    pub tasks: usize,
    /// The number of new lists.
    pub lists: usize,
    /// Whether the account's settings would be set.
    pub settings: bool,
    /// The number of items that the account already has, and that stay as they are.
    pub known: usize,
    /// The first new items.
    pub samples: Vec<Sample>,
    /// The first 10,000 warnings, in the order of the files and their lines.
    pub warnings: Vec<Warning>,
    /// The number of further warnings.
    pub more_warnings: usize,
    /// Must be answered with [`Answers::date_order`](super::Answers::date_order) before the
    /// import is applied.
    pub date_question: Option<DateQuestion>,
    /// The encoding used for a file that is not in Unicode.
    pub encoding: Option<String>,
    /// The CSV files whose columns can be assigned.
    pub tables: Vec<Table>,
}

impl Preview {
    pub(super) fn of(report: &Report) -> Self {
        Self {
            formats: report.formats.iter().map(ToString::to_string).collect(),
            events: report.events,
            tasks: report.tasks,
            lists: report.lists,
            settings: report.settings,
            known: report.known,
            samples: report.samples.clone(),
            warnings: report.warnings.iter().map(Warning::of).collect(),
            more_warnings: report.more_warnings,
            date_question: report.date_question.clone(),
            encoding: report.encoding.clone(),
            tables: report.tables.iter().map(Table::of).collect(),
        }
    }
}

/// An [`ImportWarning`] as an English sentence.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Warning {
    /// The file's name, or "This import".
    pub file: String,
    /// The line number, from 1. `None` is about the whole file.
    pub line: Option<usize>,
    /// What happened, and what became of the entry.
    pub message: String,
}

impl Warning {
    fn of(ImportWarning { file, line, kind }: &ImportWarning) -> Self {
        let file = file.as_deref().unwrap_or("This import").into();
        Self { file, line: *line, message: kind.to_string() }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}

/// The columns of a CSV file: a [`TableLayout`] in which each has a name.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// The file's name.
    pub file: String,
    /// Whether the first row was taken as the header.
    pub has_header: bool,
    /// Each column's name in the header, or else one such as "Column 3".
    pub names: Vec<String>,
    /// The first value in each column.
    pub examples: Vec<String>,
    /// What each column was taken to hold. Without a title, the file gives no items.
    pub columns: Vec<Column>,
}

impl Table {
    fn of(layout: &TableLayout) -> Self {
        let TableLayout { file, has_header, names, examples, columns } = layout.clone();
        let names = names.iter().enumerate().map(|(at, name)| column_label(at, name.as_deref()));
        Self { file, has_header, names: names.collect(), examples, columns }
    }
}
