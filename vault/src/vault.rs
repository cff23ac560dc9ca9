//! `Vault`, which joins an account's session, its collection and the planner.

use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

use planner::{Planner, id::Id};
use serde::{Serialize, de::DeserializeOwned};
use shared_crypto::DataKey;
use zeroize::Zeroizing;

use crate::{
    Account, Event, Result,
    account::{Authenticated, Profile, Session},
    api::{Api, RequestBuilder},
    collection::{Collection, Connections, StoredCopy},
    publishing::Trouble,
};

/// An unlocked account in one tab: the data key, and the device's own copy of the planner.
///
/// The copy is what the user works on, so nothing waits for the network. [`Self::apply`] shows an
/// edit at once and seals it to the device's disk in the background. [`Self::sync`] then fetches the
/// sealed rows that other devices have written, checks that the server has dropped or replayed none,
/// merges them field by field, and sends what the server lacks. Devices that edit offline therefore
/// agree in the end, and the server never sees the data key or a private title.
///
/// A vault has no timers: its owner decides when to sync, and hears of changes through
/// [`Self::listen`]. A [`Gate`](crate::Gate) makes one. Clones share all state.
///
/// # Example
///
/// Two devices edit the same item, and both edits survive. The `simulation` crate supplies the
/// [ports](crate::ports), with a server in memory; its `run` stands for `.await`.
///
/// ```
/// use std::rc::Rc;
///
/// use planner::change::Edit;
/// use simulation::{Browser, Model, World};
/// use vault::Summary;
///
/// let (email, password) = ("ana@example.org", "a long enough password");
/// let (world, server) = (World::new(1), Rc::new(Model::new(100)));
/// let (laptop, phone) = (Browser::new(&world, server.clone()), Browser::new(&world, server));
///
/// let account = laptop.run(laptop.gate(0).prepare_account(email, "ana", None, password))?;
/// let on_laptop = laptop.run(account.create())?;
/// let id = on_laptop.new_id();
/// on_laptop.apply(vec![Edit::new(id).set("title", "Skate")])?;
/// assert_eq!(on_laptop.status().summary(), Summary::Syncing);
/// assert!(laptop.run(on_laptop.sync()));
/// assert_eq!(on_laptop.status().summary(), Summary::Saved);
///
/// let on_phone = phone.run(phone.gate(0).sign_in(email, password, None))?;
/// assert!(phone.run(on_phone.sync()));
///
/// // Neither device has seen the other's edit.
/// on_laptop.apply(vec![Edit::new(id).set("title", "Skate on the lake")])?;
/// on_phone.apply(vec![Edit::new(id).set("notes", "Bring gloves")])?;
/// assert!(laptop.run(on_laptop.sync()));
/// assert!(phone.run(on_phone.sync()));
///
/// let item = on_phone.read(|planner| planner.item(id).cloned()).ok_or("no such item")?;
/// assert_eq!((&*item.title, &*item.notes), ("Skate on the lake", "Bring gloves"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Vault(Rc<Inner>);

struct Inner {
    session: Rc<Session>,
    /// The account's private rows.
    collection: Collection<Session>,
    /// What those rows say, parsed and indexed. The collection keeps it up to date.
    planner: Rc<RefCell<Planner>>,
    /// The shared items whose copies were not in order when last checked.
    copy_troubles: RefCell<BTreeMap<Id, Trouble>>,
}

impl Vault {
    /// Opens `copy`, whose records are under `stored_key`.
    pub(crate) async fn open(
        api: Api,
        Authenticated { profile, keyring }: Authenticated,
        copy: StoredCopy<Profile>,
        stored_key: DataKey,
    ) -> Self {
        let (store, platform) = (api.ports.store.clone(), api.ports.platform.clone());
        let (session, planner) = (Rc::new(Session::new(api, profile)), Rc::default());
        let connections =
            Connections { owner: session.clone(), store, platform, planner: Rc::clone(&planner) };
        let collection = Collection::open(connections, keyring, copy, stored_key).await;
        Self(Rc::new(Inner { session, collection, planner, copy_troubles: RefCell::default() }))
    }

    /// Reads the planner. `read` must not edit.
    pub fn read<T>(&self, read: impl FnOnce(&Planner) -> T) -> T {
        read(&self.0.planner.borrow())
    }

    /// The payload of each row that could be opened, with the edits made here.
    pub fn payloads(&self) -> Vec<(Id, Rc<[u8]>)> {
        self.collection().payloads()
    }

    /// Sets the one listener. It may call back into the vault, and is dropped when that closes.
    #[doc(alias = "subscribe")]
    pub fn listen(&self, listener: impl Fn(Event) + 'static) {
        self.session().set_listener(Rc::new(listener));
    }

    /// The account that is signed in.
    pub fn account(&self) -> Account {
        self.session().account()
    }

    /// Whether it was locked or signed out of, after which it holds and takes nothing.
    pub fn is_closed(&self) -> bool {
        self.collection().is_closed()
    }

    /// A random id for a new row.
    pub fn new_id(&self) -> Id {
        Id(self.api().ports.platform.random())
    }

    /// An id that all of this account's devices give `data`, and that tells others nothing of it.
    ///
    /// It comes from the account's first key, so a rotation does not change it.
    pub fn keyed_id(&self, purpose: &str, data: &[u8]) -> Id {
        let name = self.collection().with_keyring(|keyring| keyring.first().name(purpose, data));
        Id(std::array::from_fn(|index| name[index]))
    }

    /// The data key, for "Keep me unlocked" to store under a key that cannot leave the browser.
    /// [`Gate::unlock_kept`](crate::Gate::unlock_kept) takes it back.
    #[doc(alias = "export_key")]
    pub fn key_to_keep(&self) -> Zeroizing<[u8; 32]> {
        self.collection().with_keyring(|keyring| Zeroizing::new(*keyring.key.expose_secret()))
    }

    /// Locks: finishes storing and forgets the planner. The keys are wiped with the last clone.
    #[doc(alias = "lock")]
    pub async fn close(&self) {
        self.collection().store().await;
        self.close_without_storing();
    }

    /// Reads any route as this account.
    pub async fn get<T: DeserializeOwned>(&self, path: &str) -> Result<T> {
        self.session().request("GET", path).json().await
    }

    /// Writes to any route as this account, with the write key. `T` is `()` for 204.
    pub async fn send<B: Serialize, T: DeserializeOwned>(
        &self,
        method: &'static str,
        path: &str,
        body: &B,
    ) -> Result<T> {
        self.write_request(method, path).body(body).json().await
    }

    pub(crate) fn write_request(&self, method: &'static str, path: &str) -> RequestBuilder<'_> {
        self.session().request(method, path).write_key(&self.collection().server_keyring().key)
    }

    pub(crate) fn close_without_storing(&self) {
        self.collection().close();
        // A listener that holds a clone of the vault would keep the keys alive.
        self.session().remove_listener();
    }

    pub(crate) fn api(&self) -> &Api {
        &self.0.session.api
    }

    pub(crate) fn session(&self) -> &Session {
        &self.0.session
    }

    pub(crate) fn collection(&self) -> &Collection<Session> {
        &self.0.collection
    }

    pub(crate) fn copy_troubles(&self) -> &RefCell<BTreeMap<Id, Trouble>> {
        &self.0.copy_troubles
    }
}
