//! Hushday's items, dates, repeats and merge rule, free of I/O, clocks and keys.

pub mod calendar;
pub mod change;
pub mod editor;
mod fields;
pub mod history;
pub mod id;
mod index;
pub mod item;
pub mod limits;
pub mod list;
pub mod markdown;
pub mod occurrence;
pub mod order;
pub mod payload;
pub mod places;
pub mod quick_add;
pub mod reminders;
pub mod repeat;
mod rows;
pub mod search;
pub mod selection;
pub mod settings;
pub mod tags;
pub mod transfer;
mod undo;
pub mod when;

pub use rows::{Planner, Unreadable};
