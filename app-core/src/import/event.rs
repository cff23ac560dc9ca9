//! The stages of an import, and the events that tell a front end of them.

use planner::{
    change::Change,
    transfer::{Answers, Report},
};

use super::error::{ImportError, StopReason};

/// The step that an import is at.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Stage {
    /// No file is chosen, and no answer is given.
    #[default]
    Choosing,
    /// The files are being loaded and parsed.
    Reading,
    /// The file is an encrypted export, and needs its passphrase.
    Sealed,
    /// The report waits for the user's answers and confirmation.
    Previewing,
    /// The edits are being written to the vault.
    Applying,
    /// The import has ended.
    Done(Outcome),
}

/// What an [`Importer`](super::Importer) tells its listener.
#[derive(Debug, Clone, PartialEq)]
pub enum Event {
    /// The import has entered a stage.
    Stage(Stage),
    /// The files gave no preview. It follows the return to [`Stage::Choosing`].
    Failed(ImportError),
    /// The answers have changed. The last report is out of date until the next arrives.
    Answered(Answers),
    /// The files were read with the latest answers.
    Previewed {
        /// What the import would do.
        report: Report,
        /// Whether it would change something, and no question is open.
        can_apply: bool,
    },
    /// The share of the edits that is written, from 0 to 1.
    Progress(f64),
    /// No more edits will be written. It comes just before [`Stage::Done`], also after a stop.
    Applied {
        /// The change that undoes all that was written.
        inverse: Change,
    },
}

/// What an import did.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Outcome {
    /// The number of new items that the preview announced.
    pub new_items: usize,
    /// The number of items and lists that it announced newer edits for.
    pub updated: usize,
    /// The number of edits that the vault refused, as too large for a row.
    pub refused: usize,
    /// Why it stopped early, if it did. The counts then say little.
    pub stopped: Option<StopReason>,
}

impl Outcome {
    /// The number of new items, less those that were refused.
    pub fn added(&self) -> usize {
        self.new_items.saturating_sub(self.refused)
    }
}
