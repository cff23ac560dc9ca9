//! The plan of an import: which entries are new to an account, and the edits that store them.

mod backup;
mod builder;
mod pending;

use jiff::Timestamp;

use self::{builder::PlanBuilder, pending::PendingEdit};
use super::{Account, Import, Preview, Report};
use crate::{change::Edit, id::Id};

/// An import that is ready to be applied: its report, and an iterator over its edits.
#[derive(Debug)]
pub struct Plan {
    /// [`Self::report`] with its texts in English.
    pub preview: Preview,
    report: Report,
    /// Lists come before the items that name them.
    pending: std::vec::IntoIter<PendingEdit>,
    now: Timestamp,
}

impl Plan {
    /// What applying the edits will do.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// How many of the account's items and lists get newer edits from a JSON export.
    /// [`Preview::known`] does not count them.
    pub fn updated(&self) -> usize {
        self.report.updated
    }
}

/// The edits, made one at a time: all at once they would take far more memory than the items.
/// Store them with [`apply_edit`](super::apply_edit).
impl Iterator for Plan {
    type Item = Edit;

    fn next(&mut self) -> Option<Edit> {
        Some(self.pending.next()?.into_edit(self.now))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pending.size_hint()
    }
}

impl ExactSizeIterator for Plan {}

impl Import {
    /// Plans the edits that add this import to `account`, leaving out what it already has.
    ///
    /// New rows get their ids from `secret`, which is the same on all the account's devices, so two
    /// devices that import one file make the same rows.
    pub fn plan(self, account: &Account, secret: Id, now: Timestamp) -> Plan {
        let mut builder = PlanBuilder::new(account, secret, now, self.report);
        // A JSON export goes first, so that its items are recognised in the other files.
        builder.add_backup(self.backup);
        for (position, draft) in self.drafts.into_iter().enumerate() {
            builder.add_draft(draft.item, &draft.list, position);
        }
        let PlanBuilder { report, pending, .. } = builder;
        Plan { preview: Preview::of(&report), report, pending: pending.into_iter(), now }
    }
}
