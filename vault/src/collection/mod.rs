//! A collection: one set of sealed rows, with its keys, head, storage and sync state.
//!
//! A row exists in three places, and each has a module:
//!
//! | Place | Module | Writers are kept apart by |
//! |---|---|---|
//! | This tab's memory | [`replica`] | One thread, and no borrow across a wait |
//! | The device's disk | [`storage`] | A compare-and-swap on the header |
//! | The server | [`sync`] | A compare-and-swap on the head |
//!
//! A collection knows nothing of passwords, sessions or routes. It reaches those through its
//! [`Owner`].

mod editing;
mod keyring;
mod keys;
mod last_pushes;
mod owner;
mod publish_flags;
mod replica;
mod state;
mod storage;
mod sync;

use std::{cell::RefCell, rc::Rc};

use futures_util::lock::Mutex;
use planner::{Planner, id::Id, payload::Writer};
use shared_crypto::DataKey;

pub(crate) use self::{
    keyring::Keyring,
    owner::Owner,
    replica::{REFUSED_TEXT_KIND, ROWS_PER_SLICE, claimed_copy},
    storage::{Header, StoredCopy},
    sync::MAX_CONFLICTS,
};
use self::{replica::Replica, state::State, storage::Disk};
use crate::{
    Error, Event, Status,
    ports::{Platform, Store},
};

/// One tab's handle on a collection. Clones share all state.
pub(crate) struct Collection<O: Owner>(Rc<Inner<O>>);

struct Inner<O: Owner> {
    owner: Rc<O>,
    store: Rc<dyn Store>,
    platform: Rc<dyn Platform>,
    /// Held while this tab reads or writes the store.
    storage_mutex: Mutex<()>,
    /// Held while this tab syncs, or waits for another tab to finish.
    sync_mutex: Mutex<()>,
    state: RefCell<State<O::Profile>>,
}

/// What a collection is connected to.
pub(crate) struct Connections<O> {
    pub owner: Rc<O>,
    pub store: Rc<dyn Store>,
    pub platform: Rc<dyn Platform>,
    /// The collection keeps its rows up to date in this planner.
    pub planner: Rc<RefCell<Planner>>,
}

impl<O: Owner> Clone for Collection<O> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<O: Owner> Collection<O> {
    /// Opens what the store holds, which may be nothing.
    ///
    /// `stored_key` is the key of its records: an earlier one than `keyring`'s, if the key was
    /// rotated while this device was locked.
    pub async fn open(
        Connections { owner, store, platform, planner }: Connections<O>,
        keyring: Keyring,
        copy: StoredCopy<O::Profile>,
        stored_key: DataKey,
    ) -> Self {
        let StoredCopy { stored, header } = copy;
        let disk = Disk::new(&stored, header, stored_key, platform.random());
        let [a, b, c, d, ..] = platform.random();
        let replica = Replica::new(planner, keyring.generation, Writer::new([a, b, c, d]));
        let state = State::new(keyring, replica, disk, u32::from_be_bytes([a, b, c, d]));
        let collection = Self(Rc::new(Inner {
            owner,
            store,
            platform,
            storage_mutex: Mutex::new(()),
            sync_mutex: Mutex::new(()),
            state: RefCell::new(state),
        }));
        collection.load(stored.records).await;
        // No one has seen an earlier state, so these rows are no change.
        collection.with_state_mut(|state| state.replica.changed = Vec::new());
        collection
    }

    /// The state of saving and syncing.
    pub fn status(&self) -> Status {
        self.with_state(State::status)
    }

    /// The error that stopped the last sync.
    pub fn sync_error(&self) -> Option<Error> {
        self.with_state(|state| state.sync.error.clone())
    }

    /// Clears [`Status::restored`] and [`Status::damaged`].
    pub fn dismiss_notices(&self) {
        self.with_state_mut(|state| {
            state.sync.restored = false;
            state.disk.discard_damaged();
        });
        self.store_soon();
    }

    /// How many rows hold something that the server is known to lack.
    pub fn only_on_device(&self) -> usize {
        self.with_state(|state| state.replica.index.only_on_device().count())
    }

    /// Forgets the rows. From here on nothing is edited, stored or pushed.
    pub fn close(&self) {
        self.with_state_mut(State::close);
    }

    pub fn is_closed(&self) -> bool {
        self.with_state(|state| state.closed)
    }

    /// Has the next [`Event::Rows`] name these rows too.
    pub fn mark_changed(&self, ids: impl IntoIterator<Item = Id>) {
        self.with_state_mut(|state| state.replica.changed.extend(ids));
    }

    /// Emits the rows that have changed, and the status if it is new.
    pub fn emit_changes(&self) {
        let rows = self.with_state_mut(|state| std::mem::take(&mut state.replica.changed));
        if !rows.is_empty() {
            self.0.owner.emit(Event::Rows(rows));
        }
        // Read only now, since the listener may have edited.
        let status = Some(self.status());
        let before = self
            .with_state_mut(|state| std::mem::replace(&mut state.emitted_status, status.clone()));
        if before != status {
            self.0.owner.emit(Event::Status);
        }
    }

    /// These two are the only ways to the state. They take a closure so that no borrow is held
    /// across a wait or a listener's call.
    fn with_state<T>(&self, read: impl FnOnce(&State<O::Profile>) -> T) -> T {
        read(&self.0.state.borrow())
    }

    fn with_state_mut<T>(&self, change: impl FnOnce(&mut State<O::Profile>) -> T) -> T {
        change(&mut self.0.state.borrow_mut())
    }

    /// Lets the page paint. Like any wait, it also lets edits and other tabs' rows in.
    async fn pause(&self) {
        self.0.platform.pause().await;
    }

    async fn pause_between_slices(&self, rows_done: usize) {
        if rows_done > 0 && rows_done.is_multiple_of(ROWS_PER_SLICE) {
            self.pause().await;
        }
    }
}
