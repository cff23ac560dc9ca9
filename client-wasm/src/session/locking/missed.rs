//! Finds out from the lock mark that another tab has locked or signed out.

use std::cell::Cell;

use leptos::prelude::*;

use crate::browser::lock_mark;

/// A page that was last checked longer ago than this has not been running.
const ASLEEP_MS: f64 = 3000.0;

thread_local! {
    /// The mark that this tab is unlocked under. `None` where localStorage is refused.
    static OWN_MARK: Cell<Option<u64>> = const { Cell::new(None) };
    /// The time of the last check, if the page was visible then.
    static LAST_VISIBLE: Cell<Option<f64>> = const { Cell::new(None) };
}

/// Returns `false` if the mark has changed since the unlock began.
pub fn start(mark_at_unlock: Option<u64>) -> bool {
    if lock_mark::read() != mark_at_unlock {
        return false;
    }
    // After an idle lock that no tab was running for, a frozen one must not take the new deadline.
    if mark_at_unlock.is_none() || super::idle_lock_is_due() {
        lock_mark::replace();
    }
    OWN_MARK.set(lock_mark::read());
    LAST_VISIBLE.set(None);
    true
}

pub fn lock_was_missed() -> bool {
    let now = js_sys::Date::now();
    let before = LAST_VISIBLE.replace((!document().hidden()).then_some(now));
    match (OWN_MARK.get(), lock_mark::read()) {
        // A page that kept running would have heard of a Sign out, so the browser cleared storage.
        (Some(own), None) if before.is_some_and(|before| now - before < ASLEEP_MS) => {
            lock_mark::write(own);
            OWN_MARK.set(lock_mark::read());
            false
        }
        (own, stored) => own != stored,
    }
}
