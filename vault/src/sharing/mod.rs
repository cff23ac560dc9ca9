//! Offering items to the instance's other people, as copies in the clear.

mod copy;
mod reconcile;
mod trouble;

use std::collections::BTreeMap;

use planner::{
    change::{Change, Edit},
    id::Id,
    item::Visibility,
    limits::Refused,
};
use protocol::activities::{ActivityId, ActivityPage, Tags};

pub(crate) use self::copy::claim;
use self::trouble::Trouble;
pub use self::{
    copy::{ShareError, SharedField, copy_of, draft_of},
    trouble::CopyRefusal,
};
use crate::{Result, Vault, api::with_query};

/// The shared items whose copies were not in order when last checked.
#[derive(Default)]
pub(crate) struct Copies {
    troubled: BTreeMap<Id, Trouble>,
}

/// Where a shared item's copy is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum CopyState {
    /// It is made with the next sync.
    Waiting,
    /// Others can see it.
    Published,
    /// The server has none, as after a restore. Only sharing it again makes one.
    Missing,
    /// It cannot be shared as it is, for this reason. [`Vault::copy_refusal`] has it typed.
    Refused(String),
}

/// Which shared activities to list.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct SharedQuery {
    /// Only those with this tag.
    pub tag: Option<String>,
    /// Only those that hold these words. The server sees them.
    pub text: Option<String>,
    /// Only this account's.
    pub mine: bool,
    /// The `next` of the page before.
    pub cursor: Option<String>,
}

impl Vault {
    /// Sets who sees an item, and returns the change that undoes it. The next [`Self::sync`] makes,
    /// changes or removes its copy.
    pub fn share(&self, id: Id, visibility: Visibility) -> Result<Change, ShareError> {
        let item = self.read(|planner| planner.item(id).cloned()).ok_or(Refused::Gone)?;
        let edit = if visibility == Visibility::Private {
            Edit::new(id).clear("visibility").clear("activity_id")
        } else {
            copy_of(&item, visibility)?;
            let in_order = !self.look(|state| state.copies.troubled.contains_key(&id));
            let copy = claim(&item).filter(|_| in_order).unwrap_or_else(|| self.new_id());
            let edit = Edit::new(id).set("visibility", visibility.as_str());
            edit.set("activity_id", copy.to_string())
        };
        self.change(|state| state.copies.troubled.remove(&id));
        Ok(self.apply(vec![edit])?)
    }

    /// Where the copy of the item `id` is, if it is shared.
    pub fn copy_state(&self, id: Id) -> Option<CopyState> {
        self.look(|state| {
            claim(state.replica.planner.item(id)?)?;
            Some(match state.copies.troubled.get(&id) {
                Some(Trouble::Refused(refusal)) => CopyState::Refused(refusal.to_string()),
                _ if state.replica.rows.get(&id)?.publish => CopyState::Waiting,
                Some(Trouble::Missing) => CopyState::Missing,
                None => CopyState::Published,
            })
        })
    }

    /// The typed reason, where [`Self::copy_state`] gives [`CopyState::Refused`].
    pub fn copy_refusal(&self, id: Id) -> Option<CopyRefusal> {
        self.look(|state| {
            claim(state.replica.planner.item(id)?)?;
            match state.copies.troubled.get(&id)? {
                Trouble::Refused(refusal) => Some(refusal.clone()),
                Trouble::Missing => None,
            }
        })
    }

    /// Whether `activity` is the copy of one of this account's items.
    pub fn has_shared(&self, activity: ActivityId) -> bool {
        self.read(|planner| {
            planner.items().any(|(_, item)| item.activity_id == Some(Id(activity.0)))
        })
    }

    /// A page of what the instance's people share, newest first.
    pub async fn shared(&self, query: &SharedQuery) -> Result<ActivityPage> {
        let parameters = [
            ("tag", query.tag.as_deref()),
            ("q", query.text.as_deref()),
            ("mine", query.mine.then_some("true")),
            ("cursor", query.cursor.as_deref()),
        ];
        self.get(&with_query("api/activities", &parameters)).await
    }

    /// The tags of shared activities. It takes no prefix, so that what is typed stays on the
    /// device.
    pub async fn shared_tags(&self) -> Result<Vec<String>> {
        Ok(self.get::<Tags>("api/tags").await?.tags)
    }
}
