//! Reading and editing a collection's rows.

use planner::{
    change::{Change, Edit},
    id::Id,
    limits::Refused,
};

use super::{
    Collection, Owner,
    replica::{Json, is_refused_text},
};

impl<O: Owner> Collection<O> {
    /// Makes all of `edits` or none, and returns what undoes them. `typed` is a text field and what
    /// it held when the user began to type.
    ///
    /// It changes memory only, so that a caller with many edits can store and emit them once.
    pub fn edit(
        &self,
        edits: &[Edit],
        typed: Option<(&str, &str)>,
        now_ms: u64,
    ) -> Result<Change, Refused> {
        self.with_state_mut(|state| {
            if state.closed { Err(Refused::Gone) } else { state.replica.edit(edits, typed, now_ms) }
        })
    }

    /// The merged payload of each row that has one, but for refused texts.
    pub fn payloads(&self) -> Vec<(Id, Json)> {
        self.with_state(|state| {
            let rows = state.replica.rows.iter();
            let payloads = rows.filter_map(|(id, row)| Some((*id, row.merged.clone()?)));
            payloads.filter(|(_, json)| !is_refused_text(json)).collect()
        })
    }

    /// The payloads of the rows that hold a refused text.
    pub fn refused_texts(&self) -> Vec<Json> {
        self.with_state(|state| {
            let (rows, ids) = (&state.replica.rows, &state.replica.index.refused_texts);
            ids.iter().filter_map(|id| rows.get(id)?.merged.clone()).collect()
        })
    }

    pub fn has_refused_text(&self, id: Id) -> bool {
        self.with_state(|state| state.replica.index.refused_texts.contains(&id))
    }
}
