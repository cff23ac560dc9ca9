//! The digest of the server's rows, with some of them replaced.

use std::{collections::BTreeMap, ops::Bound};

use planner::id::Id;
use shared_crypto::RowsDigest;

use crate::{Vault, replica::Held};

/// Hashing this many takes a few milliseconds.
const HASHES_PER_SLICE: usize = 20_000;

/// Versions of rows that have come from the server, or are about to go to it.
pub(super) type Batch = BTreeMap<Id, Held>;

impl Vault {
    /// The digest of what the server is known to hold, once `batch` is written over it.
    ///
    /// The format makes this the one step whose cost grows with the account, at 48 bytes a row.
    /// So it runs in slices, and not at all where nothing has changed.
    pub(super) async fn digest_with(&self, batch: &Batch) -> [u8; 32] {
        let (version, known) =
            self.look(|state| (state.replica.held_version, state.replica.digest));
        if let Some((_, digest)) = known.filter(|(of, _)| *of == version && batch.is_empty()) {
            return digest;
        }
        let (mut digest, mut news) = (RowsDigest::default(), batch.iter().peekable());
        let mut from = Bound::Unbounded;
        while let Some(last) = self.look(|state| {
            let mut rows = state.replica.rows.range((from, Bound::Unbounded));
            let mut last = None;
            for (id, row) in rows.by_ref().take(HASHES_PER_SLICE) {
                while let Some((new, held)) = news.next_if(|(new, _)| *new < id) {
                    digest.add(&new.0, &held.hash);
                }
                let replaced = news.next_if(|(new, _)| *new == id).map(|(_, held)| held);
                if let Some(held) = replaced.or(row.held.as_ref()) {
                    digest.add(&id.0, &held.hash);
                }
                last = Some(*id);
            }
            rows.next().and(last)
        }) {
            from = Bound::Excluded(last);
            self.pause().await;
        }
        news.for_each(|(id, held)| digest.add(&id.0, &held.hash));
        digest.finish()
    }

    /// The digest of what the server is known to hold.
    pub(crate) async fn digest(&self) -> [u8; 32] {
        self.digest_with(&Batch::new()).await
    }
}

/// The digest of `batch` alone.
pub(super) fn digest_of(batch: &Batch) -> [u8; 32] {
    let mut digest = RowsDigest::default();
    batch.iter().for_each(|(id, held)| digest.add(&id.0, &held.hash));
    digest.finish()
}
