//! Stamps the user's edits onto rows.

use std::collections::{BTreeMap, btree_map::Entry};

use planner::{
    change::{Change, Edit},
    id::Id,
    limits::Refused,
    payload::Payload,
};
use protocol::limits::MAX_PAYLOAD_BYTES;

use super::{Json, Replica};
use crate::sharing::claim;

impl Replica {
    /// Makes all of `edits` or none, and returns what undoes them. `typed` is a text field and
    /// what it held when the user began to type.
    pub fn edit(
        &mut self,
        edits: &[Edit],
        typed: Option<(&str, &str)>,
        now_ms: u64,
    ) -> Result<Change, Refused> {
        let (mut payloads, mut undo) = (BTreeMap::new(), Vec::new());
        for edit in edits {
            let payload = match payloads.entry(edit.id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(self.payload(edit.id)?),
            };
            if let Some((field, started_from)) = typed {
                keep_unseen_text(payload, edit, field, started_from);
            }
            undo.extend(payload.apply(edit, &self.writer, now_ms));
        }
        let edited = undo.iter().filter_map(|edit| payloads.remove_entry(&edit.id));
        let views = edited.map(|(id, payload)| Ok((id, self.within_limit(id, &payload)?)));
        for (id, view) in views.collect::<Result<Vec<_>, Refused>>()? {
            self.replace_view(id, view);
        }
        undo.reverse();
        Ok(undo)
    }

    fn view(&self, id: Id) -> Option<&Json> {
        self.rows.get(&id)?.view.as_ref()
    }

    fn payload(&self, id: Id) -> Result<Payload, Refused> {
        let parsed = self.view(id).map(|view| Payload::parse(view).map_err(|_| Refused::Gone));
        parsed.unwrap_or_else(|| Ok(Payload::default()))
    }

    /// A row that a merge took past the limit can still be trimmed.
    fn within_limit(&self, id: Id, payload: &Payload) -> Result<Json, Refused> {
        let (json, before) = (payload.to_bytes(), self.view(id).map_or(0, |view| view.len()));
        if json.len() > MAX_PAYLOAD_BYTES.max(before) {
            Err(Refused::TooLarge)
        } else {
            Ok(json.into())
        }
    }

    fn replace_view(&mut self, id: Id, view: Json) {
        let claimed = |replica: &Self| replica.planner.item(id).map(|item| claim(item));
        let before = claimed(self);
        self.update(id, |row| (row.view, row.waiting) = (Some(view), true));
        self.unsaved.insert(id);
        // This is the only place that asks for a new copy, and only an edit on this device leads
        // here. A row that arrives whole, as from an import, asks for none.
        if let (Some(before), Some(Some(now))) = (before, claimed(self))
            && before != Some(now)
        {
            self.update(id, |row| row.publish = true);
        }
    }
}

fn keep_unseen_text(payload: &mut Payload, edit: &Edit, field: &str, started_from: &str) {
    let Some((_, typed)) = edit.writes.iter().find(|(path, _)| path == field) else { return };
    let present = payload.get(field);
    if present != typed.as_ref() && present.is_some_and(|text| text != started_from) {
        payload.keep_text(field);
    }
}
