//! Seals the outbox and sends it, in batches that the server and its proxy take.

use std::collections::BTreeSet;

use planner::{id::Id, payload::Payload};
use protocol::{
    Blob, Bytes, ErrorCode,
    limits::{MAX_PUSH_BYTES, MAX_PUSH_ROWS, TAG_BYTES},
    rows::{self, Push, Pushed},
};
use shared_crypto::{padded_len, row_hash};

use super::{BLANK, Tip, digest::Batch};
use crate::{
    Error, LocalRefusal, Result, Vault,
    replica::{Content, Held, Json, Replica, Row},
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
    /// Stubs in place of tombstones, also of those that the server has already.
    stubs: bool,
}

impl Vault {
    /// Pushes until nothing waits.
    pub(super) async fn push_all(&self, mut tip: Tip) -> Result<()> {
        let stubs = self.change(|state| {
            state.replica.shrink_unsent_tombstones(false);
            state.replica.prune_oversized();
            state.replica.has_many_tombstones()
        });
        let mut selection =
            Selection { max_bytes: MAX_PUSH_BYTES - HEAD_ROOM_BYTES, no_growth: false, stubs };
        // The refusal for lack of room, until a push has perhaps made some.
        let mut over_quota = None;
        loop {
            let rows = self.look(|state| selection.pick(&state.replica, tip.sound));
            if rows.is_empty() {
                match over_quota.take() {
                    Some(refusal) if self.status().waiting > 0 => return Err(refusal),
                    Some(_) => return Ok(()),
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
                        self.change(|state| state.replica.shrink_unsent_tombstones(true));
                        (selection.no_growth, selection.stubs, over_quota) =
                            (true, true, Some(why));
                    }
                    _ => return Err(why),
                },
            }
        }
    }

    async fn push(&self, tip: Tip, payloads: Vec<(Id, Json)>) -> Result<Tip> {
        let (pusher, ring) = (self.pusher().await, self.look(|state| state.ring.clone()));
        let (mut rows, mut batch, mut stubs) = (Vec::new(), Batch::new(), BTreeSet::new());
        for (done, (id, json)) in payloads.into_iter().enumerate() {
            self.pause_at(done).await;
            let sealed = if Payload::is_stub_json(&json) {
                stubs.insert(id);
                ring.key.seal_row_unpadded(&id.0, &json)?
            } else {
                ring.key.seal_row(&id.0, &json)?
            };
            let generation = ring.generation;
            let held =
                Held { hash: row_hash(&sealed), generation, content: Content::Payload(json) };
            batch.insert(id, held);
            let (nonce, ciphertext) = (Bytes(sealed.nonce), Blob(sealed.ciphertext));
            rows.push(rows::Row { id: Bytes(id.0), generation, nonce, ciphertext });
        }
        let (seq, digest) =
            (tip.seq.saturating_add(rows.len() as u64), self.digest_with(&batch).await);
        self.check_unmoved(tip)?;
        // Until a repair has replaced every row that a thief may have sealed, its heads match nothing.
        let sound = self.look(|state| unvouched(&state.replica).all(|id| batch.contains_key(id)));
        let pushes = self.look(|state| {
            let highest = state.replica.position.highest_push.max(tip.pushes.latest());
            tip.pushes.with(pusher, highest.saturating_add(1))
        });
        let head = ring.seal_head(seq, if sound { digest } else { [0; 32] }, pushes)?;
        let push = Push { base: tip.base, rows, head };
        self.change(|state| state.replica.unanswered.extend(batch.keys()));
        // A lie about `seq` shows in the next pull, where the head does not open.
        let pushed = self.send::<_, Pushed>("POST", "api/rows", &push).await;
        if !matches!(pushed, Err(Error::Offline)) {
            self.change(|state| state.replica.unanswered.clear());
        }
        pushed?;
        self.check_unmoved(tip)?;

        let held_version = self.change(|state| {
            let replica = &mut state.replica;
            for (id, held) in batch {
                if stubs.contains(&id) {
                    replica.note_stub_sent(id, held);
                } else {
                    replica.update(id, |row| row.hold(Some(held)));
                }
            }
            replica.move_to(seq, pushes, !sound);
            replica.digest = Some((replica.held_version, digest));
            replica.held_version
        });
        self.store_soon();
        Ok(Tip { seq, base: Some(push.head.nonce), pushes, held_version, sound })
    }

    /// The name for the next push. Tabs share one only through their disk: a tab that never saw
    /// an edit would push on after a restore, and so hide that the server has lost it.
    async fn pusher(&self) -> u32 {
        if self.look(|state| !state.replica.unsaved.is_empty() && state.disk.error.is_none()) {
            self.store().await;
        }
        self.look(|state| state.disk.error.map_or(state.disk.short_name(), |_| state.tab_name))
    }

    /// A tab that could not store its sync in time may do so during this one's. The digest then
    /// mixes two states, so the sync starts over, as when another device wrote first.
    pub(crate) fn check_unmoved(&self, tip: Tip) -> Result<()> {
        if self.held_version()? == tip.held_version {
            return Ok(());
        }
        Err(LocalRefusal::OtherTabWroteFirst.into_error())
    }
}

impl Selection {
    /// Edits go ahead of rows that only need the new key. In a repair, unvouched rows go first.
    fn pick(self, replica: &Replica, sound: bool) -> Vec<(Id, Json)> {
        let index = &replica.index;
        let first: BTreeSet<_> = unvouched(replica).filter(|_| !sound).collect();
        let waiting = index.waiting.iter().filter(|id| !first.contains(id));
        let resealed = index.under_old_key.iter().filter(|id| !index.waiting.contains(id));
        let is_idle = |id: &&Id| {
            !index.waiting.contains(id)
                && !index.under_old_key.contains(id)
                && replica.rows.get(id).is_some_and(|row| row.held_payload().is_some())
        };
        let shrunk = index.tombstones.iter().take_while(|_| self.stubs).filter(is_idle);
        let ids = first.iter().copied().chain(waiting).chain(resealed).chain(shrunk);
        let candidates = ids.filter_map(|id| {
            let as_stub = self.stubs && index.tombstones.contains(id);
            Some((*id, self.payload(replica.rows.get(id)?, as_stub)?))
        });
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

    fn payload(self, row: &Row, as_stub: bool) -> Option<Json> {
        // A row that is too large to send still has the server's version sealed again, or replaced.
        let json = match row.is_oversized() {
            _ if as_stub => row.stub()?,
            false => row.view.clone()?,
            true if row.is_unvouched() => BLANK.into(),
            true => row.held_payload()?.clone(),
        };
        let fits = |held: &Json| sealed_len(&json) <= sealed_len(held);
        (!self.no_growth || row.held_payload().is_some_and(fits)).then_some(json)
    }
}

fn sealed_len(json: &[u8]) -> usize {
    TAG_BYTES + if Payload::is_stub_json(json) { json.len() } else { padded_len(json.len()) }
}

fn body_bytes(json: &[u8]) -> usize {
    sealed_len(json).div_ceil(3) * 4 + ROW_FRAME_BYTES
}

pub(super) fn unvouched(replica: &Replica) -> impl Iterator<Item = &Id> {
    let is_unvouched = |id: &&Id| replica.rows.get(id).is_some_and(Row::is_unvouched);
    replica.index.unreadable.iter().filter(is_unvouched)
}
