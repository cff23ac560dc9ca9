//! Tombstones, and how one merges with a concurrent restore or edit of its item.
//!
//! Path by path, such a merge would leave a fragment of the item, or nothing. So the device that
//! still has the item writes all of it again, just after the deletion.

use super::{Clock, Payload, Register, pruning::PRUNED, split, texts};
use crate::item::BOOKKEEPING;

const TRASHED_AT: &str = "trashed_at";
const PURGED: &str = "purged";

fn is_content(path: &str) -> bool {
    !BOOKKEEPING.contains(&split(path).0)
}

/// The merge base: what is known of the server's version from before the one that is merged.
#[doc(alias = "merge_base")]
#[derive(Debug, Clone, Copy)]
pub enum Sent<'a> {
    /// The server had none.
    Nothing,
    /// The other version descends from this one.
    Ancestor(&'a Payload),
    /// The other version may never have held this one: it is another tab's, or a restored server's.
    Unrelated(&'a Payload),
}

impl Payload {
    /// Whether it has no content: it was deleted for ever, or its creation was undone.
    pub fn is_tombstone(&self) -> bool {
        !self.registers.iter().any(|(path, register)| register.value.is_some() && is_content(path))
    }

    /// The smallest form of a tombstone: one clock, later than all of its own. `None` for a payload
    /// that has content.
    #[doc(alias = "compact")]
    pub fn to_stub(&self) -> Option<Self> {
        if self.is_stub() {
            return Some(self.clone());
        }
        let latest = self.registers.values().map(|register| &register.clock).max();
        let clock = latest.filter(|_| self.is_tombstone())?.next("".into());
        Some(Self { registers: [(PRUNED.into(), Register { clock, value: None })].into() })
    }

    /// Whether `json` is a stub as [`Self::to_bytes`] writes one. Most rows need no parsing for it.
    pub fn is_stub_json(json: &[u8]) -> bool {
        json.starts_with(br#"{"clocks":{"pruned":"#)
            && Self::parse(json).is_ok_and(|payload| payload.is_stub())
    }

    fn is_stub(&self) -> bool {
        self.registers.len() == 1
            && self.registers.get(PRUNED).is_some_and(|register| register.value.is_none())
    }

    /// This device's version with `other` merged into it. Beyond [`Self::merge_keeping_texts`], it
    /// follows what `other` has pruned, and keeps an item whole that a deletion would leave in part.
    #[must_use]
    pub fn merged_with(&self, other: &Self, sent: Sent) -> Self {
        // Merging would put this tombstone's clocks back, and with them the room that the stub
        // saved.
        if other.is_stub() && self.is_tombstone() && other.outlasts(self) {
            return other.clone();
        }
        let (mut ours, mut theirs) = (self.clone(), other.clone());
        let sent = match sent {
            Sent::Nothing => None,
            Sent::Unrelated(sent) => {
                // A deletion beats the edits before it, seen or not. Only a restore outlives it.
                if other.is_stub() && !self.is_out_of_trash() {
                    ours.follow_pruning(other, sent);
                }
                Some(sent)
            }
            Sent::Ancestor(sent) => {
                ours.follow_pruning(other, sent);
                Some(sent)
            }
        };
        if self.is_tombstone() {
            theirs.clear_what_was_deleted(self);
        }
        let join = |mut ours: Self, theirs: &Self| {
            ours.merge_keeping_texts(theirs, sent);
            ours
        };
        let merged = join(ours.clone(), &theirs);
        // One side deleted the item and the other went on with it. The plain merge holds only the
        // fields that were written later, so it is made again with the living version rewritten
        // whole.
        match (self.is_deleted(), other.is_deleted()) {
            (false, true) if merged.contradicts(other) => join(self.rewritten_after(other), other),
            (true, false) if merged.contradicts(self) => join(ours, &other.rewritten_after(self)),
            _ => merged,
        }
    }

    fn is_deleted(&self) -> bool {
        self.get(PURGED).is_some() || self.is_tombstone()
    }

    fn is_out_of_trash(&self) -> bool {
        self.registers.get(TRASHED_AT).is_some_and(|register| register.value.is_none())
    }

    /// Whether this stub is as late as all that `other` holds.
    pub fn outlasts(&self, other: &Self) -> bool {
        let pruned = self.pruned_up_to();
        other.registers.values().all(|register| Some(&register.clock) <= pruned)
    }

    /// Turns what the stub `tombstone` implies into cleared paths. A client that does not know
    /// stubs sends a deleted item back, and follows only these.
    fn clear_what_was_deleted(&mut self, tombstone: &Self) {
        let Some(pruned) = tombstone.pruned_up_to() else { return };
        for (path, register) in self.registers.iter_mut().filter(|(path, _)| is_content(path)) {
            if register.value.is_some() && tombstone.may_have_pruned(path, register) {
                *register = Register { clock: pruned.next("".into()), value: None };
            }
        }
    }

    /// Whether this merge holds an edit, or a restore, that the author of `deleted` had not seen.
    fn contradicts(&self, deleted: &Self) -> bool {
        let is_restored =
            self.is_out_of_trash() && (self.get(PURGED).is_some() || !deleted.is_out_of_trash());
        is_restored || !self.is_tombstone()
    }

    /// This version with each value stamped so that it just beats its removal in `deleted`. Every
    /// device arrives at the same clocks, and any edit since the deletion still wins.
    fn rewritten_after(&self, deleted: &Self) -> Self {
        let mut again = self.clone();
        for (path, register) in
            self.registers.iter().filter(|(_, register)| register.value.is_some())
        {
            let removal = match deleted.registers.get(path) {
                // A new clock here could beat a restore.
                _ if path == TRASHED_AT => None,
                Some(theirs) => theirs.value.is_none().then_some(&theirs.clock),
                None => deleted.pruned_up_to(),
            };
            if let Some(removal) = removal.filter(|removal| **removal >= register.clock)
                && split(path).0 != texts::SEEN
            {
                let clock = removal.next(Clock::name_for(&texts::version(register)));
                again.restamp(path, clock);
            }
        }
        if let Some(purged) =
            deleted.registers.get(PURGED).filter(|register| register.value.is_some())
        {
            again.merge_register(
                PURGED,
                &Register { clock: purged.clock.next("".into()), value: None },
            );
        }
        again
    }
}
