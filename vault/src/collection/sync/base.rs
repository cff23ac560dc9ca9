//! The state of the server that a push builds on.

use protocol::Nonce;

use crate::{Error, Result, collection::last_pushes::LastPushes};

/// How often in a row another device may write first before this one waits for its next sync.
pub(crate) const MAX_CONFLICTS: usize = 10;

/// What a pull or a push left the server at. The next push is refused if that has changed.
#[derive(Clone, Copy)]
pub(in crate::collection) struct Base {
    pub seq: u64,
    /// Names the server's head, if it has one. Unlike `seq`, it does not come round again after a
    /// restore.
    pub head_nonce: Option<Nonce>,
    pub pushes: LastPushes,
    /// The replica's `remote_version` that matched it. `None` where another tab's rows came in
    /// during the pull, which makes the push start over.
    pub(super) remote_version: Option<u64>,
    /// Whether the rows passed the head check.
    pub(super) is_verified: bool,
}

impl Base {
    /// Fails unless the rows passed the head check. A head that is sealed over rows that did not
    /// would vouch for whatever the server has done to them.
    pub fn verified(self) -> Result<Self> {
        if self.is_verified { Ok(self) } else { Err(Error::Tampered) }
    }
}
