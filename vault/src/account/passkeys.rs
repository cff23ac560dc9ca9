//! Adding, changing and removing passkeys.

use protocol::{
    Blob,
    account::Nothing,
    passkeys::{AddPasskey, Creation, PasskeyWrap, RemovePasskey, UpdatePasskey},
};
use serde::de::IgnoredAny;

use super::{
    LocalPasskeySlot, Proof,
    key_slots::{open_passkey_wrap, passkey_wrap},
};
use crate::{Error, Result, Vault};

impl Vault {
    /// What the authenticator needs to make a passkey.
    pub async fn start_passkey(&self, proof: &Proof) -> Result<Creation> {
        self.post_with_proof("passkeys/start", proof, &Nothing {}).await
    }

    /// The data key under one output of a passkey's PRF, provided that a second output opens it.
    /// An authenticator whose outputs differ would otherwise seem to unlock, until it is needed.
    pub fn wrap_for_passkey(&self, first: &[u8; 32], second: &[u8; 32]) -> Result<PasskeyWrap> {
        if self.collection().is_server_stale() {
            return Err(Error::KeyBehind);
        }
        let wrap = self.collection().with_keyring(|keyring| passkey_wrap(first, keyring))?;
        open_passkey_wrap(second, &wrap).map(|_| wrap).ok_or(Error::UnsteadyPasskey)
    }

    /// Saves a new passkey. With a wrap, it also unlocks.
    pub async fn add_passkey(&self, proof: &Proof, passkey: &AddPasskey) -> Result<()> {
        let _: IgnoredAny = self.post_with_proof("passkeys/add", proof, passkey).await?;
        self.store_passkey_wrap(&passkey.id, passkey.wrap.clone()).await;
        Ok(())
    }

    /// Renames a passkey, or gives it a wrap.
    pub async fn update_passkey(&self, proof: &Proof, update: &UpdatePasskey) -> Result<()> {
        self.post_with_proof::<()>("passkeys/update", proof, update).await?;
        if update.wrap.is_some() {
            self.store_passkey_wrap(&update.id, update.wrap.clone()).await;
        }
        Ok(())
    }

    /// Removes a passkey. Other devices forget its wrap when they are next unlocked online.
    pub async fn remove_passkey(&self, proof: &Proof, id: &Blob) -> Result<()> {
        self.post_with_proof::<()>("passkeys/remove", proof, &RemovePasskey { id: id.clone() })
            .await?;
        self.store_passkey_wrap(id, None).await;
        Ok(())
    }

    async fn store_passkey_wrap(&self, id: &Blob, wrap: Option<PasskeyWrap>) {
        self.session().update_profile(|profile| {
            let slots = &mut profile.passkeys;
            slots.retain(|slot| slot.id != *id);
            slots.extend(wrap.map(|wrap| LocalPasskeySlot { id: id.clone(), wrap }));
        });
        self.collection().store().await;
    }
}
