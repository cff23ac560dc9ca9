//! Background jobs: erasing, cleaning up and taking scheduled backups.

use std::{
    io,
    sync::{
        Arc,
        mpsc::{self, RecvTimeoutError, Sender},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use anyhow::Result;

use crate::{
    accounts::{self, sessions},
    admin::invites,
    app::App,
    events,
    security::{lockout, log},
    store::atomic_files,
};

const HALF_SECOND: Duration = Duration::from_millis(500);
const MINUTE: Duration = Duration::from_secs(60);

/// Each has a thread of its own, so that a long backup does not put off an erasure.
const JOBS: [Job; 5] = [
    Job { name: "erasing", every: HALF_SECOND, run: erase },
    Job {
        name: "writing to the full disk",
        every: HALF_SECOND,
        run: |app| Ok(app.store.retry_full_disk()?),
    },
    Job { name: "ending streams", every: HALF_SECOND, run: end_streams },
    Job { name: "tidying", every: MINUTE, run: clean_up },
    Job { name: "the backup", every: MINUTE, run: back_up },
];

#[derive(Clone, Copy)]
struct Job {
    name: &'static str,
    every: Duration,
    run: fn(&App) -> Result<()>,
}

/// The running jobs. Dropping it lets each job finish its round, and ends the threads.
pub struct Maintenance(Vec<(Sender<()>, JoinHandle<()>)>);

impl Maintenance {
    pub fn start(app: &Arc<App>) -> io::Result<Self> {
        let spawn = |job: Job| {
            let (app, (stop, stopped)) = (app.clone(), mpsc::channel());
            let thread = thread::Builder::new().name(job.name.into()).spawn(move || {
                let mut pause = job.every;
                loop {
                    pause = match (job.run)(&app) {
                        Ok(()) => job.every,
                        Err(error) => {
                            tracing::error!(
                                "{} failed, and will be tried again: {error:#}",
                                job.name
                            );
                            // Backs off, so that a lasting fault does not fill the log.
                            (pause * 2).min(job.every * 30)
                        }
                    };
                    // Nothing is ever sent. Dropping the sender ends the wait at once.
                    if stopped.recv_timeout(pause) != Err(RecvTimeoutError::Timeout) {
                        return;
                    }
                }
            })?;
            Ok((stop, thread))
        };
        JOBS.into_iter().map(spawn).collect::<io::Result<_>>().map(Self)
    }
}

impl Drop for Maintenance {
    fn drop(&mut self) {
        for (stop, thread) in self.0.drain(..) {
            drop(stop);
            thread.join().ok();
        }
    }
}

/// Erases for a short while each round, so that the server can stop soon.
fn erase(app: &App) -> Result<()> {
    Ok(app.store.erase(2 * HALF_SECOND).map(drop)?)
}

fn end_streams(app: &App) -> Result<()> {
    Ok(events::end_signed_out(app)?)
}

fn clean_up(app: &App) -> Result<()> {
    app.rate_limiter.remove_idle();
    app.client.clear_cache();
    atomic_files::remove_abandoned(app.folder.dir());
    app.store.write(|db| {
        sessions::end_expired(db)?;
        lockout::delete_expired(db)?;
        invites::delete_expired(db)?;
        log::delete_expired(db)
    })?;
    Ok(app.store.shrink()?)
}

/// A server that starts on a wiped folder must not push good backups out with empty ones.
fn back_up(app: &App) -> Result<()> {
    if app.store.read(accounts::any_exist)? {
        app.settings.backups.run_if_due(&app.folder)?;
    }
    Ok(())
}
