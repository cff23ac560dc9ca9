//! The security log: `GET /api/account/log` and `GET /api/admin/log`.

use serde::{Deserialize, Serialize};

/// A page of the log, newest first.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct LogPage {
    /// This page's entries.
    pub entries: Vec<LogEntry>,
    /// The `cursor` of the next page, if there is one.
    pub next: Option<String>,
}

/// One thing that happened.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct LogEntry {
    /// When, in seconds since 1970.
    pub at: i64,
    /// What, for programs: `signed_in`, `wrong_password` and so on.
    pub event: String,
    /// What, for people.
    pub description: String,
    /// Whether it was a failed attempt.
    pub failure: bool,
    /// The handle of the account that it concerns.
    pub handle: Option<String>,
    /// For an admin's action, who took it: `@handle`, "the command line" or "a deleted account".
    pub by: Option<String>,
    /// The network address that it came from.
    pub address: Option<String>,
    /// The browser that it came from.
    pub device: Option<String>,
}
