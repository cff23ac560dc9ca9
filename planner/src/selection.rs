//! What can be done to several selected entries at once.

use jiff::ZonedDateTime;

use crate::{Planner, occurrence::Entry};

/// What a press on the tick does to a selection, and to which of its entries.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum TickAction {
    /// Pass each to [`Editor::complete`](crate::editor::Editor::complete).
    Complete(Vec<Entry>),
    /// Pass each to [`Editor::reopen`](crate::editor::Editor::reopen).
    Reopen(Vec<Entry>),
}

/// What a selection holds, which decides the actions that a menu offers for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SelectionSummary {
    /// Nothing in it is outside the Trash, so it can only be restored or deleted for ever.
    pub all_trashed: bool,
    /// It has a task that is still to do.
    pub has_open_task: bool,
    /// It has a task that is done.
    pub has_done_task: bool,
}

impl Planner {
    /// What ticking `entries` does: it completes the open tasks or, if there are none, reopens the
    /// done ones. Events and what is in the Trash are left out. `None` if that leaves nothing.
    #[doc(alias = "toggle_complete")]
    pub fn tick_action(&self, entries: &[Entry], now: &ZonedDateTime) -> Option<TickAction> {
        let (mut open, mut done) = (Vec::new(), Vec::new());
        for &entry in entries {
            match self.occurrence(entry, now).filter(|occurrence| occurrence.can_be_ticked()) {
                Some(task) if task.is_done() => done.push(entry),
                Some(_) => open.push(entry),
                None => {}
            }
        }
        match (open.is_empty(), done.is_empty()) {
            (false, _) => Some(TickAction::Complete(open)),
            (true, false) => Some(TickAction::Reopen(done)),
            (true, true) => None,
        }
    }

    /// What `entries` hold. An entry whose item is gone is ignored.
    pub fn summarize(&self, entries: &[Entry], now: &ZonedDateTime) -> SelectionSummary {
        let mut summary =
            SelectionSummary { all_trashed: true, has_open_task: false, has_done_task: false };
        for occurrence in entries.iter().filter_map(|entry| self.occurrence(*entry, now)) {
            summary.all_trashed &= occurrence.item.is_trashed();
            summary.has_open_task |= occurrence.is_open_task();
            summary.has_done_task |= occurrence.is_done();
        }
        summary
    }
}
