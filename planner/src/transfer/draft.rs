//! A parsed item that is not yet stored, and how it is made to fit the limits on editing.

use std::mem::take;

use blake2::{Blake2b256, Digest};

use super::{
    ReadError, WarningKind,
    budget::Budget,
    notes::{Details, append, checklist_text},
    oversize,
    warning::excerpt,
};
use crate::{id::Id, item::Item, limits, tags};

#[derive(Debug, Default)]
pub(super) struct Draft {
    pub line: usize,
    /// Its `uid` is what a second import recognises it by.
    pub item: Item,
    /// The name of its list, or empty.
    pub list: String,
    /// Its folder, section or parent in the other program. It is kept apart from the notes until
    /// the end, since a subtask with notes does not join a checklist.
    pub origin: Details,
}

/// Whether the budget has room for one more tag or step, after `count` in the same item. Those far
/// past the `limit` on editing cost more, since no real file has many of them.
fn has_budget_for_entry(count: usize, limit: usize, budget: &mut Budget) -> bool {
    budget.values(if count < 4 * limit { 1 } else { 10 }).is_ok()
}

/// Adds a tag for each name, as far as the budget goes.
pub(super) fn add_tags(
    item: &mut Item,
    names: impl IntoIterator<Item = impl AsRef<str>>,
    budget: &mut Budget,
) {
    for name in names {
        if !has_budget_for_entry(item.tags.len(), limits::TAGS, budget) {
            return;
        }
        item.tags.extend(Some(tags::normalize(name.as_ref())).filter(|tag| !tag.is_empty()));
    }
}

/// Adds a checklist entry, unless the budget is spent.
pub(super) fn add_step(item: &mut Item, text: &str, is_done: bool, budget: &mut Budget) {
    if has_budget_for_entry(item.checklist.len(), limits::CHECKLIST, budget) {
        item.push_step(text, is_done);
    }
}

/// Adds a step for each line, ticked or not as [`checklist_text`] writes it.
pub(super) fn add_steps(item: &mut Item, text: &str, budget: &mut Budget) {
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let line = line.strip_prefix("- ").unwrap_or(line);
        let ticked = line.strip_prefix("[x]").or(line.strip_prefix("[X]"));
        let text = ticked.or(line.strip_prefix("[ ]")).unwrap_or(line);
        add_step(item, text.trim(), ticked.is_some(), budget);
    }
}

/// An id that is a hash of `parts`. Rows are named by it, so it must stay the same across releases.
pub(super) fn digest(parts: &[&[u8]]) -> Id {
    let mut hash = Blake2b256::new();
    for part in parts {
        // The length keeps ("ab", "c") apart from ("a", "bc").
        hash.update((part.len() as u64).to_be_bytes());
        hash.update(part);
    }
    let hash = hash.finalize();
    Id(std::array::from_fn(|index| hash[index]))
}

/// A UID for an entry that has none in its file.
pub(super) fn fingerprint<const N: usize>(parts: [&str; N]) -> String {
    digest(&parts.map(str::as_bytes)).to_string()
}

impl Draft {
    /// Whether rows can hold all of it as it is.
    pub fn is_storable(&self) -> bool {
        let steps = self.item.checklist.iter().map(|step| &step.text);
        self.origin.is_empty()
            && self.list.chars().nth(limits::NAME).is_none()
            && oversize::text_bytes(&self.item) <= oversize::ROW_BYTES
            && steps.chain(&self.item.tags).all(|line| line.len() <= limits::NOTES_BYTES)
    }

    /// Moves what is past a limit into the notes, and returns a warning if those had to be cut.
    pub fn fit(&mut self, budget: &mut Budget) -> Result<Option<WarningKind>, ReadError> {
        let item = &mut self.item;
        let mut details = take(&mut self.origin);
        shorten(&mut self.list, limits::NAME, "List", &mut details);
        shorten(&mut item.title, limits::LINE, "Title", &mut details);
        shorten(&mut item.location.label, limits::LINE, "Place", &mut details);
        let mut kept = 0;
        item.tags.retain(|tag| {
            let fits = kept < limits::TAGS && tag.chars().nth(limits::NAME).is_none();
            kept += usize::from(fits);
            details.add("Tag", if fits { "" } else { tag });
            fits
        });
        let more_steps = item.checklist.split_off(item.checklist.len().min(limits::CHECKLIST));
        for step in &mut item.checklist {
            shorten(&mut step.text, limits::LINE, "Checklist", &mut details);
        }
        while item.reminders.len() > limits::REMINDERS {
            item.reminders.pop_last();
        }
        append(&mut item.notes, &checklist_text(&more_steps, "- "));
        details.append_to(&mut item.notes);

        let mut is_cut = cut(&mut item.notes);
        for own in item.overrides.values_mut() {
            let mut details = Details::default();
            if let Some(title) = &mut own.title {
                shorten(title, limits::LINE, "Title", &mut details);
            }
            if let Some(place) = &mut own.location {
                shorten(&mut place.label, limits::LINE, "Place", &mut details);
            }
            if !details.is_empty() {
                budget.bytes(if own.notes.is_none() { item.notes.len() } else { 0 })?;
                details.append_to(own.notes.get_or_insert_with(|| item.notes.clone()));
            }
            is_cut |= own.notes.as_mut().is_some_and(cut);
        }
        Ok(is_cut.then(|| WarningKind::NotesCut { title: excerpt(&item.title) }))
    }
}

fn shorten(text: &mut String, limit: usize, label: &str, details: &mut Details) {
    // The limit is in characters. Comparing bytes first spares most texts the count.
    if text.len() > limit
        && let Some((end, _)) = text.char_indices().nth(limit)
    {
        details.add(label, text);
        text.truncate(end);
    }
}

fn cut(notes: &mut String) -> bool {
    let is_long = notes.len() > limits::NOTES_BYTES;
    notes.truncate(notes.floor_char_boundary(limits::NOTES_BYTES));
    is_long
}
