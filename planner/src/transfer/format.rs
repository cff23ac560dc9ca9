//! The file formats that are imported and exported.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A file format that an import recognised. Its `Display` is its English name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// Hushday's JSON export.
    Hushday,
    /// iCalendar or vCalendar, from any program.
    ICalendar,
    /// A CSV file whose columns the user can assign.
    Csv,
    /// The CSV file of a Todoist project.
    Todoist,
    /// The CSV file of a TickTick backup.
    TickTick,
    /// The JSON of Google Tasks.
    GoogleTasks,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Hushday => "Hushday export",
            Self::ICalendar => "iCalendar",
            Self::Csv => "CSV",
            Self::Todoist => "Todoist",
            Self::TickTick => "TickTick",
            Self::GoogleTasks => "Google Tasks",
        })
    }
}

/// The file format of an export.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[doc(alias = "ExportFormat")]
#[serde(rename_all = "lowercase")]
pub enum Export {
    /// Everything, without loss.
    Json,
    /// Events and tasks, for other calendars.
    Ics,
    /// One row for each item, for spreadsheets.
    Csv,
}
