//! ZIP files, as Google and Todoist deliver their exports.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::{File, Refusal};

const MAX_ENTRIES: usize = 10_000;
const EXTENSIONS: [&str; 8] = ["ics", "ical", "icalendar", "vcs", "csv", "tsv", "json", "zip"];
const DAMAGED: &str = "The ZIP file is damaged or incomplete. Download it again.";

/// A file from an archive, and why it cannot be read, if so.
pub(super) type Unzipped = (File, Option<Refusal>);

pub(super) fn is_zip(file: &File) -> bool {
    file.bytes.starts_with(b"PK\x03\x04") || file.bytes.starts_with(b"PK\x05\x06")
}

/// Adds the files in `archive`, and in the archives directly within it, to `found`.
pub(super) fn unzip(
    archive: &File,
    room: &mut usize,
    found: &mut Vec<Unzipped>,
) -> Result<(), Refusal> {
    for (file, trouble) in entries(archive, room)? {
        if is_zip(&file) {
            found.extend(entries(&file, room)?);
        } else {
            found.push((file, trouble));
        }
        if found.len() > MAX_ENTRIES {
            return Err(too_many_files());
        }
    }
    Ok(())
}

fn too_many_files() -> Refusal {
    Refusal::because("A ZIP file can hold up to 10,000 files. Zip only those to import.")
}

fn unreadable(name: &str, why: &str) -> Unzipped {
    (File { name: name.into(), bytes: Vec::new() }, Some(Refusal::because(why)))
}

/// The `zip` crate builds the whole directory before it tells its length. This allows for the
/// records of archives that are stored within this one.
fn check_records(bytes: &[u8]) -> Result<(), Refusal> {
    let mut records =
        bytes.split(|&byte| byte == b'P').filter(|rest| rest.starts_with(b"K\x01\x02"));
    records.nth(5 * MAX_ENTRIES).map_or(Ok(()), |_| Err(too_many_files()))
}

fn entries(archive: &File, room: &mut usize) -> Result<Vec<Unzipped>, Refusal> {
    let refuse = |why| Ok(vec![unreadable(&archive.name, why)]);
    check_records(&archive.bytes)?;
    let Ok(mut zip) = ZipArchive::new(Cursor::new(&archive.bytes)) else {
        return refuse(DAMAGED);
    };
    if zip.len() > MAX_ENTRIES {
        return Err(too_many_files());
    }
    let names: Vec<String> = zip.file_names().map(|name| name.unwrap_or_default().into()).collect();
    if names.iter().any(|name| name == "[Content_Types].xml" || name == "mimetype") {
        return refuse("This is a spreadsheet or a document. Save it as CSV, and import that.");
    }
    let (mut files, mut packed) = (Vec::new(), 0_u64);
    for (index, name) in names.into_iter().enumerate().filter(|(_, name)| is_wanted(name)) {
        let Ok(entry) = zip.by_index(index) else {
            files.push(unreadable(
                &name,
                "It has a password or an unusual packing. Unzip it first.",
            ));
            continue;
        };
        // Entries that overlap would have the same bytes unpacked again and again.
        packed = packed.saturating_add(entry.compressed_size());
        if packed > archive.bytes.len() as u64 {
            return refuse(DAMAGED);
        }
        if entry.size() > *room as u64 {
            return Err(Refusal::TooLarge);
        }
        // The stated size may be a lie.
        let mut bytes = Vec::new();
        let outcome = entry.take(*room as u64 + 1).read_to_end(&mut bytes);
        *room = room.checked_sub(bytes.len()).ok_or(Refusal::TooLarge)?;
        files.push(match outcome {
            Ok(_) => (File { name, bytes }, None),
            Err(_) => unreadable(&name, "It is damaged in the ZIP file. Download that again."),
        });
    }
    if files.is_empty() {
        return refuse("The ZIP file holds no iCalendar (.ics), CSV or JSON file.");
    }
    Ok(files)
}

/// macOS adds a `._NAME` beside each file.
fn is_wanted(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let extension = name.rsplit('.').next().unwrap_or(name);
    !name.starts_with("._") && EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension))
}
