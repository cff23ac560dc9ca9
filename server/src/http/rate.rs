//! Rate limits for each address or account. The counts live in memory.

use std::{
    collections::HashMap,
    net::IpAddr,
    time::{Duration, Instant},
};

use parking_lot::Mutex;
use protocol::Reason;

use crate::error::{ApiError, Result};

/// A token bucket: `burst` requests at once, then one more for each `interval` that passes.
#[derive(Clone, Copy)]
pub struct Rate {
    burst: u32,
    interval: Duration,
}

impl Rate {
    pub const SIGN_UP: Self = Self::new(120, 2_000);
    pub const SIGN_IN: Self = Self::new(240, 500);
    pub const READ: Self = Self::new(600, 100);
    pub const FILES: Self = Self::new(3_000, 10);
    pub const PUBLISH: Self = Self::new(300, 500);

    const fn new(burst: u32, interval_ms: u64) -> Self {
        Self { burst, interval: Duration::from_millis(interval_ms) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum RateKey {
    Address(IpAddr),
    Account(i64),
    /// All who arrive while the table is full, which bounds its memory.
    Overflow,
}

const MAX_TRACKED: usize = 50_000;

/// For each route and key, the moment at which its whole burst is available again.
#[derive(Default)]
pub struct RateLimiter(Mutex<HashMap<(&'static str, RateKey), Instant>>);

impl RateLimiter {
    pub fn check_rate(&self, route: &'static str, rate_key: RateKey, rate: Rate) -> Result<()> {
        let now = Instant::now();
        let mut table = self.0.lock();
        let fits = table.len() < MAX_TRACKED || table.contains_key(&(route, rate_key));
        let full_at =
            table.entry((route, if fits { rate_key } else { RateKey::Overflow })).or_insert(now);
        // Each request moves that moment on by one interval. More than a burst ahead is too many.
        let next = (*full_at).max(now) + rate.interval;
        let early = (next - now).saturating_sub(rate.interval * rate.burst);
        if !early.is_zero() {
            return Err(ApiError::retry_in(early.as_secs() + 1, |wait| Reason::RateLimited {
                wait,
            }));
        }
        *full_at = next;
        Ok(())
    }

    /// Drops the entries whose burst is whole again, which are the same as none.
    pub fn remove_idle(&self) {
        let now = Instant::now();
        let mut table = self.0.lock();
        table.retain(|_, full_at| *full_at > now);
        table.shrink_to_fit();
    }
}
