//! Adding an item, from a draft or as a copy.

use super::{Editor, detached, normalize};
use crate::{
    id::Id,
    item::{Item, Reminder},
    occurrence::Entry,
};

impl Editor<'_> {
    /// Stores a new item. With a time and no reminder, it gets the one that the settings ask for.
    pub fn add(&mut self, mut draft: Item) -> Id {
        let (id, seed) = (self.new_id(), self.new_id());
        if draft.is_timed() && draft.reminders.is_empty() {
            let minutes = self.planner.settings().reminder_minutes;
            draft.reminders.extend(minutes.map(|minutes| Reminder::Before(minutes.into())));
        }
        self.normalize(&mut draft, &Item::default());
        normalize::repeat_by_whole_days(&mut draft);
        self.drafts.insert(id, draft.created(self.now.timestamp(), self.ids_made, seed));
        id
    }

    /// Adds an open, private copy of one occurrence, which does not repeat.
    pub fn duplicate(&mut self, entry: Entry) -> Option<Id> {
        let original = self.item(entry.id)?.resolve(entry.slot, &self.viewer).to_item();
        let mut copy = Item { done_at: None, created_at: None, ..detached(original) };
        normalize::end_series(&mut copy);
        // `end_series` keeps these for the Logbook, where the original has them already.
        copy.completions.clear();
        copy.checklist.iter_mut().for_each(|step| step.done = false);
        Some(self.add(copy))
    }
}
