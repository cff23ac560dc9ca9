//! Choosing the rows of the next push.

use std::collections::BTreeSet;

use planner::{id::Id, payload::Payload};
use protocol::limits::{MAX_PUSH_BYTES, MAX_PUSH_ROWS, TAG_BYTES};
use shared_crypto::padded_len;

use crate::collection::replica::{BLANK, Json, Replica, Row};

/// What a body holds for each row beside its ciphertext, at most.
const ROW_FRAME_BYTES: usize = 130;
/// Left for the head, which grows by 50 bytes with each rotation.
const HEAD_ROOM_BYTES: usize = 50_000;

/// The limits on a batch. A refused push tightens them.
#[derive(Clone, Copy)]
pub(super) struct Selection {
    pub max_bytes: usize,
    /// Only rows that take no more room than before, which a full account still accepts.
    pub no_growth: bool,
    /// Stubs in place of tombstones, also of those that the server has already.
    pub stubs: bool,
}

impl Selection {
    pub fn new(stubs: bool) -> Self {
        Self { max_bytes: MAX_PUSH_BYTES - HEAD_ROOM_BYTES, no_growth: false, stubs }
    }

    /// Edits go ahead of rows that only need the new key. In a repair, unverified rows go first.
    pub fn pick(self, replica: &Replica, is_verified: bool) -> Vec<(Id, Json)> {
        let index = &replica.index;
        let repaired: BTreeSet<_> = replica.unverified().filter(|_| !is_verified).collect();
        let edited = index.needs_push.iter().filter(|id| !repaired.contains(id));
        let resealed = index.under_old_key.iter().filter(|id| !index.needs_push.contains(id));
        let is_idle = |id: &&Id| {
            !index.needs_push.contains(id)
                && !index.under_old_key.contains(id)
                && replica.rows.get(id).is_some_and(|row| row.remote_payload().is_some())
        };
        let shrunk = index.tombstones.iter().take_while(|_| self.stubs).filter(is_idle);
        let ids = repaired.iter().copied().chain(edited).chain(resealed).chain(shrunk);
        let candidates = ids.filter_map(|id| {
            let as_stub = self.stubs && index.tombstones.contains(id);
            Some((*id, self.payload(replica.rows.get(id)?, as_stub)?))
        });
        let (mut picked, mut bytes) = (Vec::new(), 0);
        for (id, json) in candidates.take(MAX_PUSH_ROWS) {
            bytes += body_bytes(&json);
            // The first row always goes, so that one over the limit is refused and not skipped.
            if bytes > self.max_bytes && !picked.is_empty() {
                break;
            }
            picked.push((id, json));
        }
        picked
    }

    fn payload(self, row: &Row, as_stub: bool) -> Option<Json> {
        // A row that is too large to send still has the server's version sealed again, or replaced.
        let json = match row.is_oversized() {
            _ if as_stub => row.stub()?,
            false => row.merged.clone()?,
            true if row.is_unverified() => BLANK.into(),
            true => row.remote_payload()?.clone(),
        };
        let fits = |remote: &Json| sealed_len(&json) <= sealed_len(remote);
        (!self.no_growth || row.remote_payload().is_some_and(fits)).then_some(json)
    }
}

/// What a row adds to the body of a push, where its ciphertext is in base64.
pub(super) fn body_bytes(json: &[u8]) -> usize {
    sealed_len(json).div_ceil(3) * 4 + ROW_FRAME_BYTES
}

fn sealed_len(json: &[u8]) -> usize {
    TAG_BYTES + if Payload::is_stub_json(json) { json.len() } else { padded_len(json.len()) }
}
