//! The edits of a plan, in a compact form until they are asked for.

use jiff::Timestamp;

use crate::{
    change::Edit,
    id::Id,
    item::Item,
    transfer::{
        backup::{PUBLISHING_FIELDS, Row},
        merge::ClockedEntry,
    },
};

#[derive(Debug)]
pub(super) enum PendingEdit {
    Ready(Edit),
    NewItem {
        id: Id,
        item: Box<Item>,
        is_tombstone: bool,
    },
    /// A row of a JSON export that the account lacks. `list` replaces the row's own list.
    NewRow {
        row: Row,
        list: Option<Id>,
        is_tombstone: bool,
    },
}

impl PendingEdit {
    pub fn into_edit(self, now: Timestamp) -> Edit {
        match self {
            Self::Ready(edit) => edit,
            Self::NewItem { id, item, is_tombstone: false } => item.to_edit(id),
            Self::NewItem { id, item, is_tombstone: true } => over_tombstone(item.to_edit(id)),
            // The export's clocks would lose to those of the deletion.
            Self::NewRow { row, list, is_tombstone: true } => over_tombstone(restamped(&row, list)),
            Self::NewRow { row, list, is_tombstone: false } => {
                let edit = clocked_entry(&row, list, now).and_then(|entry| entry.into_new(&row));
                edit.unwrap_or_else(|| restamped(&row, list))
            }
        }
    }
}

/// Makes `edit` clear a tombstone first, so that what was deleted for ever can be imported again.
/// The tombstone may be of another kind of row.
pub(super) fn over_tombstone(mut edit: Edit) -> Edit {
    let cleared = ["purged", "trashed_at", "kind"].into_iter().chain(PUBLISHING_FIELDS);
    edit.writes.splice(..0, cleared.map(|path| (path.into(), None)));
    edit
}

/// `row` with the clocks of its export, moved to `list` if one is given.
pub(super) fn clocked_entry(row: &Row, list: Option<Id>, now: Timestamp) -> Option<ClockedEntry> {
    let mut entry = ClockedEntry::of(row, now)?;
    list.into_iter().for_each(|list| entry.set("list", list.to_string()));
    Some(entry)
}

/// `row` as an edit that gets new clocks, moved to `list` if one is given.
pub(super) fn restamped(row: &Row, list: Option<Id>) -> Edit {
    list.into_iter().fold(row.to_edit(), |edit, list| edit.set("list", list.to_string()))
}
