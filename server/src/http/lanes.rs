//! Separate queues for blocking work, so that a flood of one kind cannot hold up another.

use std::sync::Arc;

use tokio::sync::Semaphore;

use crate::refusal::{Refusal, Result};

pub struct Lanes {
    /// Checks of a password or code. One at a time: there is one Argon2 work area, and wrong
    /// guesses sent together are counted before the next is tried.
    pub proofs: Lane,
    /// All else that needs no sign-in.
    pub strangers: Lane,
    /// Finding the session, and reading.
    pub reads: Lane,
    /// Writing. SQLite takes one at a time; a second can parse meanwhile.
    pub writes: Lane,
    /// Waiting for an erasure.
    pub erasures: Lane,
}

impl Lanes {
    /// The sum of the lanes' widths.
    pub const THREADS: usize = 9;
}

impl Default for Lanes {
    fn default() -> Self {
        Self {
            proofs: Lane::new(1, 512),
            strangers: Lane::new(2, 1_024),
            reads: Lane::new(2, 8_192),
            writes: Lane::new(2, 4_096),
            erasures: Lane::new(2, 512),
        }
    }
}

pub struct Lane {
    running: Arc<Semaphore>,
    waiting: Semaphore,
}

impl Lane {
    fn new(width: usize, queue: usize) -> Self {
        Self { running: Arc::new(Semaphore::new(width)), waiting: Semaphore::new(queue) }
    }

    /// Runs `work` on a blocking thread when its turn comes.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let _place =
            self.waiting.try_acquire().map_err(|_| Refusal::wait("The server is busy.", 2))?;
        let turn = self.running.clone().acquire_owned().await.map_err(Refusal::internal)?;
        // The turn goes with the work, which runs on even if the client hangs up.
        let work = move || {
            let _turn = turn;
            work()
        };
        actix_web::web::block(work).await.map_err(Refusal::internal)?
    }
}
