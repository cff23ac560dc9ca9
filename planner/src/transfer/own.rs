//! Recognises Hushday's own exports, which may be larger than other files.

use super::{Export, MAX_BYTES, MAX_EXPORT_BYTES, Refusal, csv, ical};

/// What an encrypted export starts with.
pub(super) const SEALED: &[u8] = b"hushday-export";
/// How much of a file's start tells whether it is an export.
pub const START_BYTES: usize = 256;

/// Which export a file that begins with `start` is, if any.
pub(super) fn kind(start: &[u8]) -> Option<Export> {
    let start = String::from_utf8_lossy(&start[..start.len().min(START_BYTES)]);
    let start = start.trim_start_matches('\u{feff}');
    let unspaced: String = start.split_ascii_whitespace().collect();
    if unspaced.starts_with(r#"{"format":"hushday""#) {
        Some(Export::Json)
    } else if ical::is_own(start) {
        Some(Export::Ics)
    } else {
        csv::is_own(start).then_some(Export::Csv)
    }
}

/// Refuses files that are too large for one import, before they are loaded. Each is given as its
/// first [`START_BYTES`] or more, and its length.
pub fn check_size<'a>(files: impl IntoIterator<Item = (&'a [u8], u64)>) -> Result<(), Refusal> {
    let (mut all, mut foreign) = (0_u64, 0_u64);
    for (start, length) in files {
        all = all.saturating_add(length);
        if !start.starts_with(SEALED) && kind(start).is_none() {
            foreign = foreign.saturating_add(length);
        }
    }
    if foreign > MAX_BYTES as u64 {
        Err(Refusal::TooLarge)
    } else if all > MAX_EXPORT_BYTES as u64 {
        Err(Refusal::ExportsTooLarge)
    } else {
        Ok(())
    }
}
