//! How often one address or account may ask. Counts live in memory.

use std::{
    collections::HashMap,
    net::IpAddr,
    time::{Duration, Instant},
};

use parking_lot::Mutex;

use crate::refusal::{Refusal, Result};

/// So many requests at once, then one more for each interval that passes.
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
    pub const SHARE: Self = Self::new(300, 500);

    const fn new(burst: u32, interval_ms: u64) -> Self {
        Self { burst, interval: Duration::from_millis(interval_ms) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Who {
    Address(IpAddr),
    Account(i64),
    /// All who arrive while the table is full, which bounds its memory.
    Overflow,
}

const MOST_TRACKED: usize = 50_000;

/// For each route and asker, the moment at which its whole burst is available again.
#[derive(Default)]
pub struct Rates(Mutex<HashMap<(&'static str, Who), Instant>>);

impl Rates {
    pub fn charge(&self, route: &'static str, who: Who, rate: Rate) -> Result<()> {
        let now = Instant::now();
        let mut table = self.0.lock();
        let fits = table.len() < MOST_TRACKED || table.contains_key(&(route, who));
        let rested_at = table.entry((route, if fits { who } else { Who::Overflow })).or_insert(now);
        let next = (*rested_at).max(now) + rate.interval;
        let early = (next - now).saturating_sub(rate.interval * rate.burst);
        if !early.is_zero() {
            return Err(Refusal::wait("That was too many requests at once.", early.as_secs() + 1));
        }
        *rested_at = next;
        Ok(())
    }

    pub fn forget_rested(&self) {
        let now = Instant::now();
        let mut table = self.0.lock();
        table.retain(|_, rested_at| *rested_at > now);
        table.shrink_to_fit();
    }
}
