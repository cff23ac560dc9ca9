//! Counts and durations of the requests that were answered.

use std::{collections::BTreeMap, time::Duration};

use parking_lot::Mutex;

/// The upper bounds of the histogram's buckets, in seconds.
pub const BUCKETS: [f64; 7] = [0.005, 0.025, 0.1, 0.25, 1.0, 5.0, f64::INFINITY];

#[derive(Default)]
pub struct Metrics(Mutex<Requests>);

#[derive(Clone, Default)]
pub struct Requests {
    pub by_route: BTreeMap<(&'static str, u16), u64>,
    /// For each of [`BUCKETS`], the requests that took no longer.
    pub within: [u64; BUCKETS.len()],
    pub seconds: f64,
}

impl Metrics {
    pub fn snapshot(&self) -> Requests {
        self.0.lock().clone()
    }

    /// `route` is a pattern and never a path, which keeps the table small and free of handles.
    pub fn count_request(&self, route: &'static str, status: u16, took: Duration) {
        let mut requests = self.0.lock();
        *requests.by_route.entry((route, status)).or_default() += 1;
        requests.seconds += took.as_secs_f64();
        for (count, bound) in requests.within.iter_mut().zip(BUCKETS) {
            *count += u64::from(took.as_secs_f64() <= bound);
        }
    }
}
