//! Locking: by choice, when idle, on leaving the page, and along with the other tabs.

mod idle;
mod missed;
mod unsaved;

use std::{cell::Cell, pin::pin, time::Duration};

use futures_util::{FutureExt, future::select};
use leptos::{ev, prelude::*, task::spawn_local};
use vault::{Summary, Vault};

pub use self::idle::idle_lock_is_due;
use super::state::Session;
use crate::{
    browser::{
        lock_mark, page, store,
        tabs::TabMessage,
        timer::{self, Timer},
    },
    text::ToText,
};

/// How long a lock waits for the last edits to reach the server. They are on the disk anyway.
const LAST_PUSH_TIMEOUT: Duration = Duration::from_millis(1500);
const CHECK_EVERY: Duration = Duration::from_secs(1);

thread_local! {
    /// Several causes can meet, and the session must end once.
    static ENDED: Cell<bool> = const { Cell::new(false) };
}

/// Removes what would open the planner without a password, and has the other tabs close.
pub async fn lock_device() {
    // The page may be left or frozen at the wait below, so all that locks comes before it.
    lock_mark::replace();
    idle::expire_deadline();
    TabMessage::Closed.emit();
    // If the key could not be removed, the expired deadline stays and keeps it from being used.
    if store::forget_key().await.is_ok() {
        idle::erase_deadline();
    }
}

/// Pushes what it can and closes the vault, or gives it back if the user unlocks it again.
async fn close_vault(vault: Vault) -> Option<Vault> {
    let syncing = vault.clone();
    let last_push = async move {
        syncing.catch_up().await;
        let status = syncing.status();
        if status.unsaved || status.waiting > 0 {
            syncing.sync().await;
        }
    };
    // It runs on after the wait, since a write that is dropped halfway is not tried again.
    let last_push = last_push.boxed_local().shared();
    spawn_local(last_push.clone());
    // Not a `Timer`: the planner's views have ended by now.
    select(last_push, pin!(timer::sleep(LAST_PUSH_TIMEOUT))).await;
    if vault.status().unsaved && unsaved::wait(&vault).await == unsaved::Outcome::Unlocked {
        return Some(vault);
    }
    vault.close().await;
    None
}

impl Session {
    /// Locks every tab, unless an edit is saved nowhere.
    pub fn lock(self) {
        if self.vault().status().summary() == Summary::NotSaved {
            return self.toasts.say(t!("session-not-locked"));
        }
        self.lock_all_tabs();
    }

    /// Locks at once if this tab has missed a Lock, a Sign out or the time of the idle lock.
    /// Returns whether it is locked.
    pub fn lock_if_due(self) -> bool {
        let Some(vault) = self.try_vault().filter(|_| !ENDED.get()) else { return true };
        // Its own sign-out is under way, or shows the receipt for a deleted account.
        if vault.is_closed() {
            return true;
        }
        if missed::lock_was_missed() {
            self.lock_with_other_tab();
        } else if self.settings.with_untracked(idle::is_idle) {
            self.lock_all_tabs();
        }
        ENDED.get()
    }

    fn lock_all_tabs(self) {
        self.end(async |vault| {
            lock_device().await;
            close_vault(vault).await
        });
    }

    /// Locks this tab alone. The one that locked first has dealt with the device.
    pub(super) fn lock_with_other_tab(self) {
        self.end(close_vault);
    }

    /// A page in the back/forward cache hears no message, so leaving it locks as closing it would.
    fn lock_for_cache(self) {
        let shown_again = page::next_event("pageshow");
        self.end(async |vault| {
            if !vault.status().unsaved {
                vault.close().await;
            }
            // A reload now would take the place of the page that the user is going to.
            shown_again.await;
            close_vault(vault).await
        });
    }

    /// Takes the planner off the screen before the next paint, and then runs `finish`.
    fn end(self, finish: impl AsyncFnOnce(Vault) -> Option<Vault> + 'static) {
        let Some(vault) = self.try_vault() else { return };
        if ENDED.replace(true) {
            return;
        }
        if !vault.is_closed() {
            // Closing the pane saves the field that is being typed in.
            self.view.pane.close();
        }
        self.on_end.run(Box::pin(async move {
            let reopened = finish(vault).await;
            if reopened.is_none() {
                lock_mark::note_unlock();
            }
            reopened
        }));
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
                self.toasts.say(why.to_text());
            }
        });
    }

    pub(super) fn start_locking(self) {
        ENDED.set(false);
        let unlock = lock_mark::last_unlock();
        if !missed::start(unlock.mark) {
            return self.lock_with_other_tab();
        }
        idle::track_activity(self.settings, unlock.at_ms, move || self.lock_if_due());
        TabMessage::Closed.on(move || self.lock_with_other_tab());
        page::listen_first("pagehide", move |event| {
            if page::is_cached(event) {
                self.lock_for_cache();
            }
        });
        for name in ["visibilitychange", "resume"] {
            page::listen_first(name, move |_| _ = self.lock_if_due());
        }
        page::listen(ev::focus, move |_| _ = self.lock_if_due());
        // A device that sleeps, or a page that is suspended, may tell of it by no event.
        Timer::new().every(CHECK_EVERY, move || _ = self.lock_if_due());
        self.lock_if_due();
    }
}
