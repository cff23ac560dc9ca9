//! Choosing how an item repeats: a menu of presets, and a dialog for any other recurrence rule.

mod dialog;
mod fields;
mod picker;

pub use self::picker::RepeatPicker;
