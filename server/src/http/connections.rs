//! The count of open connections, and its limit, which follows that on file descriptors.

use std::sync::{Arc, Once};

use rustix::process::{Resource, getrlimit};

/// For the database's connections, a backup, the metrics and the runtime.
const RESERVED_DESCRIPTORS: usize = 96;
const MAX_CONNECTIONS: usize = 30_000;

pub struct Connections {
    /// Past this many, a new connection waits until another closes.
    pub limit: usize,
    open: Arc<()>,
}

/// Stands for one open connection until it is dropped.
pub struct ConnectionGuard(#[expect(dead_code, reason = "it is only counted")] Arc<()>);

impl Default for Connections {
    fn default() -> Self {
        let descriptors = getrlimit(Resource::Nofile).current.and_then(|n| n.try_into().ok());
        let descriptors: usize = descriptors.unwrap_or(usize::MAX);
        // Under a very low limit, the reserve alone would leave no connections.
        let limit = descriptors.saturating_sub(RESERVED_DESCRIPTORS).max(descriptors / 4);
        Self { limit: limit.clamp(1, MAX_CONNECTIONS), open: Arc::default() }
    }
}

impl Connections {
    pub fn count(&self) -> ConnectionGuard {
        ConnectionGuard(self.open.clone())
    }

    /// Whether the rest must be kept for requests, so that none may stay open after its answer.
    pub fn near_limit(&self) -> bool {
        static WARN: Once = Once::new();
        let (open, limit) = (Arc::strong_count(&self.open) - 1, self.limit);
        let scarce = open > limit - limit.div_ceil(8);
        if scarce {
            WARN.call_once(|| {
                tracing::warn!(
                    "{open} of at most {limit} connections are open, so further devices get no event stream and see changes late. The limit on open files (ulimit -n) decides that figure, up to {MAX_CONNECTIONS}"
                );
            });
        }
        scarce
    }
}
