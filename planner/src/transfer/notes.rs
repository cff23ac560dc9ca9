//! Text that an import adds to an item's notes.
//!
//! Its English labels are stored with the item. They are data, and are not translated.

use crate::item::Step;

/// Lines of the form `Label: value`, for values that an item has no field for.
#[derive(Debug, Clone, Default)]
pub(super) struct Details(String);

impl Details {
    pub fn add(&mut self, label: &str, value: &str) {
        if !value.trim().is_empty() {
            self.0.extend([label, ": ", value.trim(), "\n"]);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn append_to(&self, notes: &mut String) {
        append(notes, &self.0);
    }
}

/// Adds `text` to `notes` as a paragraph.
pub(super) fn append(notes: &mut String, text: &str) {
    let text = text.trim();
    if !text.is_empty() && !notes.is_empty() {
        notes.push_str("\n\n");
    }
    notes.push_str(text);
}

/// A checklist as Markdown.
pub(super) fn checklist_text(steps: &[Step], bullet: &str) -> String {
    let line = |step: &Step| {
        format!("{bullet}[{}] {}", if step.done { 'x' } else { ' ' }, step.text.replace('\n', " "))
    };
    steps.iter().map(line).collect::<Vec<_>>().join("\n")
}
