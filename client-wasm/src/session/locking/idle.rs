//! The idle lock. Its deadline is in localStorage, where it holds for every tab and with none open.

use std::cell::Cell;

use js_sys::Date;
use leptos::prelude::*;

use crate::{
    browser::{local_storage::LocalStorageKey, page, tabs::TabMessage},
    session::Session,
};

/// Activity moves the deadline at most this often.
const NOTE_EVERY_MS: f64 = 5000.0;
/// An input method's keys reach no `keydown` handler, so `input` counts too.
const ACTIVITY: [&str; 4] = ["pointerdown", "keydown", "input", "wheel"];

thread_local! {
    static LAST_ACTIVE: Cell<f64> = const { Cell::new(0.0) };
}

/// Whether the device went idle for too long while it was kept unlocked.
pub fn idle_lock_is_due() -> bool {
    stored_deadline().is_some_and(|deadline| deadline < Date::now())
}

/// Keeps a kept key from being used, in the time that it takes to remove it.
pub(super) fn expire_deadline() {
    store_deadline(Some(0.0));
}

pub(super) fn erase_deadline() {
    store_deadline(None);
}

fn stored_deadline() -> Option<f64> {
    LocalStorageKey::LockAt.read()
}

fn store_deadline(deadline: Option<f64>) {
    deadline.map_or_else(
        || LocalStorageKey::LockAt.erase(),
        |deadline| LocalStorageKey::LockAt.write(deadline),
    );
}

impl Session {
    fn own_deadline(self) -> Option<f64> {
        let minutes = self.settings.read_untracked().auto_lock_minutes?;
        Some(LAST_ACTIVE.get() + f64::from(minutes) * 60_000.0)
    }

    /// The stored deadline comes first, since a frozen tab does not know what the others did.
    pub(super) fn is_idle(self) -> bool {
        stored_deadline().or(self.own_deadline()).is_some_and(|deadline| deadline < Date::now())
    }

    pub(super) fn start_idle_lock(self, unlocked_at_ms: f64) {
        LAST_ACTIVE.set(unlocked_at_ms);
        store_deadline(self.own_deadline().map(|own| own.max(stored_deadline().unwrap_or(own))));
        let minutes = Memo::new(move |_| self.settings.read().auto_lock_minutes);
        let first = minutes.get_untracked();
        Effect::new(move |before: Option<Option<_>>| {
            let minutes = minutes.get();
            if minutes != before.unwrap_or(first) && !self.lock_if_due() {
                store_deadline(self.own_deadline());
            }
            minutes
        });
        // Each asks first, since timers stand still while a device sleeps.
        for name in ACTIVITY {
            page::listen_first(name, move |_| {
                if !self.lock_if_due() && Date::now() - LAST_ACTIVE.get() > NOTE_EVERY_MS {
                    LAST_ACTIVE.set(Date::now());
                    store_deadline(self.own_deadline());
                    TabMessage::Active.emit();
                }
            });
        }
        TabMessage::Active.on(move || {
            if !self.lock_if_due() {
                LAST_ACTIVE.set(Date::now());
            }
        });
    }
}
