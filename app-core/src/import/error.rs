//! The ways in which an import fails.

use planner::transfer::ReadError;
use shared_crypto::{ExportError, StretchError};

/// Why the chosen files gave no preview. Nothing was imported.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ImportError {
    /// A file could not be opened, as when it is a folder.
    Unopened,
    /// The files are too large, damaged or of another kind.
    Read(ReadError),
    /// The reader failed.
    Reader(ReaderError),
}

impl From<ReadError> for ImportError {
    fn from(error: ReadError) -> Self {
        Self::Read(error)
    }
}

impl From<ReaderError> for ImportError {
    fn from(error: ReaderError) -> Self {
        Self::Reader(error)
    }
}

/// A failure of the [`Reader`](super::Reader) itself.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ReaderError {
    /// It could not be loaded.
    Unavailable,
    /// It ran out of memory.
    OutOfMemory,
    /// Any other failure, with the platform's own message.
    Failed(String),
}

/// Why an encrypted export did not open. The user may try another passphrase.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnsealError {
    /// The passphrase is wrong, or the file is not one that this release opens.
    Export(ExportError),
    /// The passphrase could not be stretched.
    Stretch(StretchError),
}

/// Why an import stopped part of the way. Importing the same files again adds the rest.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum StopReason {
    /// The vault was locked.
    Locked,
    /// The reader failed.
    Reader(ReaderError),
}
