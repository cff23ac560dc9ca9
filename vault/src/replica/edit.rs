//! Stamps the user's edits onto rows.

use std::collections::{BTreeMap, btree_map::Entry};

use planner::{
    change::{Change, Edit},
    id::Id,
    limits::Refused,
    payload::Payload,
    transfer::apply_edit,
};
use protocol::limits::MAX_PAYLOAD_BYTES;

use super::{Json, Replica};
use crate::{refused_text::is_refused_text, sharing::claim};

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
                Err(why) => left_out = Some(why),
            }
        }
        if let Some(why) = left_out.filter(|_| undo.is_empty() || joins_series(edits)) {
            return Err(why);
        }
        let views = undo.iter().filter_map(|back| {
            let payload = payloads.remove(&back.id)?;
            Some(self.within_limit(back, payload).map(|view| (back.id, view)))
        });
        for (id, (view, is_tombstone)) in views.collect::<Result<Vec<_>, Refused>>()? {
            self.replace_view(id, view, is_tombstone);
        }
        undo.reverse();
        Ok(undo)
    }

    /// Whether `edit` takes back a new list, in which an item has been put since.
    fn would_remove_list_in_use(&self, edit: &Edit, edited: &BTreeMap<Id, Payload>) -> bool {
        let stays = |id| edited.get(&id).is_none_or(|payload| payload.get("list").is_some());
        self.planner.list(edit.id).is_some()
            && edit.undoes_creation()
            && self.planner.items().any(|(id, item)| item.list == Some(edit.id) && stays(id))
    }

    fn view(&self, id: Id) -> Option<&Json> {
        self.rows.get(&id)?.view.as_ref()
    }

    fn payload(&self, id: Id) -> Result<Payload, Refused> {
        let parsed = self.view(id).map(|view| Payload::parse(view).map_err(|_| Refused::Gone));
        parsed.unwrap_or_else(|| Ok(Payload::default()))
    }

    /// The view to store, and whether it is a tombstone. A row that is full, or that a merge took
    /// past the limit, can still be trimmed, deleted and restored.
    fn within_limit(&self, back: &Edit, mut payload: Payload) -> Result<(Json, bool), Refused> {
        if let Some(row) = self.rows.get(&back.id) {
            row.prune(&mut payload);
        }
        let (json, before) = (payload.to_bytes(), self.view(back.id).map_or(0, |view| view.len()));
        let is_tombstone = payload.is_tombstone();
        let fits = json.len() <= MAX_PAYLOAD_BYTES.max(before);
        if fits || is_tombstone || back.paths().eq(["trashed_at"]) || is_refused_text(&json) {
            Ok((json.into(), is_tombstone))
        } else {
            Err(Refused::TooLarge)
        }
    }

    fn replace_view(&mut self, id: Id, view: Json, is_tombstone: bool) {
        let claimed = |replica: &Self| replica.planner.item(id).map(|item| claim(item));
        let before = claimed(self);
        self.stubbed.remove(&id);
        let may_be_sent = self.unanswered.contains(&id);
        self.update(id, |row| {
            let stays_here = is_tombstone || is_refused_text(&view);
            row.waiting = row.held.is_some() || may_be_sent || !stays_here;
            row.view = Some(view);
        });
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

/// Whether `edits` undo the cutting of a series in two. Half of that would drop or double its rest.
fn joins_series(edits: &[Edit]) -> bool {
    let changes_rule =
        |edit: &Edit| !edit.undoes_creation() && edit.paths().any(|path| path == "repeat");
    edits.iter().any(Edit::undoes_creation) && edits.iter().any(changes_rule)
}

fn keep_unseen_text(payload: &mut Payload, edit: &Edit, field: &str, started_from: &str) {
    let Some((_, typed)) = edit.writes.iter().find(|(path, _)| path == field) else { return };
    let present = payload.get(field);
    if present != typed.as_ref() && present.is_some_and(|text| text != started_from) {
        payload.keep_text(field);
    }
}
