//! How much one import may make beyond what its files hold. Without this, a small file could name
//! one text or one rule so often that memory or patience runs out.

use super::Refusal;

/// Bytes of text that is repeated: a column's name in each row, a series' notes in each part.
const BYTES: u64 = 200 << 20;
/// Single dates of series, listed in a file or worked out from a rule.
const SLOTS: u64 = 1_000_000;
/// A step is about the work of testing one day against a rule.
const STEPS: u64 = 200_000_000;

/// What has been spent. Once over, it stays over, so a reader that cannot return a refusal may just
/// stop, and leave it to the next [`Budget::check`].
#[derive(Default)]
pub(super) struct Budget {
    bytes: u64,
    slots: u64,
    steps: u64,
}

impl Budget {
    pub fn bytes(&mut self, count: usize) -> Result<(), Refusal> {
        self.bytes = self.bytes.saturating_add(count as u64);
        self.check()
    }

    pub fn slots(&mut self, count: usize) -> Result<(), Refusal> {
        self.slots = self.slots.saturating_add(count as u64);
        self.check()
    }

    pub fn steps(&mut self, count: u64) -> Result<(), Refusal> {
        self.steps = self.steps.saturating_add(count);
        self.check()
    }

    pub fn check(&self) -> Result<(), Refusal> {
        let is_within = self.bytes <= BYTES && self.slots <= SLOTS && self.steps <= STEPS;
        if is_within { Ok(()) } else { Err(Refusal::TooComplex) }
    }
}
