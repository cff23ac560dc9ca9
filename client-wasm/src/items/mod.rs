//! The parts that show or change items in more than one place.

mod actions;
mod choices;
mod day_picker;
mod marks;
mod questions;
mod words;

pub use self::{
    actions::Actions,
    choices::{TagInput, list_choices, tag_choices},
    day_picker::DayPicker,
    marks::{Check, PlaceLink},
    questions::Questions,
    words::{PRIORITIES, describe_span, describe_start, title_or_untitled},
};
