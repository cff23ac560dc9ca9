//! The mutable state of a collection in one tab.

use super::{keyring::Keyring, replica::Replica, storage::Disk};
use crate::{Error, Problem, Status};

/// `P` is the owner's profile.
pub(super) struct State<P> {
    pub keyring: Keyring,
    /// The keys of a server that was restored from before a rotation. They may have been stolen,
    /// so rows are read with them for one purpose, to rotate again, and none is pushed.
    pub stale_server_keyring: Option<Keyring>,
    pub replica: Replica,
    pub disk: Disk<P>,
    pub sync: SyncState,
    /// Names this tab among the devices, while it cannot share the disk with other tabs.
    pub tab_id: u32,
    pub closed: bool,
    /// The status of the last [`Event::Status`](crate::Event::Status).
    pub emitted_status: Option<Status>,
}

/// The progress and outcome of this tab's syncs.
#[derive(Default)]
pub(super) struct SyncState {
    /// How many syncs have been asked for.
    pub requested: u64,
    /// How many of those requests were made before the last finished sync began.
    pub served: u64,
    pub running: bool,
    pub error: Option<Error>,
    /// A sync found that the server had gone back. Stays until dismissed.
    pub restored: bool,
}

impl<P> State<P> {
    pub fn new(keyring: Keyring, replica: Replica, disk: Disk<P>, tab_id: u32) -> Self {
        Self {
            keyring,
            stale_server_keyring: None,
            replica,
            disk,
            sync: SyncState::default(),
            tab_id,
            closed: false,
            emitted_status: None,
        }
    }

    /// The keys that the server's rows are under.
    pub fn server_keyring(&self) -> &Keyring {
        self.stale_server_keyring.as_ref().unwrap_or(&self.keyring)
    }

    pub fn server_keyring_mut(&mut self) -> &mut Keyring {
        self.stale_server_keyring.as_mut().unwrap_or(&mut self.keyring)
    }

    pub fn close(&mut self) {
        self.closed = true;
        self.replica.clear();
    }

    pub fn status(&self) -> Status {
        let problem = match self.sync.error.clone().map(Problem::from) {
            // The user has signed in with the old password already. What is left is to rotate.
            None | Some(Problem::KeyBehind) if self.stale_server_keyring.is_some() => {
                Some(Problem::OldKey)
            }
            problem => problem,
        };
        let index = &self.replica.index;
        Status {
            unsaved: !self.replica.unsaved.is_empty(),
            waiting: index.needs_push.len(),
            syncing: self.sync.running,
            fetched: self.replica.position.fetched,
            resealing: index.under_old_key.len(),
            disk: self.disk.error,
            problem,
            restored: self.sync.restored,
            damaged: self.disk.is_damaged(),
            unreadable: index.unreadable.len(),
            oversized: index.oversized.iter().copied().collect(),
        }
    }
}
