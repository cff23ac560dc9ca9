//! The faults that fail the health check: a full disk, and erasures that are stuck.

use std::time::{Duration, Instant};

use parking_lot::Mutex;
use protocol::ErrorCode;

use crate::error::{ApiError, Result};

/// With less, the largest push does not fit.
const MIN_FREE_BYTES: u64 = 1 << 20;
/// A backup holds erasures up, and should be over by then.
const MAX_ERASURE_WAIT: Duration = Duration::from_secs(300);

#[derive(Default)]
pub(super) struct Health(Mutex<Faults>);

#[derive(Default)]
struct Faults {
    write_refused: bool,
    erasure_failed: bool,
    erasure_held_up_since: Option<Instant>,
}

impl Health {
    pub fn note_write<T>(&self, outcome: &Result<T>) {
        if outcome.as_ref().is_err_and(|error| error.code == ErrorCode::DiskFull) {
            self.0.lock().write_refused = true;
        }
    }

    pub fn note_erasure(&self, outcome: &Result<bool>) {
        self.note_write(outcome);
        self.0.lock().erasure_failed = outcome.is_err();
        if matches!(outcome, Ok(true)) {
            self.note_erasure_step(true);
        }
    }

    pub fn note_erasure_step(&self, moved: bool) {
        let since = &mut self.0.lock().erasure_held_up_since;
        *since = (!moved).then(|| since.unwrap_or_else(Instant::now));
    }

    pub fn write_was_refused(&self) -> bool {
        self.0.lock().write_refused
    }

    /// The disk has taken a write again.
    pub fn note_write_accepted(&self) {
        self.0.lock().write_refused = false;
    }

    pub fn check(&self, free_bytes: u64, now: Instant) -> Result<()> {
        let faults = self.0.lock();
        let (code, message) = if faults.write_refused || free_bytes < MIN_FREE_BYTES {
            (
                ErrorCode::DiskFull,
                "The server's disk is full, so edits and erasures wait. Free some space.",
            )
        } else if faults.erasure_failed {
            (ErrorCode::Internal, "Deleted data could not be erased. The server's log says why.")
        } else if faults.erasure_held_up_since.is_some_and(|since| now > since + MAX_ERASURE_WAIT) {
            (
                ErrorCode::Internal,
                "Deleted data waits to be erased, because a backup or another program has been reading the database for over five minutes. Let it finish, or end it.",
            )
        } else {
            return Ok(());
        };
        Err(ApiError::new(code, message))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn little_room_or_an_erasure_that_is_held_up_for_long_is_a_fault() {
        let (health, later) = (Health::default(), Instant::now() + 2 * MAX_ERASURE_WAIT);
        assert_eq!(health.check(4_096, later).unwrap_err().code, ErrorCode::DiskFull);
        health.note_erasure_step(false);
        health.note_erasure(&Ok(false));
        assert!(health.check(u64::MAX, Instant::now()).is_ok());
        assert!(health.check(u64::MAX, later).unwrap_err().message.contains("waits to be erased"));
        health.note_erasure(&Ok(true));
        assert!(health.check(u64::MAX, later).is_ok());
    }
}
