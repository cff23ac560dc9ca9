//! What any front end needs around a vault.

pub mod import;
