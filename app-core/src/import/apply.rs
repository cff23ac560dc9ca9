//! Writes the edits of a planned import to the vault, one batch at a time.

use planner::{
    Planner,
    change::{Change, Edit},
    limits::Refused,
    transfer::{Report, carries_clocks},
};
use vault::Vault;

use super::{error::StopReason, event::Outcome, ports::Reader};

/// The counts that a preview announced.
#[derive(Clone, Copy)]
pub(super) struct Counts {
    new_items: usize,
    new_lists: usize,
    updated: usize,
}

impl Counts {
    pub fn of(report: &Report) -> Self {
        Self { new_items: report.new_items(), new_lists: report.lists, updated: report.updated }
    }

    /// The share of the import that `edits` are.
    fn fraction(self, edits: usize) -> f64 {
        // The settings and rows of unknown kinds are not counted, so there can be more edits.
        let rows = (self.new_items + self.new_lists + self.updated).max(1);
        (edits as f64 / rows as f64).min(1.0)
    }
}

/// Writes all edits of the reader's plan. Returns the outcome, and the change that undoes them.
pub(super) async fn apply_plan(
    vault: &Vault,
    reader: &impl Reader,
    counts: Counts,
    on_progress: impl Fn(f64),
) -> (Outcome, Change) {
    let (mut inverse, mut refused, mut done) = (Change::new(), 0, 0);
    let stopped = loop {
        let mut edits = match reader.next_edits().await {
            Ok(edits) if edits.is_empty() => break None,
            Ok(edits) => edits,
            Err(error) => break Some(StopReason::Reader(error)),
        };
        let before = done;
        done += edits.len();
        vault.read(|planner| edits.retain(|edit| is_safe_to_apply(edit, planner)));
        let progress = |more| on_progress(counts.fraction(before + more));
        let (undo, refusals) = vault.apply_many(edits, &progress).await;
        inverse.extend(undo);
        refused += refusals.len();
        // A locked vault refuses every edit from then on, so the last refusal shows it.
        if matches!(refusals.last(), Some((_, Refused::Gone))) {
            break Some(StopReason::Locked);
        }
    };
    let Counts { new_items, updated, .. } = counts;
    (Outcome { new_items, updated, refused, stopped }, inverse)
}

/// Whether `edit` overwrites nothing. Since the preview, another device may have imported the same
/// file and edited the result. An edit with its own clocks loses to such newer edits by itself.
fn is_safe_to_apply(edit: &Edit, planner: &Planner) -> bool {
    let exists = planner.item(edit.id).is_some() || planner.list(edit.id).is_some();
    !exists || carries_clocks(edit)
}
