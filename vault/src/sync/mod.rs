//! Pull, check, merge, push.

mod digest;
mod pull;
mod push;

use std::any::Any;

use futures_util::lock::MutexGuard;
use planner::id::Id;
use protocol::{ErrorCode, Nonce};

use crate::{Error, Result, Vault, last_pushes::LastPushes, replica::Replica};

/// How often in a row another device may write first before this one waits for its next turn.
const MAX_RACES: usize = 10;

/// A row that says nothing. Merged with any version, it gives that version.
const BLANK: &[u8] = b"{}";

/// The syncs of this tab.
#[derive(Default)]
pub(crate) struct Runs {
    /// Counts the calls, and says up to which a finished run has answered them.
    asked: u64,
    answered: u64,
    account_checked: bool,
    pub running: bool,
    pub error: Option<Error>,
    pub restored: bool,
    /// The user was told to sign in with a password from before a rotation.
    pub asked_for_old_password: bool,
}

/// The server's state, as a write must build on it.
#[derive(Clone, Copy)]
pub(crate) struct Tip {
    pub seq: u64,
    pub base: Option<Nonce>,
    pub pushes: LastPushes,
    /// The replica's version that matched it.
    held_version: u64,
    /// Whether the head vouches for the rows.
    sound: bool,
}

impl Tip {
    fn if_sound(self) -> Result<Self> {
        if self.sound { Ok(self) } else { Err(Error::Tampered) }
    }
}

impl Vault {
    /// Fetches what is new, sends what is waiting, and brings shared copies in line.
    ///
    /// Returns whether all went well; if not, [`Self::status`] says why. Calls made during a run
    /// share the next one.
    pub async fn sync(&self) -> bool {
        let call = self.change(|state| {
            state.runs.asked += 1;
            state.runs.asked
        });
        let turn = self.0.sync_turn.lock().await;
        if self.look(|state| state.runs.answered < call) {
            let _lock = self.lock_tabs(turn).await;
            let asked = self.look(|state| state.runs.asked);
            self.run(false).await;
            self.change(|state| state.runs.answered = asked);
        }
        self.status().problem.is_none()
    }

    /// Syncs with a server that withholds or alters data, and makes its head vouch for what this
    /// device has. Other devices then add what they have.
    pub async fn repair(&self) -> bool {
        let _lock = self.exclusive().await;
        self.run(true).await;
        self.status().problem.is_none()
    }

    /// Keeps every tab from syncing until the result is dropped.
    pub(crate) async fn exclusive(&self) -> impl Sized {
        self.lock_tabs(self.0.sync_turn.lock().await).await
    }

    async fn lock_tabs<'a>(&self, turn: MutexGuard<'a, ()>) -> (Box<dyn Any>, MutexGuard<'a, ()>) {
        let lock = self.0.api.ports.store.lock().await;
        self.catch_up().await;
        (lock, turn)
    }

    async fn run(&self, repair: bool) {
        self.change(|state| state.runs.running = true);
        self.announce();
        let outcome = self.exchange(repair).await;
        self.change(|state| {
            state.runs.running = false;
            state.runs.asked_for_old_password |= outcome == Err(Error::KeyBehind);
            state.runs.error = outcome.err();
        });
        self.announce();
        self.store().await;
    }

    async fn exchange(&self, repair: bool) -> Result<()> {
        self.check_not_behind().await?;
        let pushed = self.pull_and_push(repair).await;
        // A full account must still be able to take back what it shared.
        if pushed.as_ref().is_err_and(|why| why.code() != Some(ErrorCode::QuotaExceeded)) {
            return pushed;
        }
        self.reconcile_copies().await?;
        if !self.look(|state| state.runs.account_checked) {
            let checked = self.overview().await.is_ok();
            self.change(|state| state.runs.account_checked = checked);
        }
        pushed
    }

    /// The server may have moved on since this tab signed in under an old key. That ends the
    /// session, unless another tab has got a new one.
    async fn check_not_behind(&self) -> Result<()> {
        if self.look(|state| state.behind.is_none()) {
            return Ok(());
        }
        self.overview().await?;
        if self.password_is_current().await? {
            return Err(Error::KeyBehind);
        }
        self.change(|state| state.behind = None);
        Ok(())
    }

    async fn pull_and_push(&self, repair: bool) -> Result<()> {
        let mut races = 0;
        loop {
            let mut tip = self.pull().await?;
            if !repair {
                tip = tip.if_sound()?;
            } else if !tip.sound {
                let fresh = self.new_id();
                self.change(|state| ready_repair(&mut state.replica, fresh));
            }
            match self.push_all(tip).await {
                Err(why) if why.code() == Some(ErrorCode::StaleBase) && races < MAX_RACES => {
                    races += 1;
                }
                outcome => return outcome,
            }
        }
    }

    /// A pull that the head vouches for.
    pub(crate) async fn verified_pull(&self) -> Result<Tip> {
        self.pull().await?.if_sound()
    }
}

/// The new head must not vouch for a row that a stolen old key may have sealed, so each of those
/// is replaced. And a head cannot be sent alone, so at least one row waits.
fn ready_repair(replica: &mut Replica, fresh: Id) {
    let mut ids: Vec<_> = push::unvouched(replica).copied().collect();
    if ids.is_empty() && replica.index.waiting.is_empty() {
        ids.push(fresh);
    }
    for id in ids {
        replica.update(id, |row| {
            row.view.get_or_insert_with(|| BLANK.into());
            row.waiting = true;
        });
    }
}
