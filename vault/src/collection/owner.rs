//! The interface through which a collection reaches the account that it belongs to.

use protocol::rows::{Page, Push};
use serde::{Serialize, de::DeserializeOwned};
use shared_crypto::DataKey;

use crate::{Event, Result};

/// What a collection needs from its account: a way to the server, and someone to notify.
pub(crate) trait Owner: 'static {
    /// Data that the store's header carries in the clear, and that the collection does not read.
    ///
    /// It is written in one transaction with the records, so the wraps in it always fit the key
    /// that those are under.
    type Profile: Clone + PartialEq + Serialize + DeserializeOwned;

    /// The profile for the next write.
    fn profile(&self) -> Self::Profile;

    /// Takes a profile that another tab has stored.
    fn set_profile(&self, profile: Self::Profile);

    /// One page of the rows that were written after `after`.
    async fn fetch_rows(&self, after: u64) -> Result<Page>;

    /// Sends rows with their head, and proves knowledge of `key`.
    async fn push_rows(&self, push: &Push, key: &DataKey) -> Result<()>;

    /// Fails if the server is under another key than this device's of `generation`.
    ///
    /// It is asked when a head does not open, to tell a changed key from tampering.
    async fn check_server_key(&self, generation: u32) -> Result<()>;

    /// Reports a change. The owner may call back into the collection.
    fn emit(&self, event: Event);
}
