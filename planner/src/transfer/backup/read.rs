//! Reads the JSON export. Each entry is checked, and kept as text.

use std::collections::BTreeSet;

use super::{Row, VERSION, is_imported};
use crate::{
    fields::{Fields, Raw},
    item::Item,
    limits,
    list::List,
    payload::Payload,
    transfer::{
        FileError, Format, ReadError, WarningKind, context::ReadContext, json, oversize::ROW_BYTES,
        text::LineCounter, warning::excerpt,
    },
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
    lines: &mut LineCounter,
    context: &mut ReadContext,
) -> Result<(), ReadError> {
    let [version, settings, lists, items, others] =
        json::members(file.source(), ["version", "settings", "lists", "items", "others"]);
    match version.and_then(Raw::typed::<u32>) {
        Some(VERSION) => context.add_format(Format::Hushday),
        Some(2..) => return Err(FileError::NewerExport.into()),
        _ => return Err(FileError::ExportWithoutVersion.into()),
    }
    if let Some(settings) = settings {
        context.import.backup.settings = settings.typed();
        if context.import.backup.settings.is_none() {
            context.warn(lines.at(settings.source()), WarningKind::InvalidSettings);
        }
    }
    let others_before = context.import.backup.others.len();
    for (group, whole) in [("lists", lists), ("items", items), ("others", others)] {
        whole.map_or(Ok(()), |whole| read_group(whole, group, lines, context))?;
    }
    let count = context.import.backup.others.len() - others_before;
    if count > 0 {
        context.warn(None, WarningKind::UnknownKinds { count });
    }
    Ok(())
}

fn read_group(
    whole: Raw,
    group: &str,
    lines: &mut LineCounter,
    context: &mut ReadContext,
) -> Result<(), ReadError> {
    let rows = json::elements(whole, context.max_entries()).unwrap_or_else(|| {
        context.warn(lines.at(whole.source()), WarningKind::InvalidGroup { group: group.into() });
        Vec::new()
    });
    if group == "lists" {
        context.check_entries(context.import.backup.lists.len() + rows.len())?;
    } else {
        context.check_room(rows.len())?;
    }
    for raw in rows {
        context.budget.check()?;
        let warning = match read_row(raw, group, context).as_deref() {
            None => WarningKind::InvalidEntry,
            Some("") => continue,
            Some(paths) => WarningKind::UnknownFields { fields: excerpt(paths) },
        };
        context.warn(lines.at(raw.source()), warning);
    }
    Ok(())
}

/// Checks and keeps one entry. Returns the fields that this release cannot read, or `None` if the
/// entry is invalid.
fn read_row(raw: Raw, group: &str, context: &mut ReadContext) -> Option<String> {
    let text = Some(raw.source()).filter(|text| text.len() <= MAX_ENTRY_BYTES)?;
    if text.len() > USUAL_VALUES {
        match json::count_values(text, MAX_ENTRY_VALUES) {
            ..=USUAL_VALUES => {}
            values @ ..=MAX_ENTRY_VALUES => context.budget.values(10 * values).ok()?,
            _ => return None,
        }
    }
    let mut fields: Fields = raw.typed().filter(is_storable)?;
    let row = Row { id: fields.get("id")?.parsed()?, json: text.into() };
    Payload::check(text.as_bytes()).ok()?;
    let kind = match fields.get("kind").filter(|kind| !kind.is_null()) {
        Some(kind) => Some(kind.string()?),
        None => None,
    };
    let backup = &mut context.import.backup;
    match (group, kind.as_deref()) {
        ("items", None) => {
            // Matching these to the checklist takes long, and says nothing about the entry.
            let is_detail = |name: &str| name == "checked" || name == "checklist_order";
            fields.0.retain(|(name, _)| is_imported(name) && !is_detail(name));
            let tags = fields.get("tags").map_or("", Raw::source);
            let surplus = json::count_values(tags, usize::MAX).saturating_sub(4 * limits::TAGS);
            context.budget.values(10 * surplus).ok()?;
            let unread = Item::read(&fields)?.unread;
            context.budget.values(4 * unread.len()).ok()?;
            let unread = unread.join(", ");
            context.budget.bytes(unread.len()).ok()?;
            backup.items.push(row);
            return Some(unread);
        }
        ("lists", Some("list")) => backup.lists.push((row, List::read(&fields)?)),
        ("others", Some(kind)) if kind != "list" && kind != "settings" => backup.others.push(row),
        _ => return None,
    }
    Some(String::new())
}

/// Whether the fields fit a row, and will be stored as they are checked here. Of two equal names
/// the first is checked but the last stored, and a name with a slash writes into another field.
fn is_storable(fields: &Fields) -> bool {
    let mut names = BTreeSet::new();
    let is_valid_name = |name: &str| name.len() <= MAX_NAME_BYTES && !name.contains('/');
    let fits_a_row = |value: Raw| {
        value.source().len() <= ROW_BYTES || value.text().is_none_or(|text| text.len() <= ROW_BYTES)
    };
    fields.0.len() <= MAX_FIELDS
        && (fields.0.iter())
            .all(|(name, value)| is_valid_name(name) && fits_a_row(*value) && names.insert(name))
}
