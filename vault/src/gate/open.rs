//! Opening a vault from a key and whatever the device's store holds.

use shared_crypto::DataKey;

use super::Gate;
use crate::{
    Error, Result, Vault,
    account::{Authenticated, Profile, login},
    collection::{Keyring, StoredCopy},
};

impl Gate {
    /// Unlocks with the bytes of [`Vault::key_to_keep`].
    pub async fn unlock_kept(&self, kept: &[u8]) -> Result<Vault> {
        let key = DataKey::from_secret(kept.try_into().map_err(|_| Error::StaleKey)?);
        let copy = self.read_store().await?;
        let generation = copy.header.as_ref().ok_or(Error::StaleKey)?.profile.password.generation;
        self.open_own(copy, Keyring::new(generation, key)).await
    }

    pub(super) async fn read_store(&self) -> Result<StoredCopy<Profile>> {
        StoredCopy::read(&*self.api.ports.store).await
    }

    /// Opens the device's data with a key that came from the device itself.
    pub(super) async fn open_own(
        &self,
        copy: StoredCopy<Profile>,
        keyring: Keyring,
    ) -> Result<Vault> {
        let header = copy.header.as_ref().filter(|header| header.is_under(&keyring.key));
        let (profile, key) = (header.ok_or(Error::StaleKey)?.profile.clone(), keyring.key.clone());
        Ok(self.open(Authenticated { profile, keyring }, copy, key).await)
    }

    /// Opens the device's data, if it has any, with a key that came from the server.
    pub(super) async fn open_authenticated(&self, mut account: Authenticated) -> Result<Vault> {
        let Authenticated { profile, keyring } = &mut account;
        // A device that has missed a rotation has its unsent edits under one of the old keys.
        if keyring.generation > 1 {
            login::fetch_old_keys(&self.api, profile.account, keyring).await?;
        }
        let copy = self.read_store().await?;
        let stored_key = match &copy.header {
            None => &keyring.key,
            Some(header) if header.profile.account != profile.account => {
                return Err(Error::OtherAccount { email: header.profile.email.clone() });
            }
            Some(header) => {
                profile.keep_passkeys(&header.profile);
                let mut keys = keyring.all().map(|(_, key)| key);
                keys.find(|key| header.is_under(key)).ok_or(Error::EarlierKey)?
            }
        };
        let stored_key = stored_key.clone();
        let vault = self.open(account, copy, stored_key).await;
        // Stores the profile, so that the next unlock needs no server.
        vault.collection().store().await;
        if vault.is_closed() { Err(Error::Closed) } else { Ok(vault) }
    }

    async fn open(
        &self,
        account: Authenticated,
        copy: StoredCopy<Profile>,
        stored_key: DataKey,
    ) -> Vault {
        // The gate may outlive a later lock, and a stretch is as good as the password.
        self.stretches.forget();
        self.signed_in.take();
        Vault::open(self.api.clone(), account, copy, stored_key).await
    }
}
