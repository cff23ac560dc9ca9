//! Hushday's items, dates, repeats and merge rule, free of I/O, clocks and keys.

pub mod change;
mod fields;
pub mod id;
pub mod item;
pub mod limits;
pub mod list;
pub mod order;
pub mod payload;
pub mod quick_add;
pub mod repeat;
mod rows;
pub mod settings;
pub mod tags;
pub mod transfer;
pub mod when;

pub use rows::{Planner, Unreadable};
