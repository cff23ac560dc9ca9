//! Subtasks: one that is only a line joins its parent's checklist, and any other stays a task.

use std::{collections::BTreeMap, mem::take};

use super::{ReadError, context::ReadContext, draft::Draft, warning::excerpt};
use crate::item::Item;

/// The tasks of one file, which name their parents by id and may come in any order.
#[derive(Default)]
pub(super) struct TaskTree {
    members: Vec<(Draft, String)>,
    indices: BTreeMap<String, usize>,
}

impl TaskTree {
    /// Adds a task. `id` and `parent` may be empty.
    pub fn push(
        &mut self,
        draft: Draft,
        (id, parent): (&str, &str),
        context: &ReadContext,
    ) -> Result<(), ReadError> {
        context.check_room(self.members.len() + 1)?;
        if !id.is_empty() {
            self.indices.entry(id.into()).or_insert(self.members.len());
        }
        self.members.push((draft, parent.into()));
        Ok(())
    }

    pub fn last(&mut self) -> Option<&mut Draft> {
        self.members.last_mut().map(|(draft, _)| draft)
    }

    /// Moves plain subtasks into their parents' checklists, and adds the other tasks to the import.
    pub fn finish(self, context: &mut ReadContext) -> Result<(), ReadError> {
        let parents: Vec<_> =
            self.members.iter().map(|(_, parent)| self.indices.get(parent).copied()).collect();
        let mut drafts: Vec<_> = self.members.into_iter().map(|(draft, _)| draft).collect();
        let owners = owners(&drafts, &parents);
        for (at, parent) in parents.iter().enumerate() {
            if let Some(parent) = parent.filter(|&parent| owners[at] == at && parent != at) {
                let title = excerpt(&drafts[parent].item.title);
                drafts[at].origin.add("Subtask of", &title);
            }
        }
        for (at, &owner) in owners.iter().enumerate().filter(|(at, owner)| at != *owner) {
            let step = take(&mut drafts[at].item);
            drafts[owner].item.push_step(step.title, step.done_at.is_some());
        }
        let mut kept = drafts.into_iter().enumerate().filter(|(at, _)| owners[*at] == *at);
        kept.try_for_each(|(_, draft)| context.add(draft))
    }
}

/// For each draft, the one whose checklist it joins, or itself.
fn owners(drafts: &[Draft], parents: &[Option<usize>]) -> Vec<usize> {
    let mut owners = vec![None; drafts.len()];
    let mut path = Vec::new();
    for first in 0..drafts.len() {
        let mut at = first;
        // Each one passed owns itself for now, which also ends a circle of parents.
        while owners[at].is_none() {
            owners[at] = Some(at);
            path.push(at);
            at = parents[at].filter(|_| has_only_a_title(&drafts[at].item)).unwrap_or(at);
        }
        let owner = owners[at];
        path.drain(..).for_each(|passed| owners[passed] = owner);
    }
    owners.into_iter().flatten().collect()
}

fn has_only_a_title(item: &Item) -> bool {
    let (title, uid) = (item.title.clone(), item.uid.clone());
    let (done_at, created_at) = (item.done_at, item.created_at);
    *item == Item { title, uid, done_at, created_at, ..Item::default() }
}
