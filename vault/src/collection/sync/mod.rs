//! Sync with the server: pull, check the head, merge, push.
//!
//! The server cannot merge what it cannot read. So it takes a push only on top of the head that the
//! device last saw, and rejects any other as a conflict (`stale_base`). [`push`] lists what happens
//! to each kind of refused push, and [`pull`] explains the head check.

mod base;
mod digest;
mod pull;
mod push;
mod selection;

use std::any::Any;

use futures_util::lock::MutexGuard;
use planner::id::Id;
use protocol::ErrorCode;

pub(crate) use self::base::MAX_CONFLICTS;
use super::{Collection, Owner, last_pushes::LastPushes};
use crate::Result;

/// Keeps every tab of the device from syncing until it is dropped.
///
/// It saves work, but safety does not rest on it: a frozen tab can lose the lock unawares.
pub(crate) struct SyncLock<'a> {
    _other_tabs: Box<dyn Any>,
    _this_tab: MutexGuard<'a, ()>,
}

impl<O: Owner> Collection<O> {
    /// Runs `steps` as a sync: under the sync lock, and with their outcome in the status.
    ///
    /// Calls that are made during a sync share the next one, so `steps` may not run at all.
    pub async fn sync_coalesced(&self, steps: impl Future<Output = Result<()>>) {
        let request = self.with_state_mut(|state| {
            state.sync.requested += 1;
            state.sync.requested
        });
        let guard = self.0.sync_mutex.lock().await;
        if self.with_state(|state| state.sync.served < request) {
            let _lock = self.lock_other_tabs(guard).await;
            // Read before the sync: a request that comes during it may be for a later edit.
            let requested = self.with_state(|state| state.sync.requested);
            self.run_sync(steps).await;
            self.with_state_mut(|state| state.sync.served = requested);
        }
    }

    /// As [`Self::sync_coalesced`], for steps that no other sync can stand in for.
    pub async fn sync_alone(&self, steps: impl Future<Output = Result<()>>) {
        let _lock = self.lock_sync().await;
        self.run_sync(steps).await;
    }

    /// Waits until no tab syncs, and takes in what the last one stored.
    pub async fn lock_sync(&self) -> SyncLock<'_> {
        self.lock_other_tabs(self.0.sync_mutex.lock().await).await
    }

    /// Exchanges rows until the server has all that can be sent. The caller holds the sync lock.
    ///
    /// With `repair`, it also pushes on top of rows that fail the head check.
    pub async fn pull_and_push(&self, repair: bool) -> Result<()> {
        let mut conflicts = 0;
        loop {
            let mut base = self.pull().await?;
            if !repair {
                base = base.verified()?;
            } else if !base.is_verified {
                let fresh = Id(self.0.platform.random());
                self.with_state_mut(|state| state.replica.prepare_repair(fresh));
            }
            match self.push_all(base).await {
                // The push was rejected because another device or tab wrote first. Such a conflict
                // is routine: the next pull merges that write into the rows, which still wait.
                Err(error)
                    if error.code() == Some(ErrorCode::StaleBase) && conflicts < MAX_CONFLICTS =>
                {
                    conflicts += 1;
                }
                outcome => return outcome,
            }
        }
    }

    /// Pulls, and fails unless the rows pass the head check. The caller holds the sync lock.
    pub async fn pull_verified(&self) -> Result<()> {
        self.pull().await?.verified().map(drop)
    }

    /// Takes note that the collection is new, so that it counts as fetched without a pull.
    pub fn mark_empty_on_server(&self) {
        self.with_state_mut(|state| state.replica.set_position(0, LastPushes::default(), false));
    }

    async fn lock_other_tabs<'a>(&self, this_tab: MutexGuard<'a, ()>) -> SyncLock<'a> {
        let other_tabs = self.0.store.lock().await;
        self.catch_up().await;
        SyncLock { _other_tabs: other_tabs, _this_tab: this_tab }
    }

    async fn run_sync(&self, steps: impl Future<Output = Result<()>>) {
        self.with_state_mut(|state| state.sync.running = true);
        self.emit_changes();
        let outcome = steps.await;
        self.with_state_mut(|state| {
            (state.sync.running, state.sync.error) = (false, outcome.err())
        });
        self.emit_changes();
        // Still under the lock, so that the next tab starts from what this one has fetched.
        self.store().await;
    }
}
