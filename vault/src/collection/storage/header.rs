//! The store's header, which is not sealed: it is read before there is a key.

use protocol::Bytes;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use shared_crypto::DataKey;

use crate::{
    Error, Result,
    ports::{Store, Stored},
};

const FORMAT: u32 = 1;

/// It changes with every write, so a tab that expects it cannot overwrite another tab's.
#[derive(Serialize, Deserialize)]
pub(crate) struct Header<P> {
    format: u32,
    /// Random. Tells this copy from one made after signing out and in again.
    #[serde(rename = "copy")]
    pub(super) copy_id: Bytes<16>,
    /// The number of the newest record.
    #[serde(rename = "last")]
    pub(super) last_record: u32,
    /// How many rows the server lacks, for a warning before a locked device is erased.
    pub waiting: usize,
    /// Names the key that the records are sealed under.
    fingerprint: Bytes<32>,
    pub profile: P,
}

/// All that a store holds, not yet opened.
pub(crate) struct StoredCopy<P> {
    pub stored: Stored,
    pub header: Option<Header<P>>,
}

impl<P> Header<P> {
    pub(super) fn new(
        copy_id: Bytes<16>,
        last_record: u32,
        waiting: usize,
        key: &DataKey,
        profile: P,
    ) -> Self {
        let fingerprint = Bytes(key.fingerprint());
        Self { format: FORMAT, copy_id, last_record, waiting, fingerprint, profile }
    }

    pub(super) fn to_text(&self) -> String
    where
        P: Serialize,
    {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Whether the records are sealed under `key`.
    pub fn is_under(&self, key: &DataKey) -> bool {
        self.fingerprint.0 == key.fingerprint()
    }
}

impl<P: DeserializeOwned> Header<P> {
    /// Reads the header alone, as [`StoredCopy::read`] would.
    pub async fn read(store: &dyn Store) -> Result<Option<Self>> {
        let stored = store.read(u32::MAX).await.unwrap_or_default();
        Self::parse(stored.header.as_deref())
    }

    /// `None` where there is none, or it is damaged. A later release's must not be written over.
    pub(super) fn parse(text: Option<&str>) -> Result<Option<Self>> {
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
}

impl<P: DeserializeOwned> StoredCopy<P> {
    /// A store that cannot be read holds nothing. The collection then works from memory, and its
    /// first write reports the fault.
    pub async fn read(store: &dyn Store) -> Result<Self> {
        let stored = store.read(0).await.unwrap_or_default();
        Ok(Self { header: Header::parse(stored.header.as_deref())?, stored })
    }
}
