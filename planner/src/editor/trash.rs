//! Deleting, restoring, and deleting for ever.

use super::{Editor, Scope};
use crate::{
    id::Id,
    index::{Bucket, Index, entries},
    item::Item,
    occurrence::Entry,
};

impl Editor<'_> {
    /// Moves an item, or the rest of a series, to the Trash. A single occurrence is skipped.
    #[doc(alias = "delete")]
    pub fn trash(&mut self, entry: Entry, scope: Scope) {
        let Some((item, entry)) = self.working_copy(entry) else { return };
        let (mut item, entry) =
            if scope == Scope::Following { self.split(item, entry) } else { (item, entry) };
        match entry.slot.filter(|_| scope == Scope::This) {
            Some(slot) if item.series_start().is_some() => _ = item.skipped.insert(slot),
            // A slot without a series names a past completion, so this deletes a line of the
            // Logbook.
            Some(slot) => _ = item.completions.remove(&slot),
            None => _ = item.trashed_at.get_or_insert(self.now.timestamp()),
        }
        self.drafts.insert(entry.id, item);
    }

    /// Takes an item out of the Trash.
    pub fn restore(&mut self, id: Id) {
        self.change(id, |item| (item.trashed_at, item.purged) = (None, false));
    }

    /// Clears all of an item, also what this release cannot read, and leaves a tombstone.
    #[doc(alias = "purge")]
    pub fn delete_for_ever(&mut self, id: Id) {
        self.drafts.remove(&id);
        let Some(item) = self.planner.item(id) else { return };
        let trashed_at = Some(item.trashed_at.unwrap_or(self.now.timestamp()));
        let edit = Item { trashed_at, purged: true, ..Item::default() }.edit_since(item, id);
        // A default reads the same as no value, but would count as content.
        let defaults = ["title", "notes", "event", "loc_label", "visibility"].into_iter();
        let paths = defaults.chain(item.unread.iter().map(String::as_str));
        self.other_edits.push(paths.fold(edit, |edit, path| edit.clear(path)));
    }

    /// Deletes all that is in the Trash for ever.
    pub fn empty_trash(&mut self) {
        let planner = self.planner;
        let buckets = planner.buckets(Index::Trash, &self.viewer);
        entries(&buckets, &Bucket::All).for_each(|entry| self.delete_for_ever(entry.id));
    }
}
