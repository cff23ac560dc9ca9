//! The ways from a locked or signed-out browser to a [`Vault`].

mod open;
mod passkey;
mod password;
mod recovery;
mod sign_up;

use std::{cell::RefCell, rc::Rc};

use protocol::{account::Nothing, activities::ActivityPage, auth::Instance};
use shared_crypto::DataKey;

pub(crate) use self::{
    open::{Admitted, fetch_old_keys},
    password::{challenge, log_in},
    recovery::{recover, recovery_challenge},
};
pub use self::{passkey::PasskeyOutcome, sign_up::NewAccount};
use crate::{
    Error, Result, Vault,
    api::{Api, escaped, with_query},
    device::{Header, Profile},
    keyring::Keyring,
    ports::Ports,
    slots::Stretches,
};

/// Keep one while its screens show: it remembers the last stretch, for a retry with a second
/// factor.
#[derive(Clone)]
pub struct Gate {
    api: Api,
    stretches: Rc<Stretches>,
    /// An account that a passkey has signed in, and that its password is still to unlock.
    signed_in: Rc<RefCell<Option<Profile>>>,
}

/// The account whose data is on the device.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Resident {
    /// The name it signs in with.
    pub email: String,
    /// The name that others see.
    pub handle: String,
    /// How many rows have edits that only this device holds.
    pub waiting: usize,
    /// Whether a passkey can unlock it.
    pub passkey_unlocks: bool,
}

impl Gate {
    /// A gate in these surroundings.
    pub fn new(ports: Ports) -> Self {
        Self { api: Api::new(ports), stretches: Rc::default(), signed_in: Rc::default() }
    }

    /// Whose data the device holds, if anyone's.
    pub async fn resident(&self) -> Option<Resident> {
        let Header { profile, waiting, .. } = self.header().await.ok()??;
        let passkey_unlocks = !profile.passkeys.is_empty();
        Some(Resident { email: profile.email, handle: profile.handle, waiting, passkey_unlocks })
    }

    /// The server's version, and who may join it.
    pub async fn instance(&self) -> Result<Instance> {
        self.api.call("GET", "api/instance").json().await
    }

    /// A page of what `handle` shares with anyone.
    pub async fn profile(&self, handle: &str, cursor: Option<&str>) -> Result<ActivityPage> {
        let path = with_query(&format!("api/users/{}", escaped(handle)), &[("cursor", cursor)]);
        self.api.call("GET", path).json().await
    }

    /// Unlocks with the bytes of [`Vault::key_to_keep`].
    pub async fn unlock_kept(&self, kept: &[u8]) -> Result<Vault> {
        let key = DataKey::from_secret(kept.try_into().map_err(|_| Error::StaleKey)?);
        let found = self.find().await?;
        let generation = found.profile().ok_or(Error::StaleKey)?.password.generation;
        self.open_own(found, Keyring::new(generation, key)).await
    }

    /// Erases the device's data, waiting edits too, and ends its session if the server is there.
    pub async fn sign_out(&self) -> Result<()> {
        self.signed_in.take();
        sign_out(&self.api).await
    }

    /// A disk that cannot be read holds nothing. The vault then works from memory, and says so.
    async fn header(&self) -> Result<Option<Header>> {
        let stored = self.api.ports.store.read(u32::MAX).await.unwrap_or_default();
        Header::parse(stored.header.as_deref())
    }

    /// Refuses before a sign-in replaces the cookie of the account that is on the device.
    async fn check_no_other(&self, email: Option<&str>) -> Result<()> {
        match self.header().await? {
            Some(Header { profile, .. })
                if !email.is_some_and(|email| profile.has_email(email)) =>
            {
                Err(Error::OtherAccount { email: profile.email })
            }
            _ => Ok(()),
        }
    }
}

pub(crate) async fn sign_out(api: &Api) -> Result<()> {
    let erased = api.ports.store.erase().await;
    // Offline, the browser's transport has already made the cookie useless.
    let _ = api.auth("logout", &Nothing {}).json::<()>().await;
    Ok(erased?)
}
