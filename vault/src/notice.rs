//! Warnings that a front end shows beside the sync status.

use std::fmt;

use crate::ports::StoreError;

/// A warning that does not stop the sync. Its `Display` is an English text fit to show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notice {
    /// The last write to the device's disk failed.
    Disk(StoreError),
    /// The server was restored from an older copy.
    Restored,
    /// A part of the device's own copy did not open.
    Damaged,
    /// This many rows on the server do not open or parse. At least one.
    Unreadable(usize),
    /// This many items have grown too large to sync. At least one.
    Oversized(usize),
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNREADABLE: &str = "on the server cannot be read. The rest is not affected.";
        const OVERSIZED: &str =
            "grown too large to sync. Shorten the notes, or remove other versions.";
        match self {
            Self::Disk(error) => write!(
                f,
                "{error} An edit is safe only once the server has it, so keep this tab open until \
                 it says Saved."
            ),
            Self::Restored => f.write_str(
                "The server had been put back to an older copy. \
                 This device sends it what it lacks.",
            ),
            Self::Damaged => f.write_str(
                "Part of this device's copy was damaged, and is fetched again. \
                 Edits that had not reached the server may be missing.",
            ),
            Self::Unreadable(1) => write!(f, "One entry {UNREADABLE}"),
            Self::Unreadable(count) => write!(f, "{count} entries {UNREADABLE}"),
            Self::Oversized(1) => write!(f, "One item has {OVERSIZED}"),
            Self::Oversized(count) => write!(f, "{count} items have {OVERSIZED}"),
        }
    }
}
