//! Hybrid logical clocks: the wall clock, unless that would not be later than what is replaced.

use std::sync::Arc;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use blake2::{Blake2b256, Digest};
use serde::{Serialize, Serializer};
use serde_json::Value;

/// Starts the name of a device that records which texts it replaces.
const KEEPS_SEEN: char = '~';

/// When and by which device a path was written. The default is zero, which stands for a missing
/// clock.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Clock {
    // The derived order compares these from the top, as the format demands.
    pub ms: u64,
    pub counter: u64,
    pub device: Arc<str>,
}

impl Clock {
    pub fn parse(value: &Value) -> Option<Self> {
        let [ms, counter, device] = value.as_array()?.as_slice() else { return None };
        let device = match device {
            Value::String(name) => name.as_str().into(),
            Value::Number(number) => number.to_string().into(),
            _ => return None,
        };
        Some(Self { ms: ms.as_u64()?, counter: counter.as_u64()?, device })
    }

    pub fn is_zero(&self) -> bool {
        self.ms == 0 && self.counter == 0 && self.device.is_empty()
    }

    pub fn keeps_seen(&self) -> bool {
        self.device.starts_with(KEEPS_SEEN)
    }

    /// A clock of `device` that is just later than this one.
    pub fn next(&self, device: Arc<str>) -> Self {
        match self.counter.checked_add(1) {
            Some(counter) => Self { ms: self.ms, counter, device },
            None => Self { ms: self.ms.saturating_add(1), counter: 0, device },
        }
    }

    /// The name under which every device writes the value of `version` again.
    pub fn name_for(version: &Self) -> Arc<str> {
        let hash = Blake2b256::digest(serde_json::to_vec(version).unwrap_or_default());
        Writer::new([hash[0], hash[1], hash[2], hash[3]]).0
    }
}

impl Serialize for Clock {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.ms, self.counter, &*self.device).serialize(serializer)
    }
}

/// The device name in the clocks of one unlocked tab's edits.
///
/// Each edit under a name must build on all earlier ones under it, so a name is never reused.
#[doc(alias = "replica_id", alias = "actor")]
#[derive(Debug, Clone)]
pub struct Writer(pub(super) Arc<str>);

impl Writer {
    /// A name made of random bytes. It is short, since every clock repeats it.
    pub fn new(random: [u8; 4]) -> Self {
        Self(format!("{KEEPS_SEEN}{}", URL_SAFE_NO_PAD.encode(random)).into())
    }

    /// The clock for a write that replaces `replaced`. One from the future is passed only on the
    /// paths that have it, so a wrong device time does not spread.
    pub(super) fn clock_after(&self, replaced: Option<&Clock>, now_ms: u64) -> Clock {
        match replaced {
            Some(old) if old.ms >= now_ms => old.next(self.0.clone()),
            _ => Clock { ms: now_ms, counter: 0, device: self.0.clone() },
        }
    }
}
