//! The sentences that count what an import would add, and what it has added.

use app_core::import::{Outcome, StopReason};
use planner::transfer::Report;

use crate::text::ToText;

/// What an import would add, update and skip, in up to three sentences.
pub fn summary(report: &Report) -> String {
    let mut sentences = vec![additions(report)];
    sentences.extend((report.updated > 0).then(|| t!("transfer-updates", count = report.updated)));
    sentences.extend((report.known > 0).then(|| t!("transfer-known", count = report.known)));
    sentences.join(" ")
}

/// Each combination has its own message, since languages join and inflect a list differently.
fn additions(report: &Report) -> String {
    let Report { events, tasks, lists, settings, .. } = *report;
    match (events, tasks, lists, settings) {
        (0, 0, 0, false) => t!("transfer-adds-nothing").into(),
        (1.., 0, 0, false) => t!("transfer-adds-events", events),
        (0, 1.., 0, false) => t!("transfer-adds-tasks", tasks),
        (0, 0, 1.., false) => t!("transfer-adds-lists", lists),
        (1.., 1.., 0, false) => t!("transfer-adds-events-tasks", events, tasks),
        (1.., 0, 1.., false) => t!("transfer-adds-events-lists", events, lists),
        (0, 1.., 1.., false) => t!("transfer-adds-tasks-lists", tasks, lists),
        (1.., 1.., 1.., false) => t!("transfer-adds-events-tasks-lists", events, tasks, lists),
        (0, 0, 0, true) => t!("transfer-adds-settings").into(),
        (1.., 0, 0, true) => t!("transfer-adds-events-settings", events),
        (0, 1.., 0, true) => t!("transfer-adds-tasks-settings", tasks),
        (0, 0, 1.., true) => t!("transfer-adds-lists-settings", lists),
        (1.., 1.., 0, true) => t!("transfer-adds-events-tasks-settings", events, tasks),
        (1.., 0, 1.., true) => t!("transfer-adds-events-lists-settings", events, lists),
        (0, 1.., 1.., true) => t!("transfer-adds-tasks-lists-settings", tasks, lists),
        (1.., 1.., 1.., true) => {
            t!("transfer-adds-events-tasks-lists-settings", events, tasks, lists)
        }
    }
}

impl ToText for Outcome {
    fn to_text(&self) -> String {
        if let Some(reason) = &self.stopped {
            return t!("transfer-stopped", reason = reason.to_text());
        }
        let imported = match (self.new_items, self.updated) {
            (_, 0) => t!("transfer-done-added", count = self.added()),
            (0, count) => t!("transfer-done-updated", count),
            (_, updated) => t!("transfer-done-both", added = self.added(), updated),
        };
        match self.refused {
            0 => imported,
            count => [imported, t!("transfer-done-refused", count)].join(" "),
        }
    }
}

impl ToText for StopReason {
    fn to_text(&self) -> String {
        match self {
            Self::Locked => t!("transfer-stopped-locked").into(),
            Self::Reader(error) => error.to_text(),
        }
    }
}
