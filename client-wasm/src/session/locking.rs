//! Locking: by choice, when idle, and along with the other tabs.

use std::{pin::pin, time::Duration};

use futures_util::future::{LocalBoxFuture, select};
use leptos::{ev, prelude::*, task::spawn_local};
use vault::{Summary, Vault};

use super::Session;
use crate::browser::{jotting::Jotting, page, store, tabs::News};

/// What is left to do once the planner is off the screen.
pub type Ending = LocalBoxFuture<'static, ()>;

/// How long a lock waits for the last edits to reach the server. They are on the disk anyway.
const LAST_PUSH: Duration = Duration::from_millis(1500);
const IDLE_CHECK: Duration = Duration::from_secs(5);
const NOT_LOCKED: &str =
    "This tab stays unlocked, because an edit is not saved anywhere yet and locking would lose it.";

fn write_deadline(deadline: Option<f64>) {
    deadline.map_or_else(|| Jotting::LockAt.erase(), |deadline| Jotting::LockAt.write(deadline));
}

/// Whether the device went idle for too long while it was kept unlocked.
pub fn idle_lock_is_due() -> bool {
    Jotting::LockAt.read::<f64>().is_some_and(|deadline| deadline < js_sys::Date::now())
}

/// Removes what would open the planner without a password, and has the other tabs close.
pub async fn shut_device() {
    let _ = store::forget_key().await;
    write_deadline(None);
    News::Closed.tell();
}

async fn put_away(vault: Vault) {
    let status = vault.status();
    if status.unsaved || status.waiting > 0 {
        select(pin!(vault.sync()), pin!(page::sleep(LAST_PUSH))).await;
    }
    vault.close().await;
}

impl Session {
    /// Locks every tab.
    pub fn lock(self) {
        let vault = self.vault();
        if vault.status().summary() == Summary::NotSaved {
            return self.toasts.say(NOT_LOCKED);
        }
        self.on_end.run(Box::pin(async move {
            shut_device().await;
            put_away(vault).await;
        }));
    }

    pub(super) fn follow_other_tab(self) {
        let Some(vault) = self.vault.try_get_value() else { return };
        if vault.status().summary() == Summary::NotSaved {
            return self.toasts.say(NOT_LOCKED);
        }
        self.on_end.run(Box::pin(put_away(vault)));
    }

    /// Sets whether this device opens the planner without a password.
    pub fn keep_unlocked(self, keep: bool) {
        let key = self.vault().key_to_keep();
        self.kept.set(keep);
        spawn_local(async move {
            let done = if keep {
                store::keep_key(key.as_slice()).await
            } else {
                store::forget_key().await
            };
            if let Err(why) = done {
                self.kept.try_set(!keep);
                self.toasts.say(why.to_string());
            }
        });
    }

    pub(super) fn start_locking(self) {
        News::Closed.on(move || self.follow_other_tab());
        let last_active = StoredValue::new(js_sys::Date::now());
        let deadline = move || {
            let minutes = self.settings.read().auto_lock_minutes?;
            Some(last_active.get_value() + f64::from(minutes) * 60_000.0)
        };
        // Asked before each touch counts too, since timers stand still while a device sleeps.
        let is_due =
            move || untrack(deadline).is_some_and(|deadline| deadline < js_sys::Date::now());
        let active = move || {
            let now = js_sys::Date::now();
            if is_due() {
                self.lock();
            } else if now - last_active.get_value() > IDLE_CHECK.as_millis() as f64 {
                last_active.set_value(now);
                write_deadline(untrack(deadline));
                News::Active.tell();
            }
        };
        Effect::new(move || write_deadline(deadline()));
        page::listen(ev::pointerdown, move |_| active());
        page::listen(ev::keydown, move |_| active());
        page::listen(ev::wheel, move |_| active());
        News::Active.on(move || last_active.set_value(js_sys::Date::now()));
        page::every(IDLE_CHECK, move || {
            if is_due() {
                self.lock();
            }
        });
    }
}
