//! Reading the device's copy: all of it at unlock, then what other tabs add.

use super::{Header, record::Record};
use crate::{
    Event, Vault,
    ports::{StoreError, Stored},
    replica::ROWS_PER_SLICE,
    unlocked::State,
};

impl Vault {
    /// Takes in what other tabs have stored. With nothing new, it costs one small read.
    pub async fn catch_up(&self) {
        let _turn = self.0.disk_turn.lock().await;
        // A disk that cannot be read is reported by the next write.
        let _ = self.read_news().await;
        self.announce();
    }

    /// Returns whether the header had changed. The caller holds the disk's turn.
    pub(super) async fn read_news(&self) -> Result<bool, StoreError> {
        let last = self.look(|state| state.disk.last);
        let Stored { header: text, records } = self.0.api.ports.store.read(last).await?;
        if self.look(|state| state.closed || state.disk.text == text) {
            return Ok(false);
        }
        let header = Header::parse(text.as_deref()).ok().flatten();
        if self.change(|state| header.is_some_and(|header| follow(state, header, text))) {
            self.load(records).await;
        } else {
            self.change(State::close);
            self.tell(Event::Closed);
            self.drop_listener();
        }
        Ok(true)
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

/// Returns `false` if the store no longer holds this vault's copy, under its key.
fn follow(state: &mut State, header: Header, text: Option<String>) -> bool {
    let disk = &mut state.disk;
    if header.copy != disk.copy || header.fingerprint.0 != disk.key.fingerprint() {
        return false;
    }
    if disk.profile.as_ref() == Some(&state.profile) {
        state.profile = header.profile.clone();
    }
    (disk.text, disk.last, disk.profile) = (text, header.last, Some(header.profile));
    true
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
