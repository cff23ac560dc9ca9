//! `Vault`'s methods for making the user's edits.

use planner::{
    change::{Change, Edit},
    id::Id,
    limits::Refused,
};

use crate::{Vault, collection::ROWS_PER_SLICE};

impl Vault {
    /// Makes all of `change` or none, and returns the change that undoes it. That change leaves
    /// alone each row in which something else has since replaced what this one wrote.
    ///
    /// It shows at once and is stored in the background;
    /// [`Status::unsaved`](crate::Status::unsaved)
    /// says when that is done. It goes to the server with the next [`Self::sync`].
    pub fn apply(&self, change: Change) -> Result<Change, Refused> {
        let undo = self.edit(&change, None)?;
        self.collection().store_soon();
        Ok(undo)
    }

    /// As [`Self::apply`], for a title or notes that the user began to type over `started_from`.
    /// A text that has come from another device since then is kept as a conflict.
    pub fn apply_typed(
        &self,
        change: Change,
        field: &str,
        started_from: &str,
    ) -> Result<Change, Refused> {
        let undo = self.edit(&change, Some((field, started_from)))?;
        self.collection().store_soon();
        Ok(undo)
    }

    /// Makes a large change without freezing the page, and leaves out the edits that are refused.
    /// `progress` is told how many are done. Returns the undoing change, and the refusals.
    pub async fn apply_many(
        &self,
        change: Change,
        progress: &dyn Fn(usize),
    ) -> (Change, Vec<(Id, Refused)>) {
        let (mut undo, mut refused) = (Vec::new(), Vec::new());
        for (done, edit) in change.iter().enumerate() {
            if done > 0 && done % (ROWS_PER_SLICE / 2) == 0 {
                progress(done);
                self.api().ports.platform.pause().await;
            }
            match self.edit(std::slice::from_ref(edit), None) {
                Ok(back) => undo.extend(back),
                Err(error) => refused.push((edit.id, error)),
            }
        }
        undo.reverse();
        self.collection().emit_changes();
        self.collection().store().await;
        progress(change.len());
        (undo, refused)
    }

    fn edit(&self, edits: &[Edit], typed: Option<(&str, &str)>) -> Result<Change, Refused> {
        self.collection().edit(edits, typed, self.api().now_ms())
    }
}
