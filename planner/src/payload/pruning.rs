//! Drops the clocks of entries that were removed, so that a row's size follows what it holds.
//!
//! Such a clock tells a device that still has the entry to remove it. One clock, at the path
//! `pruned`, stands in for all that were dropped: it is as late as the latest of them.

use super::{Clock, Payload, Register, split};

pub(super) const PRUNED: &str = "pruned";

/// Pruning begins at twice this many removed entries, and leaves the latest of them.
const KEPT: usize = 64;

impl Payload {
    /// Whether [`Self::prune`] has anything to do.
    pub fn needs_pruning(&self) -> bool {
        // The gap between the two sizes keeps most edits from having to prune.
        self.removed_entries().nth(2 * KEPT).is_some()
    }

    /// Drops the clocks of all but the latest removed entries.
    ///
    /// A removal stays for as long as `sent`, the server's version, still has the entry. Otherwise
    /// the next merge with that version would bring the entry back.
    pub fn prune(&mut self, sent: Option<&Self>) {
        let is_sent = |path: &str| sent.is_none_or(|sent| sent.get(path).is_none());
        let removed = self.removed_entries().filter(|(path, _)| is_sent(path));
        let mut removed: Vec<_> =
            removed.map(|(path, register)| (register.clock.clone(), path.clone())).collect();
        removed.sort();
        removed.truncate(removed.len().saturating_sub(KEPT));
        for (_, path) in &removed {
            self.registers.remove(path);
        }
        if let Some((clock, _)) = removed.pop() {
            self.merge_register(PRUNED, &Register { clock, value: None });
        }
    }

    /// Up to this clock, a path that the payload lacks may have been removed.
    pub(super) fn pruned_up_to(&self) -> Option<&Clock> {
        self.registers.get(PRUNED).map(|register| &register.clock)
    }

    /// Whether the payload lacks `path`, and may have pruned a removal that is later than `register`.
    pub(super) fn may_have_pruned(&self, path: &str, register: &Register) -> bool {
        !self.registers.contains_key(path)
            && self.pruned_up_to().is_some_and(|pruned| register.clock <= *pruned)
    }

    /// Drops what `later` has pruned. `earlier` is a version that `later` descends from: a clock
    /// alone cannot tell an entry that was removed from one that its remover never saw.
    pub(super) fn follow_pruning(&mut self, later: &Self, earlier: &Self) {
        self.registers.retain(|path, register| {
            !later.may_have_pruned(path, register) || earlier.registers.get(path) != Some(register)
        });
    }

    fn removed_entries(&self) -> impl Iterator<Item = (&String, &Register)> {
        self.registers
            .iter()
            .filter(|(path, register)| register.value.is_none() && split(path).1.is_some())
    }
}
