//! The time to wait before a retry, as an error message states it.

use std::{fmt, num::ParseIntError, str::FromStr};

/// How long to wait after a 429, rounded for people. `Retry-After` has the exact seconds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    /// From 1 to 60.
    Seconds(u32),
    /// From 2.
    Minutes(u32),
}

impl Wait {
    /// Rounds up, so that a retry at the stated time is never too early.
    pub fn from_seconds(seconds: u64) -> Self {
        let narrow = |count| u32::try_from(count).unwrap_or(u32::MAX);
        match seconds {
            ..=60 => Self::Seconds(narrow(seconds.max(1))),
            _ => Self::Minutes(narrow(seconds.div_ceil(60))),
        }
    }
}

impl fmt::Display for Wait {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Seconds(1) => f.write_str("a second"),
            Self::Seconds(count) => write!(f, "{count} seconds"),
            Self::Minutes(count) => write!(f, "{count} minutes"),
        }
    }
}

/// Reads what `Display` writes.
impl FromStr for Wait {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        match text.strip_suffix(" minutes") {
            Some(count) => count.parse().map(Self::Minutes),
            None if text == "a second" => Ok(Self::Seconds(1)),
            None => text.strip_suffix(" seconds").unwrap_or_default().parse().map(Self::Seconds),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wait_is_rounded_up_and_reads_back() {
        for (seconds, text) in [
            (0, "a second"),
            (1, "a second"),
            (2, "2 seconds"),
            (60, "60 seconds"),
            (61, "2 minutes"),
            (21_600, "360 minutes"),
        ] {
            let wait = Wait::from_seconds(seconds);
            assert_eq!((wait.to_string().as_str(), text.parse()), (text, Ok(wait)));
        }
        for text in ["", "5", "5 hours", "many minutes"] {
            assert!(text.parse::<Wait>().is_err(), "{text:?}");
        }
    }
}
