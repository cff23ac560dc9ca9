//! The account's overview and security log, and deleting the account.

use protocol::{
    ErrorCode,
    account::{Nothing, Overview, Receipt},
};

use super::{LocalPasskeySlot, Profile, Proof};
use crate::{Error, Event, Result, Vault, collection::Owner};

impl Vault {
    /// The account's devices, passkeys, second factor and storage.
    ///
    /// This is also how a device learns of passkeys that were added or removed elsewhere.
    pub async fn overview(&self) -> Result<Overview> {
        let overview: Overview = self.get("api/account").await?;
        let generation = self.collection().with_keyring(|keyring| keyring.generation);
        if self.session().update_profile(|profile| refresh(profile, &overview, generation)) {
            self.session().emit(Event::Status);
            self.collection().store().await;
        }
        Ok(overview)
    }

    /// The whole security log, as CSV.
    pub async fn security_log_csv(&self) -> Result<Vec<u8>> {
        let body = self.session().request("GET", "api/account/log.csv").answer().await?.body;
        // A captive portal answers 200 with a page of its own.
        if body.trim_ascii_start().starts_with(b"<") { Err(Error::Offline) } else { Ok(body) }
    }

    /// Deletes the account on the server, then erases this device.
    ///
    /// A server that cannot finish the erasure yet gives no receipt. That is an error, but the
    /// account is gone and [`Self::is_closed`] says so.
    pub async fn delete_account(&self, proof: &Proof) -> Result<Receipt> {
        let receipt = self.post_with_proof("delete", proof, &Nothing {}).await;
        if receipt.as_ref().err().is_none_or(|error| error.code() == Some(ErrorCode::Conflict)) {
            // The account is gone whether or not the disk obeys, and the answer must be shown.
            let _ = self.sign_out().await;
        }
        receipt
    }
}

/// Returns whether the profile changed. `generation` is that of the device's key.
fn refresh(profile: &mut Profile, overview: &Overview, generation: u32) -> bool {
    let before = profile.clone();
    (profile.handle, profile.admin) = (overview.handle.clone(), overview.admin);
    // Wraps of another key would not unlock what this device has stored.
    if overview.generation == generation {
        let slots = overview.passkeys.iter().filter_map(|passkey| {
            let wrap = passkey.wrap.clone().filter(|wrap| wrap.generation == generation)?;
            Some(LocalPasskeySlot { id: passkey.id.clone(), wrap })
        });
        profile.passkeys = slots.collect();
    }
    *profile != before
}
