//! The status of saving and syncing, as a front end shows it.

use planner::id::Id;

use crate::{Notice, Problem, ports::StoreError};

/// The state of saving and syncing in this tab.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Status {
    /// An edit is on neither the device's disk nor the server. Closing the tab would lose it.
    pub unsaved: bool,
    /// Rows with edits that the server lacks.
    pub waiting: usize,
    /// A sync is running.
    pub syncing: bool,
    /// This device has had the account's rows at least once.
    pub fetched: bool,
    /// Rows that the server still holds under an earlier key.
    pub resealing: usize,
    /// Why the last write to the device's disk failed.
    pub disk: Option<StoreError>,
    /// Why the last sync failed.
    pub problem: Option<Problem>,
    /// The server had gone back to an older state. Stays until dismissed.
    pub restored: bool,
    /// A part of the device's own copy did not open. Stays until dismissed.
    pub damaged: bool,
    /// Rows on the server that do not open or parse.
    pub unreadable: usize,
    /// Rows that have merged past the size limit, and so stay on this device.
    pub oversized: Vec<Id>,
}

/// The sync indicator: a [`Status`] in one word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Summary {
    /// The server has every edit.
    Saved,
    /// Edits are on their way.
    Syncing,
    /// Edits are on the device, and go when the server can be reached.
    Offline,
    /// Edits are on the device, and something needs the user's attention before they go.
    NotSynced,
    /// An edit is only in this tab's memory, and the disk refuses it.
    NotSaved,
}

impl Status {
    /// The status in a word. It is `Saved` only where the server has every edit.
    pub fn summary(&self) -> Summary {
        match &self.problem {
            _ if self.unsaved && self.disk.is_some() => Summary::NotSaved,
            _ if self.unsaved => Summary::Syncing,
            Some(Problem::Offline) => Summary::Offline,
            Some(_) => Summary::NotSynced,
            None if self.waiting > 0 || !self.fetched => Summary::Syncing,
            None if !self.oversized.is_empty() => Summary::NotSynced,
            None => Summary::Saved,
        }
    }

    /// The warnings to show besides [`Self::problem`], in the order to show them.
    pub fn typed_notices(&self) -> Vec<Notice> {
        let oversized = self.oversized.len();
        let notices = [
            self.disk.map(Notice::Disk),
            self.restored.then_some(Notice::Restored),
            self.damaged.then_some(Notice::Damaged),
            (self.unreadable > 0).then_some(Notice::Unreadable(self.unreadable)),
            (oversized > 0).then_some(Notice::Oversized(oversized)),
        ];
        notices.into_iter().flatten().collect()
    }

    /// [`Self::typed_notices`] in English.
    pub fn notices(&self) -> Vec<String> {
        self.typed_notices().iter().map(ToString::to_string).collect()
    }
}
