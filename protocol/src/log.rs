//! The security log: `GET /api/account/log` and `GET /api/admin/log`.

use std::fmt;

use serde::{Deserialize, Serialize};

pub use crate::log_event::Event;

/// A page of the log, newest first.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct LogPage {
    /// This page's entries.
    pub entries: Vec<LogEntry>,
    /// The `cursor` of the next page, if there is one.
    pub next: Option<String>,
}

/// One entry of the security log.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct LogEntry {
    /// When, in seconds since 1970.
    pub at: i64,
    /// The name of an [`Event`]: `signed_in`, `wrong_password` and so on.
    pub event: String,
    /// The event, in English.
    pub description: String,
    /// Whether it was a failed attempt.
    pub failure: bool,
    /// The handle of the account that it concerns.
    pub handle: Option<String>,
    /// For an admin's action, who took it: an [`Actor`], in English.
    pub by: Option<String>,
    /// The network address that it came from.
    pub address: Option<String>,
    /// The browser that it came from: a [`DeviceName`](crate::account::DeviceName), in English.
    pub device: Option<String>,
}

/// Who took an admin's action: the typed form of [`LogEntry::by`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Actor<'a> {
    /// The admin with this handle, which has no `@`.
    Admin(&'a str),
    /// The operator, with a subcommand of `hushday`.
    CommandLine,
    /// An admin whose account has since been deleted.
    DeletedAccount,
}

impl<'a> Actor<'a> {
    const COMMAND_LINE: &'static str = "the command line";
    const DELETED_ACCOUNT: &'static str = "a deleted account";

    /// Reads what `Display` writes. None for words from a later version.
    pub fn parse(by: &'a str) -> Option<Self> {
        match by {
            Self::COMMAND_LINE => Some(Self::CommandLine),
            Self::DELETED_ACCOUNT => Some(Self::DeletedAccount),
            _ => by.strip_prefix('@').map(Self::Admin),
        }
    }
}

impl fmt::Display for Actor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Admin(handle) => write!(f, "@{handle}"),
            Self::CommandLine => f.write_str(Self::COMMAND_LINE),
            Self::DeletedAccount => f.write_str(Self::DELETED_ACCOUNT),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_actor_reads_back() {
        for actor in [Actor::Admin("ana"), Actor::CommandLine, Actor::DeletedAccount] {
            assert_eq!(Actor::parse(&actor.to_string()), Some(actor));
        }
        assert_eq!(Actor::parse("single sign-on"), None);
    }
}
