//! The profile: what a device stores in the clear about its account, so that it can unlock offline.

use protocol::{AccountId, Blob, auth::SignedIn, passkeys::PasskeyWrap};
use serde::{Deserialize, Serialize};

use super::key_slots::LocalPasswordSlot;

/// The account that a vault belongs to.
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

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Profile {
    pub account: AccountId,
    pub email: String,
    pub handle: String,
    pub admin: bool,
    /// Its generation is the highest that this device has seen.
    pub password: LocalPasswordSlot,
    pub passkeys: Vec<LocalPasskeySlot>,
}

/// All that a passkey needs to give the data key, with no server.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct LocalPasskeySlot {
    pub id: Blob,
    pub wrap: PasskeyWrap,
}

impl Profile {
    pub fn new(email: &str, signed_in: SignedIn, password: LocalPasswordSlot) -> Self {
        let SignedIn { account, handle, admin, .. } = signed_in;
        let email = email.trim().to_owned();
        Self { account, email, handle, admin, password, passkeys: Vec::new() }
    }

    pub fn has_email(&self, email: &str) -> bool {
        self.email.to_lowercase() == email.trim().to_lowercase()
    }

    /// Keeps the passkeys of `earlier` that still open this key. A sign-in does not list them.
    pub fn keep_passkeys(&mut self, earlier: &Self) {
        let same_key = earlier.password.generation == self.password.generation;
        for slot in earlier.passkeys.iter().filter(|_| same_key) {
            if self.passkeys.iter().all(|known| known.id != slot.id) {
                self.passkeys.push(slot.clone());
            }
        }
    }
}
