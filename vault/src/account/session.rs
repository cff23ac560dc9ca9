//! The session: the state of a signed-in account in one tab, apart from its rows.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use protocol::{
    account::Overview,
    auth::Challenge,
    rows::{Page, Push, Pushed},
};
use shared_crypto::DataKey;

use super::{
    key_slots::{LocalPasswordSlot, StretchCache},
    login,
    profile::{Account, Profile},
};
use crate::{
    Error, Event, LocalRefusal, Result,
    api::{Api, RequestBuilder},
    collection::Owner,
};

type Listener = Rc<dyn Fn(Event)>;

/// It holds no data key, and does not know the collection that it owns.
pub(crate) struct Session {
    pub api: Api,
    /// For signing in again, where a second factor takes a second try.
    pub stretches: StretchCache,
    /// The user was told, or advised, to sign in with a password from before a rotation.
    pub asked_for_old_password: Cell<bool>,
    /// The profile has been compared with the server's since the unlock.
    pub profile_refreshed: Cell<bool>,
    profile: RefCell<Profile>,
    /// The password of a server that was restored from before a rotation. It is never stored, so
    /// the device goes on unlocking with the newer one.
    stale_server_slot: RefCell<Option<LocalPasswordSlot>>,
    listener: RefCell<Option<Listener>>,
}

impl Session {
    pub fn new(api: Api, profile: Profile) -> Self {
        Self {
            api,
            stretches: StretchCache::default(),
            asked_for_old_password: Cell::new(false),
            profile_refreshed: Cell::new(false),
            profile: RefCell::new(profile),
            stale_server_slot: RefCell::default(),
            listener: RefCell::default(),
        }
    }

    pub fn account(&self) -> Account {
        let Profile { account, email, handle, admin, .. } = &*self.profile.borrow();
        Account { id: *account, email: email.clone(), handle: handle.clone(), admin: *admin }
    }

    /// Changes the profile in memory. The collection's next write stores it.
    pub fn update_profile<T>(&self, update: impl FnOnce(&mut Profile) -> T) -> T {
        update(&mut self.profile.borrow_mut())
    }

    pub fn set_listener(&self, listener: Listener) {
        self.listener.replace(Some(listener));
    }

    /// Apart from `set_listener`, into which the optimiser folds the client's listener. Signing in
    /// can get here, and would pull all that the listener calls into the first download.
    pub fn remove_listener(&self) {
        self.listener.take();
    }

    /// A request as this account, without the write key.
    pub fn request(&self, method: &'static str, path: &str) -> RequestBuilder<'_> {
        self.api.call(method, path).account(self.profile.borrow().account)
    }

    /// The slot of the password that this tab knows the server to have.
    pub fn server_slot(&self) -> LocalPasswordSlot {
        let stale = self.stale_server_slot.borrow().clone();
        stale.unwrap_or_else(|| self.profile.borrow().password.clone())
    }

    pub fn set_server_slot(&self, slot: LocalPasswordSlot) {
        match &mut *self.stale_server_slot.borrow_mut() {
            Some(stale) => *stale = slot,
            None => self.profile.borrow_mut().password = slot,
        }
    }

    pub fn set_stale_server_slot(&self, slot: Option<LocalPasswordSlot>) {
        self.stale_server_slot.replace(slot);
    }

    /// The salts of the server's present password. They need no session, and are new with each
    /// password, so they show whether a change has arrived even after it has ended the session.
    pub async fn server_salts(&self) -> Result<Challenge> {
        login::challenge(&self.api, &self.account().email).await
    }

    /// Whether the server still has the password of [`Self::server_slot`].
    pub async fn server_password_unchanged(&self) -> Result<bool> {
        let salts = self.server_salts().await?;
        Ok(self.server_slot().salts == salts)
    }
}

impl Owner for Session {
    type Profile = Profile;

    fn profile(&self) -> Profile {
        self.profile.borrow().clone()
    }

    fn set_profile(&self, profile: Profile) {
        self.profile.replace(profile);
    }

    async fn fetch_rows(&self, after: u64) -> Result<Page> {
        self.request("GET", &format!("api/rows?after={after}")).json().await
    }

    async fn push_rows(&self, push: &Push, key: &DataKey) -> Result<()> {
        self.request("POST", "api/rows").write_key(key).body(push).json::<Pushed>().await.map(drop)
    }

    async fn check_server_key(&self, generation: u32) -> Result<()> {
        match self.request("GET", "api/account").json::<Overview>().await?.generation {
            theirs if theirs < generation => Err(Error::KeyBehind),
            // After a restore, another key can have the same generation. It has another password.
            theirs if theirs == generation && self.server_password_unchanged().await? => Ok(()),
            _ => Err(LocalRefusal::KeyReplaced.into_error()),
        }
    }

    fn emit(&self, event: Event) {
        let is_last = event == Event::Closed;
        // Cloned out of its cell, since the listener may set another.
        let listener = self.listener.borrow().clone();
        if let Some(listener) = listener {
            listener(event);
        }
        // A listener that holds a clone of the vault would keep the keys alive.
        if is_last {
            self.remove_listener();
        }
    }
}
