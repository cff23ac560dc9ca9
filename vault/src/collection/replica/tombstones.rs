//! Shrinking tombstones to stubs and pruning removed entries, so that both give their room back.

use planner::{id::Id, payload::Payload};
use shared_crypto::padded_len;

use super::{Content, Remote, Replica, Row};

/// A stub shows the server that its row is deleted. So tombstones stay, and look like any other row,
/// until they take this much together or the account is full.
const TOLERATED_BYTES: usize = 256 * 1024;

impl Replica {
    /// Whether the server's tombstones should be replaced by stubs.
    pub fn has_many_tombstones(&self) -> bool {
        let payloads =
            self.index.tombstones.iter().filter_map(|id| self.rows.get(id)?.merged.as_ref());
        payloads.map(|json| padded_len(json.len())).sum::<usize>() >= TOLERATED_BYTES
    }

    /// Shrinks the tombstones that are never to be sent. Where the account `is_full`, that is all
    /// whose rows the server lacks. No push may be under way, since it could hold one of them.
    pub fn shrink_unsent_tombstones(&mut self, is_full: bool) {
        for id in self.index.tombstones.clone() {
            let row = self.rows.get(&id).filter(|row| row.remote.is_none());
            if let Some(stub) = row.filter(|row| is_full || !row.needs_push).and_then(Row::stub) {
                self.update(id, |row| (row.merged, row.needs_push) = (Some(stub), false));
            }
        }
    }

    /// Prunes the rows that are too large to send.
    pub fn prune_oversized(&mut self) {
        for id in self.index.oversized.clone() {
            let Some(row) = self.rows.get(&id) else { continue };
            let Some(Ok(mut payload)) = row.merged.as_deref().map(Payload::parse) else { continue };
            row.prune(&mut payload);
            let pruned = Some(payload.to_bytes().into());
            if pruned != row.merged {
                self.update(id, |row| {
                    row.merged = pruned;
                    row.set_remote(row.remote.clone());
                });
            }
        }
    }

    /// Takes note that the server now holds a stub of the row, which may have been edited since.
    pub fn note_stub_sent(&mut self, id: Id, remote: Remote) {
        if let Content::Payload(stub) = &remote.content {
            self.sent_stubs.insert(id, stub.clone());
        }
        self.index.tombstones.remove(&id);
        self.update(id, |row| row.receive(Some(remote), false));
    }
}
