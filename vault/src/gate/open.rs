//! Makes a vault of a key and whatever the device holds.

use protocol::{AccountId, auth::SignedIn, rows::Page};
use shared_crypto::DataKey;

use super::Gate;
use crate::{
    Error, Result, Vault,
    api::Api,
    device::{Disk, Header, Profile},
    keyring::Keyring,
    ports::Stored,
    slots::PasswordLock,
};

/// Beyond every account's last row, and exact in any JSON reader.
const BEYOND_THE_END: u64 = (1 << 53) - 1;

/// The whole of the device's store.
pub(super) struct Found {
    stored: Stored,
    header: Option<Header>,
}

/// An account that the server has let in, and its key.
pub(crate) struct Admitted {
    pub profile: Profile,
    pub ring: Keyring,
}

impl Found {
    pub fn profile(&self) -> Option<&Profile> {
        self.header.as_ref().map(|header| &header.profile)
    }
}

impl Profile {
    pub(super) fn new(email: &str, signed_in: SignedIn, password: PasswordLock) -> Self {
        let SignedIn { account, handle, admin, .. } = signed_in;
        let email = email.trim().to_owned();
        Self { account, email, handle, admin, password, passkeys: Vec::new() }
    }

    pub(super) fn has_email(&self, email: &str) -> bool {
        self.email.to_lowercase() == email.trim().to_lowercase()
    }

    /// Keeps the passkeys of `earlier` that still open this key.
    pub(crate) fn keep_passkeys(&mut self, earlier: &Self) {
        let same_key = earlier.password.generation == self.password.generation;
        for lock in earlier.passkeys.iter().filter(|_| same_key) {
            if self.passkeys.iter().all(|known| known.id != lock.id) {
                self.passkeys.push(lock.clone());
            }
        }
    }
}

impl Gate {
    pub(super) async fn find(&self) -> Result<Found> {
        let stored = self.api.ports.store.read(0).await.unwrap_or_default();
        Ok(Found { header: Header::parse(stored.header.as_deref())?, stored })
    }

    /// Opens the device's data with a key that came from the device itself.
    pub(super) async fn open_own(&self, found: Found, ring: Keyring) -> Result<Vault> {
        let is_key = |header: &&Header| header.fingerprint.0 == ring.key.fingerprint();
        let profile = found.header.as_ref().filter(is_key).ok_or(Error::StaleKey)?.profile.clone();
        let key = ring.key.clone();
        Ok(self.load(found, Admitted { profile, ring }, key).await)
    }

    /// Opens the device's data, if it has any, with a key that came from the server.
    pub(super) async fn open_admitted(&self, mut admitted: Admitted) -> Result<Vault> {
        let Admitted { profile, ring } = &mut admitted;
        if ring.generation > 1 {
            fetch_old_keys(&self.api, profile.account, ring).await?;
        }
        let found = self.find().await?;
        let stored_key = match &found.header {
            None => &ring.key,
            Some(header) if header.profile.account != profile.account => {
                return Err(Error::OtherAccount { email: header.profile.email.clone() });
            }
            Some(header) => {
                profile.keep_passkeys(&header.profile);
                let mut keys = ring.all().map(|(_, key)| key);
                keys.find(|key| key.fingerprint() == header.fingerprint.0)
                    .ok_or(Error::EarlierKey)?
            }
        };
        let stored_key = stored_key.clone();
        let vault = self.load(found, admitted, stored_key).await;
        vault.store().await;
        if vault.is_closed() { Err(Error::Closed) } else { Ok(vault) }
    }

    async fn load(&self, found: Found, admitted: Admitted, stored_key: DataKey) -> Vault {
        self.stretches.forget();
        self.signed_in.take();
        let fresh = self.api.ports.platform.random();
        let disk = Disk::new(&found.stored, found.header, stored_key, fresh);
        let vault = Vault::new(self.api.clone(), admitted.ring, admitted.profile, disk);
        vault.load(found.stored.records).await;
        vault.change(|state| state.replica.changed = Vec::new());
        vault
    }
}

/// A head that does not open gives none, and the first sync reports it.
pub(crate) async fn fetch_old_keys(
    api: &Api,
    account: AccountId,
    ring: &mut Keyring,
) -> Result<()> {
    let call = api.call("GET", format!("api/rows?after={BEYOND_THE_END}")).account(account);
    let page: Page = call.json().await?;
    if let Some(text) = page.head.and_then(|head| ring.open_head(page.seq, &head)) {
        ring.learn_from_head(&text);
    }
    Ok(())
}
