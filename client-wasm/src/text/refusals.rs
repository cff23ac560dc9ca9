//! Why the planner refused an edit, in words.

use planner::limits::{Limit, Refused};

use super::ToText;

impl ToText for Refused {
    fn to_text(&self) -> String {
        let text = match self {
            Self::NotesTooLong => t!("refusal-notes-too-long"),
            Self::TooLarge => t!("refusal-too-large"),
            Self::NoName => t!("refusal-no-name"),
            Self::EndBeforeStart => t!("refusal-end-before-start"),
            Self::NotOnEarth => t!("refusal-not-on-earth"),
            Self::Gone => t!("refusal-gone"),
            Self::ChangedSince => t!("refusal-changed-since"),
            // Both enums are open. A refusal without a message yet is better shown in English.
            other => {
                return other.limit().and_then(over_limit).unwrap_or_else(|| other.to_string());
            }
        };
        text.to_owned()
    }
}

fn over_limit(exceeded: Limit) -> Option<String> {
    let limit = exceeded.max();
    Some(match exceeded {
        Limit::TitleLength => t!("refusal-title-too-long", limit),
        Limit::PlaceLength => t!("refusal-place-too-long", limit),
        Limit::TagLength => t!("refusal-tag-too-long", limit),
        Limit::StepLength => t!("refusal-step-too-long", limit),
        Limit::ListNameLength => t!("refusal-list-name-too-long", limit),
        Limit::TagCount => t!("refusal-too-many-tags", limit),
        Limit::StepCount => t!("refusal-too-many-steps", limit),
        Limit::ReminderCount => t!("refusal-too-many-reminders", limit),
        _ => return None,
    })
}
