//! Applies an edit so that it can be undone, and refuses an undo that would overwrite a later edit.

use super::Payload;
use crate::{change::Edit, limits::Refused, undo_condition::Condition};

impl Payload {
    /// Makes `edit` and returns the edit that undoes it. That one is refused here once something else
    /// has changed what `edit` wrote. `apply` does the writing, at the time that it is given.
    pub fn apply_undoable(
        &mut self,
        edit: &Edit,
        now_ms: u64,
        apply: impl FnOnce(&mut Self, u64) -> Option<Edit>,
    ) -> Result<Option<Edit>, Refused> {
        let was_empty = self.is_tombstone();
        let undo = match Condition::of(edit) {
            None => apply(self, now_ms),
            Some(condition) => self.undo(edit, &condition, now_ms, apply)?,
        };
        Ok(undo.map(|undo| {
            let values = Condition::digest(&undo, |path, _| self.get(path));
            Condition { values, is_empty: self.is_tombstone(), was_empty }.put_on(undo)
        }))
    }

    fn undo(
        &mut self,
        edit: &Edit,
        condition: &Condition,
        now_ms: u64,
        apply: impl FnOnce(&mut Self, u64) -> Option<Edit>,
    ) -> Result<Option<Edit>, Refused> {
        if condition.is_empty != self.is_tombstone()
            || condition.values != Condition::digest(edit, |path, _| self.get(path))
        {
            return Err(Refused::ChangedSince);
        }
        // Stamped just after what it undoes, it loses to a later edit that has not arrived yet.
        let now_ms = if condition.is_empty { now_ms } else { 0 };
        // On a copy, since the result decides whether it is refused.
        let mut undone = self.clone();
        let redo = apply(&mut undone, now_ms);
        // Of a new item, only what others have added to it would be left.
        if condition.was_empty && !undone.is_tombstone() {
            return Err(Refused::ChangedSince);
        }
        *self = undone;
        Ok(redo)
    }
}
