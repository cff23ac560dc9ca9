//! The head's list of recent pushes, which detects a restored server.
//!
//! It tells a server that went on from a known state from one that was restored and written to
//! since. The digest cannot, if every row that the restore changed has been written again.

use serde::{Deserialize, Serialize};

/// The devices that pushed last, each with the number of its push, latest first. Every head carries
/// this on from the one before. An unused place is zero.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct LastPushes([(u32, u64); 8]);

impl LastPushes {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn latest(&self) -> u64 {
        self.0[0].1
    }

    #[must_use]
    pub fn with(self, device: u32, number: u64) -> Self {
        let others = self.0.into_iter().filter(|(other, _)| *other != device);
        let mut pushes = std::iter::once((device, number)).chain(others);
        Self(std::array::from_fn(|_| pushes.next().unwrap_or_default()))
    }

    /// Whether no push of `earlier` is missing. A device that lost one notices that before it pushes
    /// again, and sends the rows once more.
    pub fn include(&self, earlier: &Self) -> bool {
        // A device that has dropped off the list pushed no later than its last entry.
        let [.., (_, oldest)] = self.0;
        earlier.0.iter().all(|(device, number)| {
            let now = self.0.iter().find(|(known, _)| known == device);
            now.map_or(oldest, |(_, reached)| *reached) >= *number
        })
    }
}
