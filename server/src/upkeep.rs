//! What a running server does between requests.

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
    security::{guesses, log},
    store::unfinished,
};

const MOMENT: Duration = Duration::from_millis(500);
const MINUTE: Duration = Duration::from_secs(60);

/// Each has a thread of its own, so that a long backup does not put off an erasure.
const CHORES: [Chore; 5] = [
    Chore { name: "erasing", every: MOMENT, run: erase },
    Chore {
        name: "writing to the full disk",
        every: MOMENT,
        run: |app| Ok(app.store.retry_full_disk()?),
    },
    Chore { name: "ending streams", every: MOMENT, run: end_streams },
    Chore { name: "tidying", every: MINUTE, run: tidy },
    Chore { name: "the backup", every: MINUTE, run: back_up },
];

#[derive(Clone, Copy)]
struct Chore {
    name: &'static str,
    every: Duration,
    run: fn(&App) -> Result<()>,
}

/// Dropping it lets each chore finish its round, and ends the threads.
pub struct Upkeep(Vec<(Sender<()>, JoinHandle<()>)>);

impl Upkeep {
    pub fn start(app: &Arc<App>) -> io::Result<Self> {
        let spawn = |chore: Chore| {
            let (app, (stop, stopped)) = (app.clone(), mpsc::channel());
            let thread = thread::Builder::new().name(chore.name.into()).spawn(move || {
                let mut pause = chore.every;
                loop {
                    pause = match (chore.run)(&app) {
                        Ok(()) => chore.every,
                        Err(error) => {
                            tracing::error!(
                                "{} failed, and will be tried again: {error:#}",
                                chore.name
                            );
                            (pause * 2).min(chore.every * 30)
                        }
                    };
                    if stopped.recv_timeout(pause) != Err(RecvTimeoutError::Timeout) {
                        return;
                    }
                }
            })?;
            Ok((stop, thread))
        };
        CHORES.into_iter().map(spawn).collect::<io::Result<_>>().map(Self)
    }
}

impl Drop for Upkeep {
    fn drop(&mut self) {
        for (stop, thread) in self.0.drain(..) {
            drop(stop);
            thread.join().ok();
        }
    }
}

/// For a short while each round, so that the server can stop soon.
fn erase(app: &App) -> Result<()> {
    Ok(app.store.erase(2 * MOMENT).map(drop)?)
}

fn end_streams(app: &App) -> Result<()> {
    Ok(app.events.end_signed_out(&app.store)?)
}

fn tidy(app: &App) -> Result<()> {
    app.rates.forget_rested();
    app.client.forget_decoded();
    unfinished::remove_abandoned(app.folder.dir());
    app.store.write(|db| {
        sessions::end_expired(db)?;
        guesses::forget_expired(db)?;
        invites::forget_expired(db)?;
        log::forget_expired(db)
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
