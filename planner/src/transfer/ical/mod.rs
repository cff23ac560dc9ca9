//! iCalendar (RFC 5545), in and out.

mod effort;
mod entry;
mod overflow;
mod own_zones;
mod portable;
mod series;
mod slices;
mod split;
mod syntax;
mod times;
mod write;
mod write_zone;

pub(super) use self::write::write;
use self::{entry::Calendar, syntax::Found, times::Times};
use super::{Export, Refusal, intake::Intake};

/// What our own files are marked with. Only there are the `X-HUSHDAY` properties read, since another
/// program may change an entry and leave them as they were.
const PRODUCT: &str = "-//Hushday//Hushday//EN";

/// Whether a calendar begins in the first lines. A mail's headers may come before it.
pub(super) fn is_calendar(text: &str) -> bool {
    let begins = |line: &str| {
        let starts = ["BEGIN:VCALENDAR", "BEGIN:VEVENT", "BEGIN:VTODO"];
        starts.iter().any(|start| line.trim().eq_ignore_ascii_case(start))
    };
    text.lines().filter(|line| !line.is_empty()).take(40).any(begins)
}

/// Whether a file that begins with `start` is written as ours are.
pub(super) fn is_own(start: &str) -> bool {
    start.lines().take(3).eq(["BEGIN:VCALENDAR", "VERSION:2.0", &format!("PRODID:{PRODUCT}")])
}

pub(super) fn read(text: &str, intake: &mut Intake) -> Result<(), Refusal> {
    intake.recognize("iCalendar");
    if intake.own != Some(Export::Ics) || !slices::is_large(text) {
        return read_whole(text, 1, intake);
    }
    intake.budget.expect_values(slices::count_entries(text))?;
    slices::of(text).try_for_each(|(slice, first_line)| read_whole(&slice, first_line, intake))
}

fn read_whole(text: &str, first_line: usize, intake: &mut Intake) -> Result<(), Refusal> {
    let text = syntax::unfold(text);
    let mut entries = Vec::new();
    for Found { header, zones, entries: components } in syntax::parse(&text, first_line, intake)? {
        let mut calendar = Calendar::new(&header, Times::new(&zones), intake);
        for component in components {
            entries.extend(calendar.entry(&component, intake));
            intake.budget.check()?;
        }
    }
    series::assemble(entries, intake)
}
