//! What any front end needs around a [`vault::Vault`]: when to sync, undo and redo, running an
//! import, which reminders are due, and when an idle device locks.
//!
//! | Module | Decides | The front end |
//! |---|---|---|
//! | [`editing`] | How an edit is applied, undone and redone | Words the outcome |
//! | [`sync`] | When to sync, and when to open the server's event stream | Runs one timer |
//! | [`reminders`] | Which reminders are due, and which get a notification | Shows them |
//! | [`idle_lock`] | When inactivity locks the device | Reports activity |
//! | [`import`] | The steps of an import | Reads the file |
//!
//! Nothing here reads a clock, starts a timer, draws or makes a sentence. The time is an argument,
//! and a scheduler answers with how long to wait, so a test runs through hours without waiting.
//! [`editing::Edits`] is the place to start.

pub mod editing;
pub mod idle_lock;
pub mod import;
pub mod reminders;
pub mod sync;
