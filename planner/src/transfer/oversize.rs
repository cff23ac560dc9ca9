//! Splits an item that is too large for one row, as a merge can leave it, into several items.

use std::cmp::Reverse;

use serde_json::Value;

use super::{
    notes::append,
    paths::{self, Paths},
    warning::excerpt,
};
use crate::{
    change::{Edit, Path},
    item::Item,
    payload::{Payload, Writer},
};

/// The most that a row holds.
pub(super) const ROW_BYTES: usize = 256 * 1024;
/// What a row is filled to here, which leaves room for later edits.
const FILLED_BYTES: usize = 200 * 1024;
/// What a further item takes over, so that it shows beside the first.
const SHARED: [&str; 5] = ["list", "order", "created_at", "done_at", "trashed_at"];

/// The bytes of text in `item`, outside its checklist and tags.
pub(super) fn text_bytes(item: &Item) -> usize {
    let own = item.overrides.values().flat_map(|own| {
        let place = own.location.as_ref().map(|place| &place.label);
        [own.title.as_ref(), own.notes.as_ref(), place].into_iter().flatten()
    });
    own.chain([&item.title, &item.notes, &item.location.label]).map(String::len).sum()
}

/// False where a row surely has room for `item`. This is far quicker than [`split`].
pub(super) fn may_overflow(item: &Item) -> bool {
    let steps = item.checklist.iter().map(|step| step.text.len());
    let lines: usize = steps.chain(item.tags.iter().map(|tag| 2 * tag.len())).sum();
    let dates = item.extra.len() + item.skipped.len() + item.completions.len();
    let entries = item.checklist.len() + item.tags.len() + item.reminders.len() + dates;
    2 * (text_bytes(item) + lines) + 200 * (entries + 3 * item.overrides.len()) > FILLED_BYTES
}

fn row_size(edit: &Edit) -> usize {
    let mut payload = Payload::default();
    // A time with as many digits as any real clock has, so that the clocks take their full size.
    payload.apply(edit, &Writer::new([0; 4]), 9_999_999_999_999);
    payload.to_bytes().len()
}

/// The values of the rows that take the place of `edit`, its own first. `None` if it fits.
pub(super) fn split(edit: Edit) -> Option<Vec<Paths>> {
    if row_size(&edit) <= ROW_BYTES {
        return None;
    }
    let writes = edit.writes.into_iter();
    let mut first = paths::flatten(writes.filter_map(|(path, value)| Some((path, value?))));
    let title = excerpt(first.get("title").and_then(Value::as_str).unwrap_or_default());
    let shared =
        SHARED.into_iter().filter_map(|name| Some((name.into(), first.get(name)?.clone())));
    let blank: Paths =
        shared.chain([("title".into(), format!("{title} (continued)").into())]).collect();

    let (mut size, mut further) = (stored_size(&first), Vec::<(Paths, usize)>::new());
    for path in paths_to_move(&first) {
        if size <= FILLED_BYTES {
            break;
        }
        let moved = take_entry(&mut first, &path);
        let more = stored_size(&moved);
        size -= more;
        let last = further.pop_if(|(_, filled)| *filled + more <= FILLED_BYTES);
        let (mut row, filled) = last.unwrap_or_else(|| (blank.clone(), 0));
        moved.into_iter().for_each(|(path, value)| put(&mut row, path, value));
        further.push((row, filled + more));
    }
    Some([first].into_iter().chain(further.into_iter().map(|(row, _)| row)).collect())
}

/// About how many bytes `paths` take in a row. Each path is stored twice: by its value and its
/// clock.
fn stored_size(paths: &Paths) -> usize {
    paths.iter().map(|(path, value)| 2 * path.len() + value.to_string().len() + 40).sum()
}

/// The paths in the order in which they move out: second versions of texts, then the checklist from
/// its end, then other entries from the largest.
fn paths_to_move(paths: &Paths) -> Vec<Path> {
    let entries = paths.iter().filter_map(|(path, value)| {
        let rank = match path.split_once('/')? {
            ("conflicts", _) => (0, Reverse(0), Reverse("")),
            ("checklist", key) => {
                let order = paths.get(&format!("checklist_order/{key}")).and_then(Value::as_str);
                (1, Reverse(0), Reverse(order.unwrap_or(key)))
            }
            _ => (2, Reverse(value.to_string().len()), Reverse("")),
        };
        Some((rank, path))
    });
    let mut entries: Vec<_> = entries.collect();
    entries.sort_unstable();
    entries.into_iter().map(|(_, path)| path.clone()).collect()
}

/// Removes and returns `path`, with its tick and its position if it is a checklist entry.
fn take_entry(paths: &mut Paths, path: &str) -> Paths {
    let step = path.strip_prefix("checklist/").into_iter();
    let details = step.flat_map(|key| [format!("checked/{key}"), format!("checklist_order/{key}")]);
    details.chain([path.into()]).filter_map(|path| paths.remove_entry(&path)).collect()
}

/// Adds a value to a further item. One that has no meaning outside its series goes into the notes.
fn put(row: &mut Paths, path: Path, value: Value) {
    if ["conflicts", "checklist", "checked", "checklist_order", "tags"]
        .contains(&paths::field(&path))
    {
        row.insert(path, value);
    } else if let Value::String(notes) = row.entry("notes".into()).or_insert("".into()) {
        let text = value.as_str().map_or_else(|| value.to_string(), Into::into);
        append(notes, &format!("{path}: {text}"));
    }
}
