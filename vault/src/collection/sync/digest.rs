//! The digest of the server's rows, which a head vouches for.

use std::{collections::BTreeMap, ops::Bound};

use planner::id::Id;
use shared_crypto::RowsDigest;

use crate::collection::{Collection, Owner, replica::Remote};

/// Hashing this many takes a few milliseconds.
const HASHES_PER_SLICE: usize = 20_000;

/// Versions of rows that have come from the server, or are about to go to it.
pub(super) type Batch = BTreeMap<Id, Remote>;

impl<O: Owner> Collection<O> {
    /// The digest of what the server is known to hold, once `batch` is written over it.
    ///
    /// The format makes this the one step whose cost grows with the account, at 48 bytes a row.
    /// So it runs in slices, and not at all where nothing has changed. The rows can change between
    /// two slices, so the caller compares `remote_version` afterwards.
    pub(super) async fn digest_with(&self, batch: &Batch) -> [u8; 32] {
        let (version, cached) =
            self.with_state(|state| (state.replica.remote_version, state.replica.cached_digest));
        if let Some((_, digest)) = cached.filter(|(of, _)| *of == version && batch.is_empty()) {
            return digest;
        }
        // The digest takes rows in order of their ids, so this walks both sorted maps at once.
        let (mut digest, mut batch) = (RowsDigest::default(), batch.iter().peekable());
        let mut from = Bound::Unbounded;
        while let Some(last) = self.with_state(|state| {
            let mut rows = state.replica.rows.range((from, Bound::Unbounded));
            let mut last = None;
            for (id, row) in rows.by_ref().take(HASHES_PER_SLICE) {
                while let Some((new, remote)) = batch.next_if(|(new, _)| *new < id) {
                    digest.add(&new.0, &remote.hash);
                }
                let replaced = batch.next_if(|(new, _)| *new == id).map(|(_, remote)| remote);
                if let Some(remote) = replaced.or(row.remote.as_ref()) {
                    digest.add(&id.0, &remote.hash);
                }
                last = Some(*id);
            }
            rows.next().and(last)
        }) {
            from = Bound::Excluded(last);
            self.pause().await;
        }
        batch.for_each(|(id, remote)| digest.add(&id.0, &remote.hash));
        digest.finish()
    }

    /// The digest of what the server is known to hold.
    pub(in crate::collection) async fn digest(&self) -> [u8; 32] {
        self.digest_with(&Batch::new()).await
    }
}

/// The digest of `batch` alone.
pub(super) fn digest_of(batch: &Batch) -> [u8; 32] {
    let mut digest = RowsDigest::default();
    batch.iter().for_each(|(id, remote)| digest.add(&id.0, &remote.hash));
    digest.finish()
}
