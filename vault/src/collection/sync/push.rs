//! Push: seals the outbox and sends it in batches, and handles a refused push.
//!
//! A refused (rejected) push loses nothing, because a row leaves the outbox only once the server is
//! known to hold it. What follows depends on the refusal:
//!
//! | Refusal | What the device does | Where |
//! |---|---|---|
//! | `stale_base`: a conflict, as another device wrote first | Pulls, merges and pushes again | [`Collection::pull_and_push`] |
//! | `too_large` | Halves the batch | [`Collection::push_all`] |
//! | `quota_exceeded` | Sends what frees room or takes none, then the rest again | [`Collection::push_all`] |
//! | No answer | Stops. The next pull shows whether the push arrived. | [`Collection::push_batch`] |
//! | Any other, or one that the above does not cure | Stops, and shows it as a [`Problem`](crate::Problem) | [`Collection::run_sync`] |

use std::collections::BTreeSet;

use planner::{id::Id, payload::Payload};
use protocol::{
    Blob, Bytes, ErrorCode,
    rows::{self, Push},
};
use shared_crypto::row_hash;

use super::{
    base::Base,
    digest::Batch,
    selection::{Selection, body_bytes},
};
use crate::{
    Error, LocalRefusal, Result,
    collection::{
        Collection, Keyring, Owner,
        replica::{Content, Json, Remote},
    },
};

/// One batch, as it is sent and as the replica is to record it.
#[derive(Default)]
struct SealedBatch {
    rows: Vec<rows::Row>,
    remotes: Batch,
    stubs: BTreeSet<Id>,
}

impl<O: Owner> Collection<O> {
    /// Pushes until the outbox is empty, or the server refuses in a way that no other batch cures.
    pub(super) async fn push_all(&self, mut base: Base) -> Result<()> {
        let mut selection = Selection::new(self.with_state_mut(|state| {
            state.replica.shrink_unsent_tombstones(false);
            state.replica.prune_oversized();
            state.replica.has_many_tombstones()
        }));
        // The refusal for lack of room, until a push has perhaps made some.
        let mut over_quota = None;
        loop {
            let rows = self.with_state(|state| selection.pick(&state.replica, base.is_verified));
            if rows.is_empty() {
                match over_quota.take() {
                    // Nothing could free room, so the refusal stands.
                    Some(refusal) if self.status().waiting > 0 => return Err(refusal),
                    Some(_) => return Ok(()),
                    // Something went through since the refusal, so the rest may fit now.
                    None if selection.no_growth => selection.no_growth = false,
                    None => return Ok(()),
                }
                continue;
            }
            let (count, bytes) =
                (rows.len(), rows.iter().map(|(_, json)| body_bytes(json)).sum::<usize>());
            match self.push_batch(base, rows).await {
                Ok(next) => (base, over_quota) = (next, None),
                Err(refusal) => match refusal.code() {
                    // A proxy's limit can be lower than the server's, and it does not say what it is.
                    Some(ErrorCode::TooLarge) if count > 1 => selection.max_bytes = bytes / 2,
                    // The server refuses a batch whole, with the deletions in it that would make room.
                    Some(ErrorCode::QuotaExceeded) if !selection.no_growth && base.is_verified => {
                        self.with_state_mut(|state| state.replica.shrink_unsent_tombstones(true));
                        (selection.no_growth, selection.stubs) = (true, true);
                        over_quota = Some(refusal);
                    }
                    _ => return Err(refusal),
                },
            }
        }
    }

    /// Fails as a conflict if another tab's sync has come in since `base`.
    ///
    /// A tab that could not store its sync in time may do so during this one's. The digest then
    /// mixes two states, so the sync starts over, as when another device wrote first.
    pub(in crate::collection) fn check_base_is_current(&self, base: Base) -> Result<()> {
        if Some(self.remote_version()?) == base.remote_version {
            return Ok(());
        }
        Err(LocalRefusal::OtherTabWroteFirst.into_error())
    }

    /// Sends `payloads` with a head for the state that they lead to, and returns that state.
    async fn push_batch(&self, base: Base, payloads: Vec<(Id, Json)>) -> Result<Base> {
        let (pusher, keyring) = (self.pusher_id().await, self.with_keyring(Keyring::clone));
        let SealedBatch { rows, remotes, stubs } = self.seal_batch(&keyring, payloads).await?;
        // The head is bound to `seq`, so the device works out what the server will count to. A lie
        // about that shows in the next pull, where the head does not open.
        let seq = base.seq.saturating_add(rows.len() as u64);
        let digest = self.digest_with(&remotes).await;
        self.check_base_is_current(base)?;
        let (is_verified, highest_push) = self.with_state(|state| {
            let replaces_all = state.replica.unverified().all(|id| remotes.contains_key(id));
            (replaces_all, state.replica.position.highest_push.max(base.pushes.latest()))
        });
        let pushes = base.pushes.with(pusher, highest_push.saturating_add(1));
        // Until a repair has replaced every row that a thief may have sealed, its heads match nothing.
        let head = keyring.seal_head(seq, if is_verified { digest } else { [0; 32] }, pushes)?;
        let push = Push { base: base.head_nonce, rows, head };

        self.with_state_mut(|state| state.replica.in_flight.extend(remotes.keys()));
        let outcome = self.0.owner.push_rows(&push, &self.server_keyring().key).await;
        // With no answer the rows may have arrived, so a deletion of one must still be sent.
        if outcome != Err(Error::Offline) {
            self.with_state_mut(|state| state.replica.in_flight.clear());
        }
        outcome?;
        self.check_base_is_current(base)?;

        let remote_version = self.with_state_mut(|state| {
            let replica = &mut state.replica;
            for (id, remote) in remotes {
                if stubs.contains(&id) {
                    replica.note_stub_sent(id, remote);
                } else {
                    // A row that was edited during the push differs from this, and stays queued.
                    replica.update(id, |row| row.set_remote(Some(remote)));
                }
            }
            replica.set_position(seq, pushes, !is_verified);
            replica.cached_digest = Some((replica.remote_version, digest));
            Some(replica.remote_version)
        });
        self.store_soon();
        Ok(Base { seq, head_nonce: Some(push.head.nonce), pushes, remote_version, is_verified })
    }

    async fn seal_batch(
        &self,
        keyring: &Keyring,
        payloads: Vec<(Id, Json)>,
    ) -> Result<SealedBatch> {
        let (mut batch, generation) = (SealedBatch::default(), keyring.generation);
        for (done, (id, json)) in payloads.into_iter().enumerate() {
            self.pause_between_slices(done).await;
            // Padding would take back the room that a stub is there to free.
            let sealed = if Payload::is_stub_json(&json) {
                batch.stubs.insert(id);
                keyring.key.seal_row_unpadded(&id.0, &json)?
            } else {
                keyring.key.seal_row(&id.0, &json)?
            };
            let (hash, content) = (row_hash(&sealed), Content::Payload(json));
            batch.remotes.insert(id, Remote { hash, generation, content });
            let (nonce, ciphertext) = (Bytes(sealed.nonce), Blob(sealed.ciphertext));
            batch.rows.push(rows::Row { id: Bytes(id.0), generation, nonce, ciphertext });
        }
        Ok(batch)
    }

    /// The id that the head records for the next push: the device's, or this tab's own if the disk
    /// fails. Without a disk, tabs do not see each other's edits. Under one id, the pushes of one tab
    /// would then hide that a restored server has lost those of another.
    async fn pusher_id(&self) -> u32 {
        if self.with_state(|state| !state.replica.unsaved.is_empty() && state.disk.error.is_none())
        {
            self.store().await;
        }
        self.with_state(|state| state.disk.error.map_or(state.disk.device_id(), |_| state.tab_id))
    }
}
