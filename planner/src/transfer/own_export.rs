//! Recognises Hushday's own exports, which may be larger than other files.

use super::{Export, Import, MAX_BYTES, MAX_EXPORT_BYTES, ReadError, Refusal, csv, ical};

/// What an encrypted export starts with.
pub(super) const SEALED: &[u8] = b"hushday-export";
/// How many bytes at the start of a file tell whether it is one of Hushday's exports.
pub const START_BYTES: usize = 256;

/// The format of a file that begins with `start`, if it is one of Hushday's exports.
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

impl Import {
    /// Checks the size limits before the files are loaded. Each file is given as its first
    /// [`START_BYTES`] or more, and its length.
    pub fn check_size<'a>(
        files: impl IntoIterator<Item = (&'a [u8], u64)>,
    ) -> Result<(), ReadError> {
        let (mut all, mut foreign) = (0_u64, 0_u64);
        for (start, length) in files {
            all = all.saturating_add(length);
            if !start.starts_with(SEALED) && kind(start).is_none() {
                foreign = foreign.saturating_add(length);
            }
        }
        if foreign > MAX_BYTES as u64 {
            Err(ReadError::TooLarge)
        } else if all > MAX_EXPORT_BYTES as u64 {
            Err(ReadError::ExportsTooLarge)
        } else {
            Ok(())
        }
    }
}

/// Checks the size limits as [`Import::check_size`] does, with the error in English.
pub fn check_size<'a>(files: impl IntoIterator<Item = (&'a [u8], u64)>) -> Result<(), Refusal> {
    Import::check_size(files).map_err(ReadError::into_refusal)
}
