//! Locking: by choice, when idle, on leaving the page, and along with the other tabs.

mod idle;
mod missed;
mod unsaved;

use std::{cell::Cell, pin::pin, time::Duration};

use futures_util::{
    FutureExt,
    future::{LocalBoxFuture, select},
};
use leptos::{ev, prelude::*, task::spawn_local};
use vault::{Summary, Vault};

pub use self::idle::idle_lock_is_due;
use super::Session;
use crate::browser::timer;
use crate::browser::{lock_mark, page, store, tabs::TabMessage};

/// What is left to do once the planner is off the screen. It gives the vault back if that could
/// not be closed, and the user has unlocked it again.
pub type Ending = LocalBoxFuture<'static, Option<Vault>>;

/// How long a lock waits for the last edits to reach the server. They are on the disk anyway.
const LAST_PUSH: Duration = Duration::from_millis(1500);
const CHECK: Duration = Duration::from_secs(1);
const NOT_LOCKED: &str =
    "This tab stays unlocked, because an edit is not saved anywhere yet and locking would lose it.";

thread_local! {
    /// Several causes can meet, and the session must end once.
    static ENDED: Cell<bool> = const { Cell::new(false) };
}

/// Removes what would open the planner without a password, and has the other tabs close.
pub async fn shut_device() {
    // The page may be left or frozen at the wait below, so all that locks comes before it.
    lock_mark::replace();
    idle::expire_deadline();
    TabMessage::Closed.emit();
    if store::forget_key().await.is_ok() {
        idle::erase_deadline();
    }
}

async fn put_away(vault: Vault) -> Option<Vault> {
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
    select(last_push, pin!(timer::sleep(LAST_PUSH))).await;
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
            return self.toasts.say(NOT_LOCKED);
        }
        self.lock_device();
    }

    /// Locks at once if this tab has missed a Lock, a Sign out or the time of the idle lock.
    /// Returns whether it is locked.
    pub fn lock_if_due(self) -> bool {
        let Some(vault) = self.vault.try_get_value().filter(|_| !ENDED.get()) else { return true };
        // Its own sign-out is under way, or shows the receipt for a deleted account.
        if vault.is_closed() {
            return true;
        }
        if missed::lock_was_missed() {
            self.follow_other_tab();
        } else if self.is_idle() {
            self.lock_device();
        }
        ENDED.get()
    }

    fn lock_device(self) {
        self.end(async |vault| {
            shut_device().await;
            put_away(vault).await
        });
    }

    pub(super) fn follow_other_tab(self) {
        self.end(put_away);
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
            put_away(vault).await
        });
    }

    /// Takes the planner off the screen before the next paint, and then runs `finish`.
    fn end(self, finish: impl AsyncFnOnce(Vault) -> Option<Vault> + 'static) {
        let Some(vault) = self.vault.try_get_value() else { return };
        if ENDED.replace(true) {
            return;
        }
        if !vault.is_closed() {
            self.close();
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
                self.toasts.say(why.to_string());
            }
        });
    }

    pub(super) fn start_locking(self) {
        ENDED.set(false);
        let unlock = lock_mark::last_unlock();
        if !missed::start(unlock.mark) {
            return self.follow_other_tab();
        }
        self.start_idle_lock(unlock.at_ms);
        TabMessage::Closed.on(move || self.follow_other_tab());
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
        crate::browser::timer::Timer::new().every(CHECK, move || _ = self.lock_if_due());
        self.lock_if_due();
    }
}
