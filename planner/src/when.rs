//! A day, a floating time, or a time in a zone.

use jiff::{
    Zoned,
    civil::{Date, DateTime},
};

/// When something is planned. An instant could not say "all day", or "at nine wherever I am".
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum When {
    /// `2027-02-06`: the same day in every zone.
    Day(Date),
    /// `2027-02-06T11:00`: the same wall time in every zone.
    Floating(DateTime),
    /// `2027-02-06T11:00[Europe/Oslo]`: one instant.
    Zoned(Zoned),
}
