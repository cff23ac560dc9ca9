//! Adding, changing and removing passkeys.

use protocol::{
    Blob,
    account::Nothing,
    passkeys::{AddPasskey, Creation, PasskeyWrap, RemovePasskey, UpdatePasskey},
};
use serde::de::IgnoredAny;

use super::Proof;
use crate::{
    Error, Result, Vault,
    device::PasskeyLock,
    slots::{open_passkey_wrap, passkey_wrap},
};

impl Vault {
    /// What the authenticator needs to make a passkey.
    pub async fn start_passkey(&self, proof: &Proof) -> Result<Creation> {
        self.as_owner("passkeys/start", proof, &Nothing {}).await
    }

    /// The data key under one output of a passkey's PRF, provided that a second output opens it.
    /// An authenticator whose outputs differ would otherwise seem to unlock, until it is needed.
    pub fn wrap_for_passkey(&self, first: &[u8; 32], second: &[u8; 32]) -> Result<PasskeyWrap> {
        if self.look(|state| state.behind.is_some()) {
            return Err(Error::KeyBehind);
        }
        let wrap = self.look(|state| passkey_wrap(first, &state.ring))?;
        open_passkey_wrap(second, &wrap).map(|_| wrap).ok_or(Error::UnsteadyPasskey)
    }

    /// Saves a new passkey. With a wrap, it also unlocks.
    pub async fn add_passkey(&self, proof: &Proof, passkey: &AddPasskey) -> Result<()> {
        let _: IgnoredAny = self.as_owner("passkeys/add", proof, passkey).await?;
        self.keep_wrap(&passkey.id, passkey.wrap.clone()).await;
        Ok(())
    }

    /// Renames a passkey, or gives it a wrap.
    pub async fn update_passkey(&self, proof: &Proof, update: &UpdatePasskey) -> Result<()> {
        self.as_owner::<()>("passkeys/update", proof, update).await?;
        if update.wrap.is_some() {
            self.keep_wrap(&update.id, update.wrap.clone()).await;
        }
        Ok(())
    }

    /// Removes a passkey. Other devices forget its wrap when they are next unlocked online.
    pub async fn remove_passkey(&self, proof: &Proof, id: &Blob) -> Result<()> {
        self.as_owner::<()>("passkeys/remove", proof, &RemovePasskey { id: id.clone() }).await?;
        self.keep_wrap(id, None).await;
        Ok(())
    }

    async fn keep_wrap(&self, id: &Blob, wrap: Option<PasskeyWrap>) {
        self.change(|state| {
            let locks = &mut state.profile.passkeys;
            locks.retain(|lock| lock.id != *id);
            locks.extend(wrap.map(|wrap| PasskeyLock { id: id.clone(), wrap }));
        });
        self.store().await;
    }
}
