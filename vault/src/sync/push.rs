//! Seals the outbox and sends it, in batches that the server and its proxy take.

use planner::id::Id;
use protocol::{
    Blob, Bytes, ErrorCode,
    limits::{MAX_PUSH_BYTES, MAX_PUSH_ROWS, TAG_BYTES},
    rows::{self, Push, Pushed},
};
use shared_crypto::{padded_len, row_hash};

use super::{Tip, digest::Batch};
use crate::{
    Error, Result, Vault,
    replica::{Content, Held, Json, Position, Replica, Row},
};

/// What a body holds for each row beside its ciphertext, at most.
const ROW_FRAME_BYTES: usize = 130;
/// Left for the head, which grows by 50 bytes with each rotation.
const HEAD_ROOM_BYTES: usize = 50_000;

/// Which rows go in the next batch.
#[derive(Clone, Copy)]
struct Selection {
    max_bytes: usize,
    /// Only rows that take no more room than before, which a full account still accepts.
    no_growth: bool,
}

impl Vault {
    /// Pushes until nothing waits.
    pub(super) async fn push_all(&self, mut tip: Tip) -> Result<()> {
        let mut selection =
            Selection { max_bytes: MAX_PUSH_BYTES - HEAD_ROOM_BYTES, no_growth: false };
        // The refusal for lack of room, until a push has perhaps made some.
        let mut over_quota = None;
        loop {
            let rows = self.look(|state| selection.pick(&state.replica, tip.sound));
            if rows.is_empty() {
                match over_quota.take() {
                    Some(refusal) => return Err(refusal),
                    None if selection.no_growth => selection.no_growth = false,
                    None => return Ok(()),
                }
                continue;
            }
            let (count, bytes) =
                (rows.len(), rows.iter().map(|(_, json)| body_bytes(json)).sum::<usize>());
            match self.push(tip, rows).await {
                Ok(next) => (tip, over_quota) = (next, None),
                Err(why) => match why.code() {
                    Some(ErrorCode::TooLarge) if count > 1 => selection.max_bytes = bytes / 2,
                    Some(ErrorCode::QuotaExceeded) if !selection.no_growth && tip.sound => {
                        (selection.no_growth, over_quota) = (true, Some(why));
                    }
                    _ => return Err(why),
                },
            }
        }
    }

    async fn push(&self, tip: Tip, payloads: Vec<(Id, Json)>) -> Result<Tip> {
        let ring = self.look(|state| state.ring.clone());
        let (mut rows, mut batch) = (Vec::new(), Batch::new());
        for (done, (id, json)) in payloads.into_iter().enumerate() {
            self.pause_at(done).await;
            let (sealed, generation) = (ring.key.seal_row(&id.0, &json)?, ring.generation);
            let held =
                Held { hash: row_hash(&sealed), generation, content: Content::Payload(json) };
            batch.insert(id, held);
            let (nonce, ciphertext) = (Bytes(sealed.nonce), Blob(sealed.ciphertext));
            rows.push(rows::Row { id: Bytes(id.0), generation, nonce, ciphertext });
        }
        let (seq, digest) =
            (tip.seq.saturating_add(rows.len() as u64), self.digest_with(&batch).await);
        self.check_unmoved(tip)?;
        let push = Push { base: tip.base, rows, head: ring.seal_head(seq, digest)? };
        // A lie about `seq` shows in the next pull, where the head does not open.
        let _: Pushed = self.send("POST", "api/rows", &push).await?;
        self.check_unmoved(tip)?;

        let held_version = self.change(|state| {
            let replica = &mut state.replica;
            for (id, held) in batch {
                replica.update(id, |row| row.hold(Some(held)));
            }
            let doubted = replica.position.doubted && has_unvouched(replica);
            replica.move_to(Position { seq, fetched: true, doubted });
            replica.digest = Some((replica.held_version, digest));
            replica.held_version
        });
        self.store_soon();
        Ok(Tip { seq, base: Some(push.head.nonce), held_version, sound: true })
    }

    /// A tab that could not store its sync in time may do so during this one's. The digest then
    /// mixes two states, so the sync starts over, as when another device wrote first.
    pub(crate) fn check_unmoved(&self, tip: Tip) -> Result<()> {
        if self.held_version()? == tip.held_version {
            return Ok(());
        }
        let message = "Another tab wrote first. Try again.".to_owned();
        Err(Error::Server { code: ErrorCode::StaleBase, message })
    }
}

impl Selection {
    /// Edits go ahead of rows that only need the new key. In a repair, unvouched rows go first.
    fn pick(self, replica: &Replica, sound: bool) -> Vec<(Id, Json)> {
        let index = &replica.index;
        let first = |id: &&Id| !sound && index.unreadable.contains(id);
        let waiting =
            index.waiting.iter().filter(first).chain(index.waiting.iter().filter(|id| !first(id)));
        let resealed = index.under_old_key.iter().filter(|id| !index.waiting.contains(id));
        let candidates = waiting
            .chain(resealed)
            .filter_map(|id| Some((*id, self.payload(replica.rows.get(id)?)?.clone())));
        let (mut picked, mut bytes) = (Vec::new(), 0);
        for (id, json) in candidates.take(MAX_PUSH_ROWS) {
            bytes += body_bytes(&json);
            if bytes > self.max_bytes && !picked.is_empty() {
                break;
            }
            picked.push((id, json));
        }
        picked
    }

    fn payload(self, row: &Row) -> Option<&Json> {
        // A row that is too large to send still has the server's version sealed again.
        let json = if row.is_oversized() { row.held_payload() } else { row.view.as_ref() }?;
        let fits = |held: &Json| padded_len(json.len()) <= padded_len(held.len());
        (!self.no_growth || row.held_payload().is_some_and(fits)).then_some(json)
    }
}

fn body_bytes(json: &[u8]) -> usize {
    (padded_len(json.len()) + TAG_BYTES).div_ceil(3) * 4 + ROW_FRAME_BYTES
}

fn has_unvouched(replica: &Replica) -> bool {
    replica.index.unreadable.iter().filter_map(|id| replica.rows.get(id)).any(Row::is_unvouched)
}
