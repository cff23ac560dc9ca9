//! The limits on the memory and work of one import.
//!
//! A limit on bytes is not enough: a small file could be made of tiny values, or refer to one text
//! or one rule so often that memory or time runs out.

use super::ReadError;

/// Bytes of text that is repeated: a column's name in each row, a series' notes in each part.
const BYTES: u64 = 200 << 20;
/// Single dates of series, listed in a file or worked out from a rule.
const SLOTS: u64 = 1_000_000;
/// A step is about the work of testing one day against a rule.
const STEPS: u64 = 200_000_000;
/// JSON values, cells, tags and the like, each of which takes far more memory than its text.
const VALUES: u64 = 6_000_000;
/// No row holds a text as long as this.
const LONG_TEXT: usize = 512 * 1024;

/// What an import has spent of each limit. Once over, it stays over, so a parser that cannot return
/// an error may just stop, and leave it to the next [`Budget::check`].
#[derive(Default)]
pub(super) struct Budget {
    bytes: u64,
    slots: u64,
    steps: u64,
    values: u64,
    /// Bytes of Hushday's own exports. These grow with the account, and so does what they may take.
    pub exported: u64,
}

impl Budget {
    pub fn bytes(&mut self, count: usize) -> Result<(), ReadError> {
        self.bytes = self.bytes.saturating_add(count as u64);
        self.check()
    }

    pub fn slots(&mut self, count: usize) -> Result<(), ReadError> {
        self.slots = self.slots.saturating_add(count as u64);
        self.check()
    }

    pub fn steps(&mut self, count: u64) -> Result<(), ReadError> {
        self.steps = self.steps.saturating_add(count);
        self.check()
    }

    /// Spends steps on work that can be done without, and says whether there were enough. Half of
    /// the budget is kept for other work.
    pub fn try_optional_steps(&mut self, count: u64) -> bool {
        self.steps.saturating_add(count) <= self.max_steps() / 2 && self.steps(count).is_ok()
    }

    pub fn values(&mut self, count: usize) -> Result<(), ReadError> {
        self.values = self.values.saturating_add(count as u64);
        self.check()
    }

    /// Spends values that are all in memory together. A large export gets no higher limit here.
    pub fn values_at_once(&mut self, count: usize) -> Result<(), ReadError> {
        self.values(if count as u64 > VALUES { usize::MAX } else { count })
    }

    /// Refuses now if `count` values that are yet to be read would be too many. Spends nothing.
    pub fn expect_values(&self, count: usize) -> Result<(), ReadError> {
        if count > self.values_left() { Err(ReadError::TooManyValues) } else { Ok(()) }
    }

    /// Spends values for the pieces that a very long cell or property could be split into.
    pub fn long_text(&mut self, text: &str) -> Result<(), ReadError> {
        if text.len() <= LONG_TEXT {
            return Ok(());
        }
        let breaks = text.bytes().filter(|byte| matches!(byte, b',' | b';' | b':' | ..=b' '));
        self.values(2 * breaks.take(self.values_left()).count())
    }

    /// The values that are left. A caller can stop counting there.
    pub fn values_left(&self) -> usize {
        self.max_values().saturating_sub(self.values).try_into().unwrap_or(usize::MAX)
    }

    fn max_values(&self) -> u64 {
        VALUES.max(self.exported / 4)
    }

    fn max_steps(&self) -> u64 {
        STEPS + self.exported * 2
    }

    pub fn check(&self) -> Result<(), ReadError> {
        if self.values > self.max_values() {
            return Err(ReadError::TooManyValues);
        }
        let is_within = self.bytes <= BYTES + self.exported * 2
            && self.slots <= SLOTS + self.exported / 20
            && self.steps <= self.max_steps();
        if is_within { Ok(()) } else { Err(ReadError::TooComplex) }
    }
}
