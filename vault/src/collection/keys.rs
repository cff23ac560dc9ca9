//! Reading and replacing a collection's keys: its half of a key rotation.

use protocol::{Nonce, rows::Head};

use super::{Collection, Keyring, Owner};
use crate::Result;

impl<O: Owner> Collection<O> {
    /// Reads the keys that this device stores and pushes under.
    pub fn with_keyring<T>(&self, read: impl FnOnce(&Keyring) -> T) -> T {
        self.with_state(|state| read(&state.keyring))
    }

    /// The keys that the server's rows are under: this device's, unless the server is stale.
    pub fn server_keyring(&self) -> Keyring {
        self.with_state(|state| state.server_keyring().clone())
    }

    /// Whether the server is under a key that this device will not push under.
    pub fn is_server_stale(&self) -> bool {
        self.with_state(|state| state.stale_server_keyring.is_some())
    }

    /// Reads the server's rows with `keyring` from here on, and keeps the device's own key.
    pub fn mark_server_stale(&self, keyring: Keyring) {
        self.with_state_mut(|state| {
            (state.stale_server_keyring, state.sync.error) = (Some(keyring), None);
        });
        self.emit_changes();
    }

    pub fn forget_stale_server(&self) {
        self.with_state_mut(|state| state.stale_server_keyring = None);
    }

    /// `new` with every earlier key that this device knows.
    pub fn with_earlier_keys(&self, new: &Keyring) -> Keyring {
        let mut keyring = new.clone();
        self.with_state(|state| {
            // After a restore two keys can share a generation, and the first to be learnt stays.
            // That must be the server's, since its rows are under it.
            keyring.add_old_keys(state.server_keyring().all());
            keyring.add_old_keys(state.keyring.all());
        });
        keyring
    }

    /// Pulls, and seals a head under `new` for the rows as they are. Returns the nonce of the head
    /// that it replaces, and the new one. The caller holds the sync lock.
    ///
    /// No row changes. The new head carries the old keys and the digest of the old rows, so other
    /// devices can open those rows and no row that is forged with an old key later.
    pub async fn seal_head_under(&self, new: &Keyring) -> Result<(Option<Nonce>, Head)> {
        let base = self.pull().await?.verified()?;
        let digest = self.digest().await;
        self.check_base_is_current(base)?;
        let head = self.with_earlier_keys(new).seal_head(base.seq, digest, base.pushes)?;
        Ok((base.head_nonce, head))
    }

    /// Switches to the keys that the server is under. The caller holds the sync lock.
    ///
    /// If the key is new, the next write seals the whole store again, and the next syncs the rows
    /// on the server. Neither needs a note of its progress: the header names the key of the
    /// records, and each row has the generation of the key that opened it.
    pub fn replace_keyring(&self, mut keyring: Keyring) {
        self.with_state_mut(|state| {
            keyring.add_old_keys(state.keyring.all());
            state.replica.set_generation(keyring.generation);
            (state.keyring, state.stale_server_keyring, state.sync.error) = (keyring, None, None);
        });
    }
}
