//! The idle lock. Its deadline is in localStorage, where it holds for every tab and with none open.

use std::cell::Cell;

use app_core::idle_lock::{IdleLock, has_passed};
use leptos::prelude::*;
use planner::settings::Settings;

use crate::browser::{local_storage::LocalStorageKey, page, tabs::TabMessage, timer::now_ms};

/// An input method's keys reach no `keydown` handler, so `input` counts too.
const ACTIVITY_EVENTS: [&str; 4] = ["pointerdown", "keydown", "input", "wheel"];

thread_local! {
    static IDLE: Cell<IdleLock> = Cell::default();
}

/// Whether the device went idle for too long while it was kept unlocked.
pub fn idle_lock_is_due() -> bool {
    has_passed(stored_deadline(), now_ms())
}

/// Whether this unlocked tab has to lock.
pub fn is_idle(settings: &Settings) -> bool {
    IDLE.get().is_due(settings.auto_lock_minutes, stored_deadline(), now_ms())
}

/// Keeps a kept key from being used, in the time that it takes to remove it.
pub fn expire_deadline() {
    store_deadline(Some(0));
}

pub fn erase_deadline() {
    store_deadline(None);
}

fn stored_deadline() -> Option<u64> {
    // As a float, since a deadline that did not parse would count as none.
    LocalStorageKey::LockAt.read::<f64>().map(|ms| ms as u64)
}

fn store_deadline(deadline: Option<u64>) {
    match deadline {
        Some(deadline) => LocalStorageKey::LockAt.write(deadline),
        None => LocalStorageKey::LockAt.erase(),
    }
}

/// Moves the deadline with the user's activity, for as long as the current view lives.
///
/// Every move asks `lock_if_due` first. Timers stand still while a device sleeps, so the key that
/// wakes it can come before the check that would have locked it.
pub fn track_activity(
    settings: Memo<Settings>,
    unlocked_at_ms: u64,
    lock_if_due: impl Fn() -> bool + Copy + 'static,
) {
    let minutes = Memo::new(move |_| settings.read().auto_lock_minutes);
    let first = minutes.get_untracked();
    IDLE.set(IdleLock::active_at(unlocked_at_ms));
    store_deadline(IDLE.get().deadline_on_unlock(first, stored_deadline()));
    Effect::new(move |before: Option<Option<_>>| {
        let minutes = minutes.get();
        if minutes != before.unwrap_or(first) && !lock_if_due() {
            store_deadline(IDLE.get().deadline(minutes));
        }
        minutes
    });
    for name in ACTIVITY_EVENTS {
        page::listen_first(name, move |_| {
            let mut idle = IDLE.get();
            if !lock_if_due() && idle.record_activity(now_ms()) {
                IDLE.set(idle);
                store_deadline(idle.deadline(minutes.get_untracked()));
                TabMessage::Active.emit();
            }
        });
    }
    TabMessage::Active.on(move || {
        if !lock_if_due() {
            IDLE.set(IdleLock::active_at(now_ms()));
        }
    });
}
