//! Hushday's items, dates, repeats and merge rule, free of I/O, clocks and keys.

pub mod change;
pub mod id;
pub mod payload;
pub mod quick_add;
pub mod repeat;
pub mod transfer;
pub mod when;
