//! Keeps what deleted items and removed entries leave behind from taking room.

use planner::{id::Id, payload::Payload};
use shared_crypto::padded_len;

use super::{Content, Held, Json, Replica, Row};

/// Tombstones look like any other row until they take this much together, or the account is full.
const TOLERATED_BYTES: usize = 256 * 1024;

impl Row {
    /// The stub that could take the place of its tombstone, unless that is a stub already.
    pub fn stub(&self) -> Option<Json> {
        let view = self.view.as_ref().filter(|view| !Payload::is_stub_json(view))?;
        Some(Payload::parse(view).ok()?.to_stub()?.to_bytes().into())
    }
}

impl Replica {
    /// Whether the server's tombstones should be replaced by stubs.
    pub fn has_many_tombstones(&self) -> bool {
        let views = self.index.tombstones.iter().filter_map(|id| self.rows.get(id)?.view.as_ref());
        views.map(|view| padded_len(view.len())).sum::<usize>() >= TOLERATED_BYTES
    }

    /// Shrinks the tombstones that are never to be sent. Where the account `is_full`, that is all
    /// whose rows the server lacks. No push may be under way, since it could hold one of them.
    pub fn shrink_unsent_tombstones(&mut self, is_full: bool) {
        for id in self.index.tombstones.clone() {
            let row = self.rows.get(&id).filter(|row| row.held.is_none());
            if let Some(stub) = row.filter(|row| is_full || !row.waiting).and_then(Row::stub) {
                self.update(id, |row| (row.view, row.waiting) = (Some(stub), false));
            }
        }
    }

    /// Prunes the rows that are too large to send.
    pub fn prune_oversized(&mut self) {
        for id in self.index.oversized.clone() {
            let Some(row) = self.rows.get(&id) else { continue };
            let Some(Ok(mut payload)) = row.view.as_deref().map(Payload::parse) else { continue };
            row.prune(&mut payload);
            let pruned = Some(payload.to_bytes().into());
            if pruned != row.view {
                self.update(id, |row| {
                    row.view = pruned;
                    row.hold(row.held.clone());
                });
            }
        }
    }

    /// Takes note that the server now holds a stub of the row, which may have been edited since.
    pub fn note_stub_sent(&mut self, id: Id, held: Held) {
        if let Content::Payload(stub) = &held.content {
            self.stubbed.insert(id, stub.clone());
        }
        self.index.tombstones.remove(&id);
        self.update(id, |row| row.receive(Some(held), false));
    }
}

/// Whether `tombstone` only spells out what `stub` says. A later deletion of the row says more.
pub(super) fn is_answer_to(stub: &[u8], tombstone: &[u8]) -> bool {
    let both = Payload::parse(stub).ok().zip(Payload::parse(tombstone).ok());
    both.is_some_and(|(stub, tombstone)| stub.outlasts(&tombstone))
}
