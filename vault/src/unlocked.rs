//! An unlocked account in one tab.

use std::{cell::RefCell, rc::Rc};

use futures_util::lock::Mutex;
use planner::{Planner, id::Id};
use protocol::AccountId;
use serde::{Serialize, de::DeserializeOwned};
use zeroize::Zeroizing;

use crate::{
    Error, Problem, Result, Status,
    api::{Api, Call},
    device::{Disk, Profile},
    keyring::Keyring,
    refused_text::is_refused_text,
    replica::Replica,
    sharing::Copies,
    slots::{PasswordLock, Stretches},
    sync::Runs,
};

/// The data key and the device's copy of the planner. Clones share both.
#[derive(Clone)]
pub struct Vault(pub(crate) Rc<Shared>);

pub(crate) struct Shared {
    pub api: Api,
    pub stretches: Stretches,
    /// Held while this tab reads or writes the store.
    pub disk_turn: Mutex<()>,
    /// Held while this tab syncs, or waits for another tab to finish.
    pub sync_turn: Mutex<()>,
    state: RefCell<State>,
    listener: RefCell<Option<Listener>>,
}

type Listener = Rc<dyn Fn(Event)>;

pub(crate) struct State {
    pub ring: Keyring,
    /// The key and lock of a server that was restored from before a rotation.
    pub behind: Option<(Keyring, PasswordLock)>,
    pub profile: Profile,
    pub replica: Replica,
    pub disk: Disk,
    /// Names this tab among the account's devices, while it cannot share the disk with other tabs.
    pub tab_name: u32,
    pub runs: Runs,
    pub copies: Copies,
    pub closed: bool,
    announced: Option<Status>,
}

/// Whose vault it is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Account {
    /// The account's permanent name.
    pub id: AccountId,
    /// The name it signs in with.
    pub email: String,
    /// The name that others see.
    pub handle: String,
    /// Whether it may use the admin routes.
    pub admin: bool,
}

/// What the listener is told.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    /// These rows have changed, here or elsewhere.
    Rows(Vec<Id>),
    /// [`Vault::status`] or [`Vault::account`] has changed.
    Status,
    /// This tab wrote to the store, so the others should call [`Vault::catch_up`].
    Stored,
    /// The data key was replaced, so a kept one is of no use.
    KeyChanged,
    /// Another tab signed out or replaced the key. This vault is empty and should be dropped.
    Closed,
}

impl State {
    /// The keys that the server's rows are under.
    pub fn server_ring(&mut self) -> &mut Keyring {
        self.behind.as_mut().map_or(&mut self.ring, |(ring, _)| ring)
    }

    pub fn close(&mut self) {
        self.closed = true;
        self.replica.clear();
    }
}

impl Vault {
    pub(crate) fn new(api: Api, ring: Keyring, profile: Profile, disk: Disk) -> Self {
        let [a, b, c, d, ..] = api.ports.platform.random();
        let state = State {
            replica: Replica::new(ring.generation, planner::payload::Writer::new([a, b, c, d])),
            ring,
            behind: None,
            profile,
            disk,
            tab_name: u32::from_be_bytes([a, b, c, d]),
            runs: Runs::default(),
            copies: Copies::default(),
            closed: false,
            announced: None,
        };
        Self(Rc::new(Shared {
            api,
            stretches: Stretches::default(),
            disk_turn: Mutex::new(()),
            sync_turn: Mutex::new(()),
            state: RefCell::new(state),
            listener: RefCell::default(),
        }))
    }

    /// Looks at the planner. `look` must not edit.
    pub fn read<T>(&self, look: impl FnOnce(&Planner) -> T) -> T {
        look(&self.0.state.borrow().replica.planner)
    }

    /// The payload of each row that could be opened, with the edits made here.
    pub fn payloads(&self) -> Vec<(Id, Rc<[u8]>)> {
        let rows = &self.0.state.borrow().replica.rows;
        let views = rows.iter().filter_map(|(id, row)| Some((*id, row.view.clone()?)));
        views.filter(|(_, view)| !is_refused_text(view)).collect()
    }

    /// Sets the one listener. It may call back into the vault, and is dropped when that closes.
    pub fn listen(&self, listener: impl Fn(Event) + 'static) {
        self.0.listener.replace(Some(Rc::new(listener)));
    }

    /// Whose vault this is.
    pub fn account(&self) -> Account {
        let profile = &self.0.state.borrow().profile;
        let (email, handle) = (profile.email.clone(), profile.handle.clone());
        Account { id: profile.account, email, handle, admin: profile.admin }
    }

    /// Whether it was locked or signed out of, after which it holds and takes nothing.
    pub fn is_closed(&self) -> bool {
        self.look(|state| state.closed)
    }

    /// Where the user's edits are.
    pub fn status(&self) -> Status {
        let state = self.0.state.borrow();
        let (replica, behind) = (&state.replica, state.behind.is_some());
        let problem = match state.runs.error.clone().map(Problem::from) {
            None | Some(Problem::KeyBehind) if behind => Some(Problem::OldKey),
            problem => problem,
        };
        Status {
            unsaved: !replica.unsaved.is_empty(),
            waiting: replica.index.waiting.len(),
            syncing: state.runs.running,
            fetched: replica.position.fetched,
            resealing: replica.index.under_old_key.len(),
            disk: state.disk.error,
            problem,
            restored: state.runs.restored,
            damaged: state.disk.is_damaged(),
            unreadable: replica.index.unreadable.len(),
            oversized: replica.index.oversized.iter().copied().collect(),
        }
    }

    /// The error that stopped the last sync: the typed cause of a [`Problem::Refused`].
    pub fn sync_error(&self) -> Option<Error> {
        self.look(|state| state.runs.error.clone())
    }

    /// Clears [`Status::restored`] and [`Status::damaged`].
    pub fn dismiss_notices(&self) {
        self.change(|state| {
            state.runs.restored = false;
            state.disk.give_up_damaged();
        });
        self.store_soon();
    }

    /// A random id for a new row.
    pub fn new_id(&self) -> Id {
        Id(self.0.api.ports.platform.random())
    }

    /// An id that all of this account's devices give `data`, and that tells others nothing of it.
    ///
    /// It comes from the account's first key, so a rotation does not change it.
    pub fn keyed_id(&self, purpose: &str, data: &[u8]) -> Id {
        let ring = &self.0.state.borrow().ring;
        let name = ring.all().next().map_or(&ring.key, |(_, key)| key).name(purpose, data);
        Id(std::array::from_fn(|index| name[index]))
    }

    /// The data key, to be kept under a key that cannot leave the browser.
    /// [`Gate::unlock_kept`](crate::Gate::unlock_kept) takes it back.
    pub fn key_to_keep(&self) -> Zeroizing<[u8; 32]> {
        Zeroizing::new(*self.0.state.borrow().ring.key.expose_secret())
    }

    /// Finishes storing and forgets the planner. The keys are wiped with the last clone.
    pub async fn close(&self) {
        self.store().await;
        self.change(State::close);
        self.drop_listener();
    }

    /// Reads any route as this account.
    pub async fn get<T: DeserializeOwned>(&self, path: &str) -> Result<T> {
        self.call("GET", path).json().await
    }

    /// Writes to any route as this account, with the write key. `T` is `()` for 204.
    pub async fn send<B: Serialize, T: DeserializeOwned>(
        &self,
        method: &'static str,
        path: &str,
        body: &B,
    ) -> Result<T> {
        self.write(method, path).body(body).json().await
    }

    pub(crate) fn call(&self, method: &'static str, path: &str) -> Call<'_> {
        self.0.api.call(method, path).account(self.look(|state| state.profile.account))
    }

    pub(crate) fn write(&self, method: &'static str, path: &str) -> Call<'_> {
        let call = self.call(method, path);
        self.change(|state| call.write_key(&state.server_ring().key))
    }

    pub(crate) fn look<T>(&self, look: impl FnOnce(&State) -> T) -> T {
        look(&self.0.state.borrow())
    }

    /// The only way to the state, so that no borrow is held across a wait or a listener's call.
    pub(crate) fn change<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        change(&mut self.0.state.borrow_mut())
    }

    /// Tells the listener of changed rows, and of the status if it is new.
    pub(crate) fn announce(&self) {
        let rows = self.change(|state| std::mem::take(&mut state.replica.changed));
        if !rows.is_empty() {
            self.tell(Event::Rows(rows));
        }
        let status = Some(self.status());
        if self.change(|state| std::mem::replace(&mut state.announced, status.clone())) != status {
            self.tell(Event::Status);
        }
    }

    pub(crate) fn tell(&self, event: Event) {
        let listener = self.0.listener.borrow().clone();
        if let Some(listener) = listener {
            listener(event);
        }
    }

    /// A listener that holds a clone of the vault would keep the keys alive.
    pub(crate) fn drop_listener(&self) {
        self.0.listener.take();
    }

    pub(crate) async fn pause(&self) {
        self.0.api.ports.platform.pause().await;
    }
}
