//! What one tab knows of the store's contents.

use protocol::Bytes;
use shared_crypto::DataKey;

use super::{header::Header, record_index::RecordIndex};
use crate::ports::{StoreError, Stored};

/// The store as this tab last read or wrote it. `P` is the owner's profile.
pub(crate) struct Disk<P> {
    /// The header, exactly as it is stored: the value that the next write expects.
    pub(super) header_text: Option<String>,
    pub(super) copy_id: Bytes<16>,
    pub(super) last_record: u32,
    pub(super) profile: Option<P>,
    /// The key of the records. After a rotation it is the old one, until all are rewritten.
    pub(super) key: DataKey,
    pub(super) records: RecordIndex,
    /// Records that do not open. They stay until the user has been told.
    pub(super) damaged: Vec<u32>,
    /// Damaged records are to be removed, even if nothing else is to be written.
    pub(super) needs_cleanup: bool,
    /// The browser cleared the store, and this tab has not yet written its copy back.
    pub(super) cleared: bool,
    pub(super) write_queued: bool,
    /// Why the last write failed.
    pub error: Option<StoreError>,
}

impl<P> Disk<P> {
    /// `fresh_id` names the copy if the store holds none.
    pub fn new(
        stored: &Stored,
        header: Option<Header<P>>,
        key: DataKey,
        fresh_id: [u8; 16],
    ) -> Self {
        // Records can outlive a damaged header, and their numbers must not be used again.
        let newest = stored.records.last().map_or(0, |(number, _)| *number);
        Self {
            header_text: stored.header.clone(),
            copy_id: header.as_ref().map_or(Bytes(fresh_id), |header| header.copy_id),
            last_record: header.as_ref().map_or(0, |header| header.last_record).max(newest),
            profile: header.map(|header| header.profile),
            key,
            records: RecordIndex::default(),
            damaged: Vec::new(),
            needs_cleanup: false,
            cleared: false,
            write_queued: false,
            error: None,
        }
    }

    /// Forgets all that was in a cleared store, which now holds the copy `copy_id` under `key`, or
    /// nothing.
    pub(super) fn reset_after_clearing(&mut self, copy_id: Bytes<16>, key: DataKey) {
        let (write_queued, error) = (self.write_queued, self.error);
        let empty = Self::new(&Stored::default(), None, key, copy_id.0);
        // With `cleared`, a store that is empty again at the next read counts as a change.
        *self = Self { write_queued, error, cleared: true, ..empty };
    }

    /// Whether `header` is that of the copy that this tab has been reading, under the same key.
    pub(super) fn is_same_copy(&self, header: &Header<P>) -> bool {
        header.copy_id == self.copy_id && header.is_under(&self.key)
    }

    /// Names this device in a head's list of pushes.
    pub fn device_id(&self) -> u32 {
        let [a, b, c, d, ..] = self.copy_id.0;
        u32::from_be_bytes([a, b, c, d])
    }

    pub fn is_damaged(&self) -> bool {
        !self.damaged.is_empty()
    }

    /// Lets the next write remove the records that do not open.
    pub fn discard_damaged(&mut self) {
        self.needs_cleanup |= self.is_damaged();
        for number in std::mem::take(&mut self.damaged) {
            // A record with no live row goes with the next write.
            self.records.add(number, Vec::new(), 0);
        }
    }
}
