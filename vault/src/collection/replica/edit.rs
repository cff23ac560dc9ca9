//! Applying the user's edits and undos to the replica's rows.

use std::collections::{BTreeMap, btree_map::Entry};

use planner::{
    change::{Change, Edit},
    id::Id,
    limits::Refused,
    payload::Payload,
    transfer::apply_edit,
};
use protocol::limits::MAX_PAYLOAD_BYTES;

use super::{Json, Replica, claimed_copy, local_only::stays_on_device};

/// A row's payload after an edit.
struct Edited {
    json: Json,
    stays_on_device: bool,
}

impl Replica {
    /// Makes all of `edits` or none, and returns what undoes them. `typed` is a text field and
    /// what it held when the user began to type.
    ///
    /// An undo leaves out the rows that have been changed since, and is refused if that is all.
    pub fn edit(
        &mut self,
        edits: &[Edit],
        typed: Option<(&str, &str)>,
        now_ms: u64,
    ) -> Result<Change, Refused> {
        let (mut payloads, mut undo, mut left_out) = (BTreeMap::new(), Vec::new(), None);
        for edit in edits {
            if self.would_remove_list_in_use(edit, &payloads) {
                left_out = Some(Refused::ChangedSince);
                continue;
            }
            let payload = match payloads.entry(edit.id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(self.payload(edit.id)?),
            };
            if let Some((field, started_from)) = typed {
                keep_unseen_text(payload, edit, field, started_from);
            }
            let apply = |payload: &mut _, now_ms| apply_edit(payload, edit, &self.writer, now_ms);
            match payload.apply_undoable(edit, now_ms, apply) {
                Ok(back) => undo.extend(back),
                Err(error) => left_out = Some(error),
            }
        }
        if let Some(error) = left_out.filter(|_| undo.is_empty() || joins_series(edits)) {
            return Err(error);
        }
        let edited = undo.iter().filter_map(|back| {
            let payload = payloads.remove(&back.id)?;
            Some(self.check_size(back, payload).map(|edited| (back.id, edited)))
        });
        // Collected first, so that no row changes unless all fit.
        for (id, edited) in edited.collect::<Result<Vec<_>, Refused>>()? {
            self.commit_edit(id, edited);
        }
        undo.reverse();
        Ok(undo)
    }

    /// Whether `edit` takes back a new list, in which an item has been put since.
    fn would_remove_list_in_use(&self, edit: &Edit, edited: &BTreeMap<Id, Payload>) -> bool {
        let stays = |id| edited.get(&id).is_none_or(|payload| payload.get("list").is_some());
        let planner = self.planner.borrow();
        planner.list(edit.id).is_some()
            && edit.undoes_creation()
            && planner.items().any(|(id, item)| item.list == Some(edit.id) && stays(id))
    }

    fn merged(&self, id: Id) -> Option<&Json> {
        self.rows.get(&id)?.merged.as_ref()
    }

    fn payload(&self, id: Id) -> Result<Payload, Refused> {
        let parsed = self.merged(id).map(|json| Payload::parse(json).map_err(|_| Refused::Gone));
        parsed.unwrap_or_else(|| Ok(Payload::default()))
    }

    /// Prunes `payload`, and refuses it if the edit that `back` undoes has made it too large.
    fn check_size(&self, back: &Edit, mut payload: Payload) -> Result<Edited, Refused> {
        if let Some(row) = self.rows.get(&back.id) {
            row.prune(&mut payload);
        }
        let (json, before) =
            (payload.to_bytes(), self.merged(back.id).map_or(0, |json| json.len()));
        let stays_on_device = stays_on_device(&payload, &json);
        // A row that is full, or that a merge took past the limit, can still be trimmed, deleted
        // and restored. A refused text has no limit, since it is never sent.
        let fits = json.len() <= MAX_PAYLOAD_BYTES.max(before);
        if fits || stays_on_device || back.paths().eq(["trashed_at"]) {
            Ok(Edited { json: json.into(), stays_on_device })
        } else {
            Err(Refused::TooLarge)
        }
    }

    fn commit_edit(&mut self, id: Id, edited: Edited) {
        let claimed =
            |replica: &Self| replica.planner.borrow().item(id).map(|item| claimed_copy(item));
        let before = claimed(self);
        self.sent_stubs.remove(&id);
        let in_flight = self.in_flight.contains(&id);
        self.update(id, |row| {
            // Once the server has the row, or may have it, even its deletion has to be sent.
            row.needs_push = row.remote.is_some() || in_flight || !edited.stays_on_device;
            row.merged = Some(edited.json);
        });
        self.unsaved.insert(id);
        // This is the only place that asks for a new copy, and only an edit on this device leads
        // here. A row that arrives whole, as from an import, asks for none.
        if let (Some(before), Some(Some(now))) = (before, claimed(self))
            && before != Some(now)
        {
            self.update(id, |row| row.needs_publish = true);
        }
    }
}

/// Whether `edits` undo the cutting of a series in two. Half of that would drop or double its rest.
fn joins_series(edits: &[Edit]) -> bool {
    let changes_rule =
        |edit: &Edit| !edit.undoes_creation() && edit.paths().any(|path| path == "repeat");
    edits.iter().any(Edit::undoes_creation) && edits.iter().any(changes_rule)
}

/// Keeps, as a conflict copy, a text that arrived from another device while the user was typing.
fn keep_unseen_text(payload: &mut Payload, edit: &Edit, field: &str, started_from: &str) {
    let Some((_, typed)) = edit.writes.iter().find(|(path, _)| path == field) else { return };
    let present = payload.get(field);
    if present != typed.as_ref() && present.is_some_and(|text| text != started_from) {
        payload.keep_text(field);
    }
}
