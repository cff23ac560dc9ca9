//! The lock mark: a random number in localStorage that each Lock replaces and Sign out erases.
//!
//! A page that is frozen hears of a Lock late or never. It can still compare this number with the
//! one that it was unlocked under, and do so before it paints.

use std::cell::Cell;

use super::{local_storage::LocalStorageKey, page, tabs::TabMessage, timer::now_ms};

/// The mark and the time when this page last began to unlock.
#[derive(Clone, Copy, Default)]
pub struct Unlock {
    pub mark: Option<u64>,
    pub at_ms: u64,
}

thread_local! {
    static UNLOCK: Cell<Unlock> = Cell::default();
}

pub fn read() -> Option<u64> {
    LocalStorageKey::LockMark.read()
}

pub fn write(mark: u64) {
    LocalStorageKey::LockMark.write(mark);
}

/// Stores a new mark, so that every tab that was unlocked under the old one locks.
pub fn replace() {
    let mark = u64::from_le_bytes(shared_crypto::random().unwrap_or_default());
    write(mark);
    // Where storage is full the write fails, and the old mark must not stay.
    if read() != Some(mark) {
        LocalStorageKey::LockMark.erase();
    }
}

pub fn last_unlock() -> Unlock {
    UNLOCK.get()
}

/// Records the start of an unlock. Call it before a key is looked for or derived.
pub fn note_unlock() {
    UNLOCK.set(Unlock { mark: read(), at_ms: now_ms() });
}

/// Notes all that can start an unlock, since the page may be frozen before the planner shows.
pub fn watch_unlocks() {
    let on_auth_screen = |event: &web_sys::Event| {
        if page::closest(event, ".gate").is_some() {
            note_unlock();
        }
    };
    note_unlock();
    page::listen_first("click", on_auth_screen);
    page::listen_first("submit", on_auth_screen);
    TabMessage::Opened.on(note_unlock);
}
