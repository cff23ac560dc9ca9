//! The schedulers and the undo history, against a real vault in a simulated browser.

#![cfg(test)]

mod editing;
mod idle_lock;
mod reminders;
mod support;
mod sync;
