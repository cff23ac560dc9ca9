//! The names of formats, kinds of column and encodings.

// The enums are open, so each match needs a last arm. This lint fails the build if a variant that
// exists reaches it.
#![deny(clippy::wildcard_enum_match_arm)]

use planner::transfer::{CodePage, Column, Format};

use crate::text::ToText;

impl ToText for Format {
    fn to_text(&self) -> String {
        match self {
            Self::Hushday => t!("import-format-hushday"),
            Self::ICalendar => t!("import-format-icalendar"),
            Self::Csv => t!("import-format-csv"),
            Self::Todoist => t!("import-format-todoist"),
            Self::TickTick => t!("import-format-ticktick"),
            Self::GoogleTasks => t!("import-format-google-tasks"),
            _ => return self.to_string(),
        }
        .into()
    }
}

impl ToText for Column {
    fn to_text(&self) -> String {
        match self {
            Self::Title => t!("import-column-title"),
            Self::Start => t!("import-column-start"),
            Self::StartTime => t!("import-column-start-time"),
            Self::End => t!("import-column-end"),
            Self::EndTime => t!("import-column-end-time"),
            Self::AllDay => t!("import-column-all-day"),
            Self::Due => t!("import-column-due"),
            Self::Deadline => t!("import-column-deadline"),
            Self::Notes => t!("import-column-notes"),
            Self::Place => t!("import-column-place"),
            Self::Tags => t!("import-column-tags"),
            Self::List => t!("import-column-list"),
            Self::Priority => t!("import-column-priority"),
            Self::Done => t!("import-column-done"),
            Self::Repeat => t!("import-column-repeat"),
            Self::Checklist => t!("import-column-checklist"),
            Self::Kind => t!("import-column-kind"),
            Self::Zone => t!("import-column-zone"),
            Self::ReminderOn => t!("import-column-reminder-on"),
            Self::ReminderDate => t!("import-column-reminder-date"),
            Self::ReminderTime => t!("import-column-reminder-time"),
            Self::Id => t!("import-column-id"),
            Self::Other => t!("import-column-other"),
            Self::Ignore => t!("import-column-ignore"),
        }
        .into()
    }
}

impl ToText for CodePage {
    fn to_text(&self) -> String {
        match self {
            Self::Western => t!("import-encoding-western"),
            Self::WesternMac => t!("import-encoding-western-mac"),
            Self::CentralEuropean => t!("import-encoding-central-european"),
            Self::CentralEuropeanIso => t!("import-encoding-central-european-iso"),
            Self::Baltic => t!("import-encoding-baltic"),
            Self::Cyrillic => t!("import-encoding-cyrillic"),
            Self::Greek => t!("import-encoding-greek"),
            Self::Turkish => t!("import-encoding-turkish"),
            Self::Hebrew => t!("import-encoding-hebrew"),
            Self::Arabic => t!("import-encoding-arabic"),
            Self::Vietnamese => t!("import-encoding-vietnamese"),
            Self::Thai => t!("import-encoding-thai"),
            Self::Japanese => t!("import-encoding-japanese"),
            Self::Korean => t!("import-encoding-korean"),
            Self::SimplifiedChinese => t!("import-encoding-simplified-chinese"),
            Self::TraditionalChinese => t!("import-encoding-traditional-chinese"),
            _ => self.label(),
        }
        .into()
    }
}
