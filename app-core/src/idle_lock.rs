//! When inactivity locks the device. Times are milliseconds since 1970, so that sleep counts.

/// Activity moves the deadline at most this often, since each move is stored and told to every tab.
const RECORD_EVERY_MS: u64 = 5000;

/// The idle time of one front end.
///
/// The device also stores one deadline for all tabs, which holds while none is open. `minutes` is
/// the account's setting, and `None` turns the lock off.
#[derive(Debug, Clone, Copy, Default)]
pub struct IdleLock {
    last_active_ms: u64,
}

/// Whether a deadline is set and over.
pub fn has_passed(deadline_ms: Option<u64>, now_ms: u64) -> bool {
    deadline_ms.is_some_and(|deadline| deadline < now_ms)
}

impl IdleLock {
    /// The user was last active at this time, here or in another tab.
    pub fn active_at(last_active_ms: u64) -> Self {
        Self { last_active_ms }
    }

    /// The deadline to store after activity, or after the setting has changed.
    pub fn deadline(self, minutes: Option<u32>) -> Option<u64> {
        Some(self.last_active_ms.saturating_add(u64::from(minutes?) * 60_000))
    }

    /// The deadline to store on unlocking. A tab that was slow to load must not shorten the time
    /// that activity in another has earned since.
    pub fn deadline_on_unlock(self, minutes: Option<u32>, stored_ms: Option<u64>) -> Option<u64> {
        self.deadline(minutes).map(|own| own.max(stored_ms.unwrap_or(own)))
    }

    /// Whether to lock now.
    pub fn is_due(self, minutes: Option<u32>, stored_ms: Option<u64>, now_ms: u64) -> bool {
        // The stored deadline comes first, since a frozen tab does not know what the others did.
        has_passed(stored_ms.or(self.deadline(minutes)), now_ms)
    }

    /// Notes a key press or the like, and returns whether the deadline has moved.
    /// Ask [`Self::is_due`] first: the key that wakes a device must not keep it unlocked.
    pub fn record_activity(&mut self, now_ms: u64) -> bool {
        let moves = now_ms.saturating_sub(self.last_active_ms) > RECORD_EVERY_MS;
        if moves {
            self.last_active_ms = now_ms;
        }
        moves
    }
}
