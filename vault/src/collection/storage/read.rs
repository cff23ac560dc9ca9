//! Reading the store: all of it at unlock, then what other tabs add.

use protocol::Bytes;
use shared_crypto::DataKey;

use super::{header::Header, record::Record};
use crate::{
    Event,
    collection::{Collection, Owner, ROWS_PER_SLICE, state::State},
    ports::{StoreError, Stored},
};

impl<O: Owner> Collection<O> {
    /// Takes in what other tabs have stored, or writes everything back into a cleared store.
    pub async fn catch_up(&self) {
        let guard = self.0.storage_mutex.lock().await;
        let copy_id = self.with_state(|state| state.disk.copy_id);
        // A disk that cannot be read is reported by the next write.
        let _ = self.read_changes().await;
        drop(guard);
        self.emit_changes();
        // A new id means that the store was cleared or replaced, and lacks what this tab holds.
        if self.with_state(|state| state.disk.copy_id != copy_id) {
            self.store().await;
        }
    }

    /// Returns whether the header had changed. The caller holds the storage mutex.
    pub(super) async fn read_changes(&self) -> Result<bool, StoreError> {
        let store = &self.0.store;
        loop {
            let last_record = self.with_state(|state| state.disk.last_record);
            let Stored { header: text, records } = store.read(last_record).await?;
            if self.with_state(|state| {
                state.closed || (state.disk.header_text == text && !state.disk.cleared)
            }) {
                return Ok(false);
            }
            match Header::parse(text.as_deref()).ok().flatten() {
                Some(header) if self.with_state(|state| state.disk.is_same_copy(&header)) => {
                    self.accept_header(header, text);
                    self.load(records).await;
                }
                // All of its records are new to this tab, so they are read from the first.
                Some(header) if self.with_state_mut(|state| join_copy(state, &header)) => continue,
                None if text.is_none() && store.was_cleared().await => {
                    let copy_id = Bytes(self.0.platform.random());
                    self.with_state_mut(|state| {
                        state.disk.reset_after_clearing(copy_id, state.keyring.key.clone());
                        state.replica.mark_all_dirty();
                    });
                }
                // Another tab has just written its copy back.
                None if store.read(u32::MAX).await?.header != text => continue,
                // Another tab signed out, replaced the key or runs a later release. A write from
                // this one would undo that.
                _ => {
                    self.close();
                    self.0.owner.emit(Event::Closed);
                }
            }
            return Ok(true);
        }
    }

    /// Goes from the newest record back, so that each row is read into the planner once.
    pub(in crate::collection) async fn load(&self, records: Vec<(u32, Vec<u8>)>) {
        let (mut is_newest, mut rows_since_pause) = (true, 0);
        for (number, bytes) in records.into_iter().rev() {
            if rows_since_pause >= ROWS_PER_SLICE {
                rows_since_pause = 0;
                self.pause().await;
            }
            rows_since_pause +=
                self.with_state_mut(|state| load_record(state, number, bytes, &mut is_newest));
        }
    }

    fn accept_header(&self, header: Header<O::Profile>, text: Option<String>) {
        let before = self.with_state_mut(|State { disk, .. }| {
            (disk.header_text, disk.last_record, disk.cleared) = (text, header.last_record, false);
            disk.profile.replace(header.profile.clone())
        });
        // A change that this tab has made to the profile, and not yet stored, wins.
        if before == Some(self.0.owner.profile()) {
            self.0.owner.set_profile(header.profile);
        }
    }
}

/// After the store was cleared, another tab may be the first to fill it. Has the next write add all
/// that this tab holds to that copy, or returns `false` if that is under an unknown key.
fn join_copy<P>(state: &mut State<P>, header: &Header<P>) -> bool {
    // A tab that has missed a rotation writes under the old key.
    let is_key = |key: &&DataKey| header.is_under(key);
    let key =
        state.keyring.all().map(|(_, key)| key).chain([&state.disk.key]).find(is_key).cloned();
    let Some(key) = key.filter(|_| header.copy_id != state.disk.copy_id) else { return false };
    state.disk.reset_after_clearing(header.copy_id, key);
    state.replica.mark_all_dirty();
    true
}

/// Returns how many rows the record held.
fn load_record<P>(
    state: &mut State<P>,
    number: u32,
    bytes: Vec<u8>,
    is_newest: &mut bool,
) -> usize {
    let State { disk, replica, keyring, closed: false, .. } = state else { return 0 };
    let size = bytes.len();
    let Some(Record { meta, rows }) = Record::open(&disk.key, number, bytes) else {
        // Without its rows the digest will not match the head, so the next sync fetches everything.
        disk.damaged.push(number);
        return 0;
    };
    if std::mem::take(is_newest) {
        keyring.add_old_keys(meta.old_keys.iter());
        if !replica.dirty.position {
            replica.position = meta.position;
        }
    }
    let count = rows.len();
    disk.records.add(number, rows.iter().map(|(id, _)| *id).collect(), size);
    for (id, row) in rows.into_iter().filter(|(id, _)| disk.records.is_newest(*id, number)) {
        replica.load(id, row);
    }
    count
}
