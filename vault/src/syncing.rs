//! `Vault`'s sync and status: the collection's exchange of rows, and the account's steps around it.

use protocol::ErrorCode;

use crate::{Error, Result, Status, Vault};

impl Vault {
    /// Fetches what is new, sends what is waiting, and brings shared copies in line.
    ///
    /// Returns whether all went well; if not, [`Self::status`] says why. A push that is rejected for
    /// a conflict with another device is merged and sent again within the call, and after any other
    /// refusal the edits stay for the next. Calls made during a run share the next one.
    pub async fn sync(&self) -> bool {
        self.collection().sync_coalesced(self.sync_steps(false)).await;
        self.status().problem.is_none()
    }

    /// Syncs with a server that withholds or alters data, and makes its head vouch for what this
    /// device has. Other devices then add what they have.
    pub async fn repair(&self) -> bool {
        self.collection().sync_alone(self.sync_steps(true)).await;
        self.status().problem.is_none()
    }

    /// Takes in what other tabs have stored. With nothing new, it costs one small read.
    ///
    /// If the browser has cleared the store, this tab writes back all that it holds.
    #[doc(alias = "reload")]
    pub async fn catch_up(&self) {
        self.collection().catch_up().await;
    }

    /// The state of saving and syncing.
    pub fn status(&self) -> Status {
        self.collection().status()
    }

    /// The error that stopped the last sync: the typed cause of a
    /// [`Problem::Refused`](crate::Problem::Refused).
    pub fn sync_error(&self) -> Option<Error> {
        self.collection().sync_error()
    }

    /// Clears [`Status::restored`] and [`Status::damaged`].
    pub fn dismiss_notices(&self) {
        self.collection().dismiss_notices();
    }

    /// Syncs, and returns whether the server has just shown that it holds all that this device does.
    ///
    /// Ask before [`Self::sign_out`]. That nothing waits is not enough: the server may have been
    /// restored from a backup since it last answered.
    pub async fn confirm_all_on_server(&self) -> bool {
        self.sync().await && self.only_on_device() == 0 && !self.is_closed()
    }

    /// How many rows and refused texts the server is known to lack.
    pub fn only_on_device(&self) -> usize {
        self.collection().only_on_device()
    }

    async fn sync_steps(&self, repair: bool) -> Result<()> {
        let outcome = self.exchange(repair).await;
        // The status for this error asks for an old password, which makes the next key suspect.
        if outcome == Err(Error::KeyBehind) {
            self.session().asked_for_old_password.set(true);
        }
        outcome
    }

    async fn exchange(&self, repair: bool) -> Result<()> {
        self.check_server_not_stale().await?;
        let pushed = self.collection().pull_and_push(repair).await;
        // A full account must still be able to take back what it shared.
        if pushed.as_ref().is_err_and(|error| error.code() != Some(ErrorCode::QuotaExceeded)) {
            return pushed;
        }
        self.reconcile_copies().await?;
        // Once for each unlock, to learn of passkeys that were added or removed elsewhere.
        if !self.session().profile_refreshed.get() {
            let refreshed = self.overview().await.is_ok();
            self.session().profile_refreshed.set(refreshed);
        }
        pushed
    }

    /// Keeps a sync from pushing under a key that was replaced.
    async fn check_server_not_stale(&self) -> Result<()> {
        if !self.collection().is_server_stale() {
            return Ok(());
        }
        // The server may have moved on since this tab signed in under an old key. That ends the
        // session, and this request fails, unless another tab has got a new one.
        self.overview().await?;
        // The same password means the same old key: no one has rotated it again.
        if self.session().server_password_unchanged().await? {
            return Err(Error::KeyBehind);
        }
        self.session().set_stale_server_slot(None);
        self.collection().forget_stale_server();
        Ok(())
    }
}
