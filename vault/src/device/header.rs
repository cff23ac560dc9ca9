//! The one thing on the device that is not sealed: whose data it is, and the wraps that unlock it.

use protocol::{AccountId, Blob, Bytes, passkeys::PasskeyWrap};
use serde::{Deserialize, Serialize};

use crate::{Error, Result, slots::PasswordLock};

const FORMAT: u32 = 1;

/// It changes with every write, so a tab that expects it cannot overwrite another tab's.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Header {
    format: u32,
    /// Random. Tells this copy from one made after signing out and in again.
    pub copy: Bytes<16>,
    /// The number of the newest record.
    pub last: u32,
    /// How many rows the server lacks, for a warning before a locked device is erased.
    pub waiting: usize,
    /// Names the key that the records are sealed under.
    pub fingerprint: Bytes<32>,
    pub profile: Profile,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Profile {
    pub account: AccountId,
    pub email: String,
    pub handle: String,
    pub admin: bool,
    /// Its generation is the highest that this device has seen.
    pub password: PasswordLock,
    pub passkeys: Vec<PasskeyLock>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PasskeyLock {
    pub id: Blob,
    pub wrap: PasskeyWrap,
}

impl Header {
    pub fn new(
        copy: Bytes<16>,
        last: u32,
        waiting: usize,
        fingerprint: Bytes<32>,
        profile: Profile,
    ) -> Self {
        Self { format: FORMAT, copy, last, waiting, fingerprint, profile }
    }

    /// `None` where there is none, or it is damaged. A later release's must not be written over.
    pub fn parse(text: Option<&str>) -> Result<Option<Self>> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u32,
        }
        let text = text.unwrap_or_default();
        match serde_json::from_str(text) {
            Ok(Versioned { format }) if format > FORMAT => Err(Error::NewerData),
            _ => Ok(serde_json::from_str(text).ok()),
        }
    }

    pub fn to_text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}
