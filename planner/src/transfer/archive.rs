//! ZIP files, as Google and Todoist deliver their exports.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::{File, FileError, ReadError};

const MAX_ENTRIES: usize = 10_000;
const EXTENSIONS: [&str; 8] = ["ics", "ical", "icalendar", "vcs", "csv", "tsv", "json", "zip"];

/// A file from an archive, and why it cannot be read, if so.
pub(super) type Unzipped = (File, Option<FileError>);

pub(super) fn is_zip(file: &File) -> bool {
    file.bytes.starts_with(b"PK\x03\x04") || file.bytes.starts_with(b"PK\x05\x06")
}

/// Adds the files in `archive`, and in the archives directly within it, to `found`. What they
/// unzip to is taken off `bytes_left`.
pub(super) fn unzip(
    archive: &File,
    bytes_left: &mut usize,
    found: &mut Vec<Unzipped>,
) -> Result<(), ReadError> {
    for (file, error) in entries(archive, bytes_left)? {
        // One level only: an archive can be made to contain itself.
        if is_zip(&file) {
            found.extend(entries(&file, bytes_left)?);
        } else {
            found.push((file, error));
        }
        if found.len() > MAX_ENTRIES {
            return Err(FileError::TooManyFilesInZip.into());
        }
    }
    Ok(())
}

fn unreadable(name: &str, error: FileError) -> Unzipped {
    (File { name: name.into(), bytes: Vec::new() }, Some(error))
}

/// Counts the directory's records in the raw bytes, since the `zip` crate builds the whole
/// directory before it tells its length. The margin is for the records of archives stored within
/// this one.
fn check_records(bytes: &[u8]) -> Result<(), ReadError> {
    let mut records =
        bytes.split(|&byte| byte == b'P').filter(|rest| rest.starts_with(b"K\x01\x02"));
    records.nth(5 * MAX_ENTRIES).map_or(Ok(()), |_| Err(FileError::TooManyFilesInZip.into()))
}

fn entries(archive: &File, bytes_left: &mut usize) -> Result<Vec<Unzipped>, ReadError> {
    let refuse = |why| Ok(vec![unreadable(&archive.name, why)]);
    check_records(&archive.bytes)?;
    let Ok(mut zip) = ZipArchive::new(Cursor::new(&archive.bytes)) else {
        return refuse(FileError::DamagedZip);
    };
    if zip.len() > MAX_ENTRIES {
        return Err(FileError::TooManyFilesInZip.into());
    }
    let names: Vec<String> = zip.file_names().map(|name| name.unwrap_or_default().into()).collect();
    // Office and OpenDocument files are ZIP files too.
    if names.iter().any(|name| name == "[Content_Types].xml" || name == "mimetype") {
        return refuse(FileError::OfficeDocument);
    }
    let (mut files, mut packed) = (Vec::new(), 0_u64);
    for (index, name) in names.into_iter().enumerate().filter(|(_, name)| is_wanted(name)) {
        let Ok(entry) = zip.by_index(index) else {
            files.push(unreadable(&name, FileError::UnsupportedZipEntry));
            continue;
        };
        // Entries that overlap would have the same bytes unpacked again and again.
        packed = packed.saturating_add(entry.compressed_size());
        if packed > archive.bytes.len() as u64 {
            return refuse(FileError::DamagedZip);
        }
        if entry.size() > *bytes_left as u64 {
            return Err(ReadError::TooLarge);
        }
        // The stated size may be a lie.
        let mut bytes = Vec::new();
        let outcome = entry.take(*bytes_left as u64 + 1).read_to_end(&mut bytes);
        *bytes_left = bytes_left.checked_sub(bytes.len()).ok_or(ReadError::TooLarge)?;
        files.push(match outcome {
            Ok(_) => (File { name, bytes }, None),
            Err(_) => unreadable(&name, FileError::DamagedZipEntry),
        });
    }
    if files.is_empty() {
        return refuse(FileError::NothingInZip);
    }
    Ok(files)
}

/// Whether `path` has a known extension, and is not the `._NAME` that macOS adds beside each file.
fn is_wanted(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let extension = name.rsplit('.').next().unwrap_or(name);
    !name.starts_with("._") && EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension))
}
