//! The rule for when an item claims a published copy.

use planner::{
    id::Id,
    item::{Item, Visibility},
};

/// The id of the copy that `item` is meant to have on the server.
pub(crate) fn claimed_copy(item: &Item) -> Option<Id> {
    item.activity_id.filter(|_| item.visibility != Visibility::Private && item.trashed_at.is_none())
}
