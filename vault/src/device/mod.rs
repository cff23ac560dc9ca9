//! The device's copy on disk: a log of sealed records under a header, shared by its tabs.
//!
//! A write succeeds only under the header that the tab last saw. Otherwise the tab reads what the
//! others wrote, merges it and tries again, so saving an edit never waits for a lock or the
//! network.

mod header;
mod ledger;
mod read;
mod record;
mod write;

use protocol::Bytes;
use shared_crypto::DataKey;

pub(crate) use self::header::{Header, PasskeyLock, Profile};
use self::ledger::Ledger;
use crate::ports::{StoreError, Stored};

/// What this tab knows to be on the disk.
pub(crate) struct Disk {
    /// The header, exactly as it is stored.
    text: Option<String>,
    copy: Bytes<16>,
    last: u32,
    profile: Option<Profile>,
    /// The key of the records. After a rotation it is the old one, until all are rewritten.
    key: DataKey,
    ledger: Ledger,
    /// Records that do not open. They stay until the user has been told.
    damaged: Vec<u32>,
    /// Something other than a row or the profile is to be written.
    untidy: bool,
    /// The browser cleared the store, and this tab has not yet written its copy back.
    cleared: bool,
    write_queued: bool,
    pub error: Option<StoreError>,
}

impl Disk {
    /// `fresh` names the copy if the store holds none.
    pub fn new(stored: &Stored, header: Option<Header>, key: DataKey, fresh: [u8; 16]) -> Self {
        let newest = stored.records.last().map_or(0, |(number, _)| *number);
        Self {
            text: stored.header.clone(),
            copy: header.as_ref().map_or(Bytes(fresh), |header| header.copy),
            last: header.as_ref().map_or(0, |header| header.last).max(newest),
            profile: header.map(|header| header.profile),
            key,
            ledger: Ledger::default(),
            damaged: Vec::new(),
            untidy: false,
            cleared: false,
            write_queued: false,
            error: None,
        }
    }

    /// Forgets all that was on the disk, which now holds the copy `name` under `key`, or nothing.
    fn start_over(&mut self, name: Bytes<16>, key: DataKey) {
        let (write_queued, error) = (self.write_queued, self.error);
        *self = Self { write_queued, error, ..Self::new(&Stored::default(), None, key, name.0) };
    }

    /// Names this device among the account's others.
    pub fn short_name(&self) -> u32 {
        let [a, b, c, d, ..] = self.copy.0;
        u32::from_be_bytes([a, b, c, d])
    }

    pub fn is_damaged(&self) -> bool {
        !self.damaged.is_empty()
    }

    /// Lets the next write remove the records that do not open.
    pub fn give_up_damaged(&mut self) {
        self.untidy |= self.is_damaged();
        for number in std::mem::take(&mut self.damaged) {
            self.ledger.add(number, Vec::new(), 0);
        }
    }
}
