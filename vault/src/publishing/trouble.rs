//! What can be wrong with a published copy.

use super::copy::ShareError;
use crate::Error;

/// Why a shared item has no up-to-date copy on the server.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum CopyRefusal {
    /// The item cannot be shared as it is.
    #[error(transparent)]
    Item(ShareError),
    /// The server refused the copy.
    #[error(transparent)]
    Server(Error),
}

/// What the last check found wrong with an item's copy.
#[derive(PartialEq)]
pub(crate) enum Trouble {
    Missing,
    Refused(CopyRefusal),
}
