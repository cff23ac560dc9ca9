//! The PRODID that marks a calendar as an export of Hushday.

/// What our own files are marked with. Only there are the `X-HUSHDAY` properties read, since
/// another program may change an entry and leave them as they were.
pub(super) const PRODUCT: &str = "-//Hushday//Hushday//EN";

/// Whether a file that begins with `start` is written as ours are.
pub(in crate::transfer) fn is_own(start: &str) -> bool {
    start.lines().take(3).eq(["BEGIN:VCALENDAR", "VERSION:2.0", &format!("PRODID:{PRODUCT}")])
}
