//! The events that a vault emits to its listener.

use planner::id::Id;

/// A change that [`Vault::listen`](crate::Vault::listen) reports.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    /// These rows have changed, here or elsewhere.
    Rows(Vec<Id>),
    /// [`Vault::status`](crate::Vault::status) or [`Vault::account`](crate::Vault::account) has
    /// changed.
    Status,
    /// This tab wrote to the store, so the others should call
    /// [`Vault::catch_up`](crate::Vault::catch_up).
    Stored,
    /// The data key was replaced, so a kept one is of no use.
    KeyChanged,
    /// Another tab signed out or replaced the key. This vault is empty and should be dropped.
    Closed,
}
