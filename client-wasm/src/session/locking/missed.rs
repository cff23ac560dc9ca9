//! Detects a Lock or a sign-out in another tab whose message this tab has missed.

use std::cell::Cell;

use leptos::prelude::*;

use super::idle::idle_lock_is_due;
use crate::browser::{lock_mark, timer::now_ms};

/// A page that was last checked longer ago than this has not been running.
const ASLEEP_MS: u64 = 3000;

thread_local! {
    /// The mark that this tab is unlocked under. `None` where localStorage is refused.
    static OWN_MARK: Cell<Option<u64>> = const { Cell::new(None) };
    /// The time of the last check, if the page was visible then.
    static LAST_VISIBLE: Cell<Option<u64>> = const { Cell::new(None) };
}

/// Takes the stored lock mark as this tab's own. Returns `false` if it has changed since the
/// unlock began.
pub fn start(mark_at_unlock: Option<u64>) -> bool {
    if lock_mark::read() != mark_at_unlock {
        return false;
    }
    // After an idle lock that no tab was running for, a frozen one must not take the new deadline.
    if mark_at_unlock.is_none() || idle_lock_is_due() {
        lock_mark::replace();
    }
    OWN_MARK.set(lock_mark::read());
    LAST_VISIBLE.set(None);
    true
}

/// Whether the stored mark is no longer the one that this tab is unlocked under.
pub fn lock_was_missed() -> bool {
    let now = now_ms();
    let before = LAST_VISIBLE.replace((!document().hidden()).then_some(now));
    match (OWN_MARK.get(), lock_mark::read()) {
        // A page that kept running would have heard of a Sign out, so the browser cleared storage.
        (Some(own), None)
            if before.is_some_and(|before| now.saturating_sub(before) < ASLEEP_MS) =>
        {
            lock_mark::write(own);
            OWN_MARK.set(lock_mark::read());
            false
        }
        (own, stored) => own != stored,
    }
}
