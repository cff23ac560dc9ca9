//! The result of parsing the files of an import.

use super::{Report, backup::BackupRows, draft::Draft};
use crate::item::Item;

/// The parsed content of the files of one import. [`Import::read`] makes it, and [`Import::plan`]
/// turns it into edits.
#[derive(Debug, Default)]
pub struct Import {
    #[expect(clippy::vec_box, reason = "a plan takes over their memory one by one")]
    pub(super) drafts: Vec<Box<Draft>>,
    pub(super) backup: BackupRows,
    /// All but the counts and samples, which depend on the account.
    pub(super) report: Report,
}

impl Import {
    /// The items as they were read, without their lists.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        let backup = self.backup.typed_items().iter();
        backup.chain(self.drafts.iter().map(|draft| &draft.item))
    }
}
