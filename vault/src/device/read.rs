//! Reading the device's copy: all of it at unlock, then what other tabs add.

use protocol::Bytes;
use shared_crypto::DataKey;

use super::{Disk, Header, record::Record};
use crate::{
    Event, Vault,
    ports::{StoreError, Stored},
    replica::ROWS_PER_SLICE,
    unlocked::State,
};

impl Vault {
    /// Takes in what other tabs have stored. With nothing new, it costs one small read.
    ///
    /// If the browser has cleared the store, this tab writes back all that it holds.
    pub async fn catch_up(&self) {
        let turn = self.0.disk_turn.lock().await;
        let copy = self.look(|state| state.disk.copy);
        // A disk that cannot be read is reported by the next write.
        let _ = self.read_news().await;
        drop(turn);
        self.announce();
        if self.look(|state| state.disk.copy != copy) {
            self.store().await;
        }
    }

    /// Returns whether the header had changed. The caller holds the disk's turn.
    pub(super) async fn read_news(&self) -> Result<bool, StoreError> {
        let store = &self.0.api.ports.store;
        loop {
            let last = self.look(|state| state.disk.last);
            let Stored { header: text, records } = store.read(last).await?;
            if self.look(|state| state.closed || (state.disk.text == text && !state.disk.cleared)) {
                return Ok(false);
            }
            match Header::parse(text.as_deref()).ok().flatten() {
                Some(header) if self.look(|state| is_own_copy(&state.disk, &header)) => {
                    self.change(|state| follow(state, header, text));
                    self.load(records).await;
                }
                // All of its records are new to this tab, so they are read from the first.
                Some(header) if self.change(|state| join_copy(state, &header)) => continue,
                None if text.is_none() && store.was_cleared().await => {
                    let name = Bytes(self.0.api.ports.platform.random());
                    self.change(|state| begin_copy(state, name));
                }
                // Another tab has just written its copy back.
                None if store.read(u32::MAX).await?.header != text => continue,
                _ => {
                    self.change(State::close);
                    self.tell(Event::Closed);
                    self.drop_listener();
                }
            }
            return Ok(true);
        }
    }

    /// Goes from the newest record back, so that each row is read into the planner once.
    pub(crate) async fn load(&self, records: Vec<(u32, Vec<u8>)>) {
        let (mut newest, mut since_pause) = (true, 0);
        for (number, bytes) in records.into_iter().rev() {
            if since_pause >= ROWS_PER_SLICE {
                since_pause = 0;
                self.pause().await;
            }
            since_pause += self.change(|state| load_record(state, number, bytes, &mut newest));
        }
    }
}

fn is_own_copy(disk: &Disk, header: &Header) -> bool {
    header.copy == disk.copy && header.fingerprint.0 == disk.key.fingerprint()
}

/// Has the next write put all that this tab holds into a store that the browser cleared.
fn begin_copy(state: &mut State, name: Bytes<16>) {
    state.disk.start_over(name, state.ring.key.clone());
    state.disk.cleared = true;
    state.replica.mark_all_unstored();
}

/// After the store was cleared, another tab may be the first to fill it. Has the next write add all
/// that this tab holds to that copy, or returns `false` if that is under another key.
fn join_copy(state: &mut State, header: &Header) -> bool {
    let is_key = |key: &&DataKey| key.fingerprint() == header.fingerprint.0;
    // A tab that has missed a rotation writes under the old key.
    let key = state.ring.all().map(|(_, key)| key).chain([&state.disk.key]).find(is_key);
    let Some(key) = key.filter(|_| header.copy != state.disk.copy).cloned() else { return false };
    state.disk.start_over(header.copy, key);
    // So that a store that is empty again at the next read counts as news.
    state.disk.cleared = true;
    state.replica.mark_all_unstored();
    true
}

fn follow(state: &mut State, header: Header, text: Option<String>) {
    let disk = &mut state.disk;
    if disk.profile.as_ref() == Some(&state.profile) {
        state.profile = header.profile.clone();
    }
    (disk.text, disk.last, disk.profile) = (text, header.last, Some(header.profile));
    disk.cleared = false;
}

/// Returns how many rows it held.
fn load_record(state: &mut State, number: u32, bytes: Vec<u8>, newest: &mut bool) -> usize {
    let State { disk, replica, ring, closed: false, .. } = state else { return 0 };
    let size = bytes.len();
    let Some(Record { notes, rows }) = Record::open(&disk.key, number, bytes) else {
        disk.damaged.push(number);
        return 0;
    };
    if std::mem::take(newest) {
        ring.learn(notes.old_keys.iter());
        if !replica.unstored.position {
            replica.position = notes.position;
        }
    }
    let count = rows.len();
    disk.ledger.add(number, rows.iter().map(|(id, _)| *id).collect(), size);
    for (id, row) in rows.into_iter().filter(|(id, _)| disk.ledger.is_home(*id, number)) {
        replica.load(id, row);
    }
    count
}
