//! Reads the JSON export. Each entry is checked, and kept as text.

use std::collections::BTreeSet;

use super::{Row, VERSION, is_imported};
use crate::{
    fields::{Fields, Raw},
    item::Item,
    limits,
    list::List,
    payload::Payload,
    transfer::{Refusal, intake::Intake, json, oversize::ROW_BYTES, report::quoted, text::Lines},
};

/// Far more than a row can hold, since a merge may have overfilled it and the file been indented.
const MAX_ENTRY_BYTES: usize = 4 << 20;
const MAX_ENTRY_VALUES: usize = 100_000;
/// Few rows have more values than this, so a file cannot be full of those that do.
const USUAL_VALUES: usize = 20_000;
/// Both are far above what any release writes. A name is repeated in the path of each entry.
const MAX_FIELDS: usize = 200;
const MAX_NAME_BYTES: usize = 100;

pub(in crate::transfer) fn read(
    file: Raw,
    lines: &mut Lines,
    intake: &mut Intake,
) -> Result<(), Refusal> {
    let [version, settings, lists, items, others] =
        json::members(file.source(), ["version", "settings", "lists", "items", "others"]);
    match version.and_then(Raw::typed::<u32>) {
        Some(VERSION) => intake.recognize("Hushday export"),
        Some(2..) => {
            let why = "This export was made by a newer Hushday. Update the server, then try again.";
            return Err(Refusal::because(why));
        }
        _ => return Err(Refusal::because("This export does not say which version it is.")),
    }
    if let Some(settings) = settings {
        intake.import.stored.settings = settings.typed();
        if intake.import.stored.settings.is_none() {
            intake.warn(lines.at(settings.source()), "The settings could not be read.");
        }
    }
    let others_before = intake.import.stored.others.len();
    for (group, whole) in [("lists", lists), ("items", items), ("others", others)] {
        whole.map_or(Ok(()), |whole| read_group(whole, group, lines, intake))?;
    }
    match intake.import.stored.others.len() - others_before {
        0 => {}
        1 => intake.warn(None, "1 entry is of a kind that this Hushday cannot show, but is kept."),
        count => intake.warn(
            None,
            format!("{count} entries are of kinds that this Hushday cannot show, but are kept."),
        ),
    }
    Ok(())
}

fn read_group(
    whole: Raw,
    group: &str,
    lines: &mut Lines,
    intake: &mut Intake,
) -> Result<(), Refusal> {
    let rows = json::elements(whole, intake.most_entries()).unwrap_or_else(|| {
        intake.warn(lines.at(whole.source()), format!("“{group}” is not a list."));
        Vec::new()
    });
    if group == "lists" {
        intake.check_entries(intake.import.stored.lists.len() + rows.len())?;
    } else {
        intake.expect(rows.len())?;
    }
    for raw in rows {
        intake.budget.check()?;
        let why = match read_row(raw, group, intake).as_deref() {
            None => "This entry is too large or malformed, or has no id or no content, and was \
                     left out."
                .into(),
            Some("") => continue,
            Some(paths) => {
                format!("{} cannot be shown by this Hushday, but is kept.", quoted(paths))
            }
        };
        intake.warn(lines.at(raw.source()), why);
    }
    Ok(())
}

/// Returns the fields that this release cannot read.
fn read_row(raw: Raw, group: &str, intake: &mut Intake) -> Option<String> {
    let text = Some(raw.source()).filter(|text| text.len() <= MAX_ENTRY_BYTES)?;
    if text.len() > USUAL_VALUES {
        match json::count_values(text, MAX_ENTRY_VALUES) {
            ..=USUAL_VALUES => {}
            values @ ..=MAX_ENTRY_VALUES => intake.budget.values(10 * values).ok()?,
            _ => return None,
        }
    }
    let mut fields: Fields = raw.typed().filter(is_plain)?;
    let row = Row { id: fields.get("id")?.parsed()?, json: text.into() };
    Payload::check(text.as_bytes()).ok()?;
    let kind = match fields.get("kind").filter(|kind| !kind.is_null()) {
        Some(kind) => Some(kind.string()?),
        None => None,
    };
    let stored = &mut intake.import.stored;
    match (group, kind.as_deref()) {
        ("items", None) => {
            // Matching these to the checklist takes long, and says nothing about the entry.
            let is_detail = |name: &str| name == "checked" || name == "checklist_order";
            fields.0.retain(|(name, _)| is_imported(name) && !is_detail(name));
            let tags = fields.get("tags").map_or("", Raw::source);
            let surplus = json::count_values(tags, usize::MAX).saturating_sub(4 * limits::TAGS);
            intake.budget.values(10 * surplus).ok()?;
            let unread = Item::read(&fields)?.unread;
            intake.budget.values(4 * unread.len()).ok()?;
            let unread = unread.join(", ");
            intake.budget.bytes(unread.len()).ok()?;
            stored.items.push(row);
            return Some(unread);
        }
        ("lists", Some("list")) => stored.lists.push((row, List::read(&fields)?)),
        ("others", Some(kind)) if kind != "list" && kind != "settings" => stored.others.push(row),
        _ => return None,
    }
    Some(String::new())
}

/// Whether what is checked here is what will be stored, and can be. Of two equal names the last
/// would be, and one with a slash would write into another field.
fn is_plain(fields: &Fields) -> bool {
    let mut names = BTreeSet::new();
    let is_fit = |name: &str| name.len() <= MAX_NAME_BYTES && !name.contains('/');
    let fits_a_row = |value: Raw| {
        value.source().len() <= ROW_BYTES || value.text().is_none_or(|text| text.len() <= ROW_BYTES)
    };
    fields.0.len() <= MAX_FIELDS
        && (fields.0.iter())
            .all(|(name, value)| is_fit(name) && fits_a_row(*value) && names.insert(name))
}
