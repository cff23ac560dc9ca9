//! Pull: fetches rows, checks them against the head, and merges them.
//!
//! A seal shows that a row is authentic, but not that it is the latest, or that no other is
//! missing. The head check does: each push seals a head with the digest of all rows, and `seq` as
//! its associated data. A server can thus show a whole older state, but cannot drop, replay or mix
//! rows without the digest failing.

use std::collections::BTreeMap;

use futures_util::future::{OptionFuture, join};
use planner::{id::Id, payload::Payload};
use protocol::rows::{self, Head};
use shared_crypto::{DataKey, Sealed, row_hash};

use super::{
    base::{Base, MAX_CONFLICTS},
    digest::{Batch, digest_of},
};
use crate::{
    Error, Result,
    collection::{
        Collection, Keyring, Owner,
        last_pushes::LastPushes,
        replica::{Content, Position, Remote, Replica},
    },
};

/// Every page after some `seq`.
#[derive(Default)]
struct Fetched {
    rows: Batch,
    /// Those of `rows` that the current key does not open. Old keys are tried only after the head
    /// check, since whoever stole one could have sealed the row.
    unopened: BTreeMap<Id, Sealed>,
    seq: u64,
    head: Option<Head>,
    /// As the head lists them, once it is opened.
    pushes: LastPushes,
    is_everything: bool,
}

impl<O: Owner> Collection<O> {
    /// Merges what is new on the server. Where that fails the head check, fetches everything.
    pub(in crate::collection) async fn pull(&self) -> Result<Base> {
        let position = || self.with_state(|state| state.replica.position);
        for _ in 0..MAX_CONFLICTS {
            let (Position { seq: after @ 1.., head_mismatch: false, .. }, version) =
                (position(), self.remote_version()?)
            else {
                break;
            };
            let mut fetched = self.fetch(after).await?;
            let digest = self.open_head(&mut fetched).await?;
            // The head check: the rows that we knew, with the new ones over them, must give the
            // digest in the head.
            let matches_head =
                fetched.seq >= after && digest == Some(self.digest_with(&fetched.rows).await);
            // Where another tab got in between, this says nothing about the server.
            if version == self.remote_version()? {
                // A restore, tampering and a damaged record on this device all look like this.
                // Only a full pull tells them apart.
                if !matches_head {
                    break;
                }
                return self.merge_fetched(fetched, Vec::new(), digest).await.map(|(base, _)| base);
            }
        }
        self.pull_everything(position()).await
    }

    async fn pull_everything(&self, before: Position) -> Result<Base> {
        let version = self.remote_version()?;
        let mut fetched = self.fetch(0).await?;
        let digest = self.open_head(&mut fetched).await?;
        // Another tab synced while this one was frozen, so the answer would look like a restore.
        if version != self.remote_version()? {
            return Box::pin(self.pull()).await;
        }
        // The head check again, on the server's rows alone. It fails on tampering, and after an
        // interrupted repair.
        let digest = digest.filter(|digest| *digest == digest_of(&fetched.rows));
        let gone = self.with_state(|state| {
            let known = state.replica.rows.iter().filter(|(_, row)| row.remote.is_some());
            known.map(|(id, _)| *id).filter(|id| !fetched.rows.contains_key(id)).collect()
        });
        let (base, server_lost_data) = self.merge_fetched(fetched, gone, digest).await?;
        // A state that is whole but older is a restore. What it lacks is now queued for the push.
        let went_back = base.seq < before.seq;
        if base.is_verified && !before.head_mismatch && (server_lost_data || went_back) {
            self.with_state_mut(|state| {
                // Rows that another tab stored meanwhile are newer than this answer.
                state.sync.restored |= base.remote_version.is_some() || went_back;
                state.replica.copies_stale = true;
            });
        }
        Ok(base)
    }

    /// It fails once the collection is closed, which ends a sync at its next step.
    pub(super) fn remote_version(&self) -> Result<u64> {
        self.with_state(|state| {
            if state.closed { Err(Error::Closed) } else { Ok(state.replica.remote_version) }
        })
    }

    /// Opens each page while the next one travels.
    async fn fetch(&self, mut after: u64) -> Result<Fetched> {
        self.remote_version()?;
        let (owner, keyring) = (&self.0.owner, self.server_keyring());
        let mut fetched = Fetched { is_everything: after == 0, ..Fetched::default() };
        let mut page = owner.fetch_rows(after).await?;
        loop {
            // Pages that make no progress would never end.
            if page.more && (page.seq <= after || page.rows.is_empty()) {
                return Err(Error::Tampered);
            }
            (after, fetched.seq, fetched.head) = (page.seq, page.seq, page.head);
            let next = OptionFuture::from(page.more.then(|| owner.fetch_rows(after)));
            match join(next, self.open_rows(&keyring, page.rows, &mut fetched)).await {
                (Some(next), ()) => page = next?,
                (None, ()) => return Ok(fetched),
            }
        }
    }

    /// A row's stated generation is not authenticated, so only the key that opens it counts.
    async fn open_rows(&self, keyring: &Keyring, rows: Vec<rows::Row>, fetched: &mut Fetched) {
        for (done, row) in rows.into_iter().enumerate() {
            self.pause_between_slices(done).await;
            let id = Id(row.id.0);
            let sealed = Sealed { nonce: row.nonce.0, ciphertext: row.ciphertext.0 };
            let hash = row_hash(&sealed);
            let content = match open(&keyring.key, id, &sealed) {
                Some(content) => {
                    // A row that is written during the pull comes on two pages.
                    fetched.unopened.remove(&id);
                    content
                }
                None => {
                    fetched.unopened.insert(id, sealed);
                    // Before the first rotation there is no other key that could open it.
                    if keyring.generation == 1 { Content::Broken } else { Content::Unverified }
                }
            };
            fetched.rows.insert(id, Remote { hash, generation: keyring.generation, content });
        }
    }

    /// The digest that the head vouches for, or `None` if the head is not authentic.
    async fn open_head(&self, fetched: &mut Fetched) -> Result<Option<[u8; 32]>> {
        let (generation, digest) = self.with_state_mut(|state| {
            let keyring = state.server_keyring_mut();
            let head = fetched.head.as_ref().and_then(|head| keyring.open_head(fetched.seq, head));
            let learned = head.as_ref().is_some_and(|head| keyring.learn_from_head(head));
            let generation = keyring.generation;
            fetched.pushes = head.as_ref().map(|head| head.pushes).unwrap_or_default();
            // Old keys are stored beside the position.
            state.replica.dirty.position |= learned;
            (generation, head.map(|head| head.digest.0))
        });
        if digest.is_some() {
            return Ok(digest);
        }
        // There is no head before the first push or rotation.
        if fetched.head.is_none() && fetched.seq == 0 && generation == 1 {
            return Ok(Some(digest_of(&Batch::new())));
        }
        self.0.owner.check_server_key(generation).await?;
        Ok(None)
    }

    /// Merges `fetched`, which passed the head check if there is a `digest`. `gone` are the known
    /// rows that it lacks. Also returns whether the server has lost something that it once had.
    ///
    /// Rows under the current key are merged even where the check failed. They are authentic, and
    /// an old version loses the merge.
    async fn merge_fetched(
        &self,
        mut fetched: Fetched,
        gone: Vec<Id>,
        digest: Option<[u8; 32]>,
    ) -> Result<(Base, bool)> {
        let (is_verified, keyring) = (digest.is_some(), self.server_keyring());
        let known = self.with_state(|state| state.replica.position.pushes);
        // A client that knows no such list drops it, and this device then carries its own on.
        let is_dropped = fetched.pushes.is_empty() && !fetched.is_everything;
        let pushes = if is_dropped { known } else { fetched.pushes };
        let server_went_on = !fetched.is_everything && pushes.include(&known);
        let mut server_lost_data = !gone.is_empty();
        let present = fetched.rows.into_iter().map(|(id, remote)| (id, Some(remote)));
        let rows = present.chain(gone.into_iter().map(|id| (id, None)));
        // This loop moves the version itself, so it looks for another tab's rows at each step.
        let (mut version, mut undisturbed) = (self.remote_version()?, true);
        for (done, (id, mut remote)) in rows.enumerate() {
            self.pause_between_slices(done).await;
            undisturbed &= version == self.remote_version()?;
            if let (Some(remote), Some(sealed), true) =
                (&mut remote, fetched.unopened.remove(&id), is_verified)
            {
                open_with_old_keys(&keyring, id, &sealed, remote);
            }
            let descends = server_went_on && undisturbed;
            server_lost_data |=
                self.with_state_mut(|state| receive(&mut state.replica, id, remote, descends));
            version = self.remote_version()?;
        }
        let remote_version = undisturbed.then_some(version);
        self.with_state_mut(|state| {
            state.replica.set_position(fetched.seq, pushes, !is_verified);
            state.replica.cached_digest = remote_version.zip(digest);
        });
        self.emit_changes();
        let head_nonce = fetched.head.map(|head| head.nonce);
        let base = Base { seq: fetched.seq, head_nonce, pushes, remote_version, is_verified };
        Ok((base, server_lost_data))
    }
}

/// Merges one row. Returns whether it has to be pushed because of this.
fn receive(replica: &mut Replica, id: Id, remote: Option<Remote>, descends: bool) -> bool {
    // A row that could not be read is taken again, since a head may vouch for it this time.
    let known = replica.rows.get(&id).filter(|row| row.remote_payload().is_some());
    let hash = |remote: &Option<Remote>| remote.as_ref().map(|remote| remote.hash);
    if known.is_some_and(|row| hash(&row.remote) == hash(&remote)) {
        return false;
    }
    let mut newly_queued = false;
    replica.update(id, |row| {
        let needed_push = row.needs_push;
        row.receive(remote, descends);
        newly_queued = row.needs_push && !needed_push;
    });
    newly_queued
}

fn open(key: &DataKey, id: Id, sealed: &Sealed) -> Option<Content> {
    let padded = key.open_row(&id.0, sealed.clone()).ok()?;
    let json = padded.trim_ascii_end();
    Some(Payload::check(json).map_or(Content::Foreign, |()| Content::Payload(json.into())))
}

fn open_with_old_keys(keyring: &Keyring, id: Id, sealed: &Sealed, remote: &mut Remote) {
    let opened =
        keyring.old.iter().find_map(|(generation, key)| Some((generation, open(key, id, sealed)?)));
    (remote.generation, remote.content) = opened.unwrap_or((remote.generation, Content::Broken));
}
