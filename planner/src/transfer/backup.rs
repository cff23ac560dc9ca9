//! Hushday's own JSON: every row's payload, without what only merging needs.

use std::collections::BTreeSet;

use jiff::ZonedDateTime;
use serde_json::{Map, Value};

use super::{Account, MAX_ITEMS, Refusal, intake::Intake, report::quoted, text::Lines};
use crate::{
    change::Edit,
    fields::{Fields, Raw},
    id::Id,
    item::Item,
    list::List,
    payload::Payload,
    settings::Settings,
};

pub(super) const FORMAT: &str = "hushday";
const VERSION: u32 = 1;
/// Twice what a row can hold, since the file may have been indented.
const MAX_ROW_BYTES: usize = 512 * 1024;
/// Both are far above what any release writes. A name is repeated in the path of each entry.
const MAX_FIELDS: usize = 200;
const MAX_NAME_BYTES: usize = 100;
/// Sharing is the user's own act, so these are never taken from a file.
pub(super) const SHARING: [&str; 2] = ["visibility", "activity_id"];

/// The rows of a Hushday export.
#[derive(Debug, Default)]
pub(super) struct Stored {
    pub items: Vec<(Row, Item)>,
    pub lists: Vec<(Row, List)>,
    /// Rows of kinds that a later release added.
    pub others: Vec<Row>,
    pub settings: Option<Settings>,
}

#[derive(Debug)]
pub(super) struct Row {
    pub id: Id,
    json: Box<str>,
}

impl Row {
    pub fn to_edit(&self) -> Edit {
        let fields = content(self.json.as_bytes()).into_iter();
        let fields = fields.filter(|(name, _)| !SHARING.contains(&&**name));
        Edit { id: self.id, writes: fields.map(|(name, value)| (name, Some(value))).collect() }
    }
}

fn content(json: &[u8]) -> Map<String, Value> {
    let mut fields: Map<_, _> = serde_json::from_slice(json).unwrap_or_default();
    fields.retain(|name, value| !["id", "clocks", "seen"].contains(&&**name) && !value.is_null());
    fields
}

pub(super) fn write(account: &Account, now: &ZonedDateTime) -> String {
    let planner = &account.planner;
    let (mut lists, mut items, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (&id, json) in &account.payloads {
        let mut fields = content(json);
        let (group, order) = match (planner.item(id), planner.list(id), fields.get("kind")) {
            (Some(item), ..) => (&mut items, &*item.order),
            (_, Some(list), _) => (&mut lists, &*list.order),
            (.., Some(kind)) if kind != "list" && kind != "settings" => (&mut others, ""),
            _ => continue,
        };
        fields.insert("id".into(), id.to_string().into());
        group.push((order, Value::from(fields).to_string()));
    }
    let settings = serde_json::to_string(planner.settings()).unwrap_or_default();
    let mut file = format!(
        "{{\n\"format\": \"{FORMAT}\",\n\"version\": {VERSION},\n\
         \"exported_at\": \"{:.0}\",\n\"settings\": {settings}",
        now.timestamp()
    );
    for (name, mut rows) in [("lists", lists), ("items", items), ("others", others)] {
        rows.sort_by_key(|(order, _)| *order);
        file.extend([",\n\"", name, "\": ["]);
        for (at, (_, row)) in rows.iter().enumerate() {
            file.extend([if at == 0 { "\n" } else { ",\n" }, row]);
        }
        file += "\n]";
    }
    // Unescaped, it would be read as a byte order mark and dropped.
    file.replace('\u{feff}', "\\ufeff") + "\n}\n"
}

pub(super) fn read(file: &Fields, lines: &mut Lines, intake: &mut Intake) -> Result<(), Refusal> {
    match file.get("version").and_then(Raw::typed::<u32>) {
        Some(VERSION) => intake.recognize("Hushday export"),
        Some(2..) => {
            let why = "This export was made by a newer Hushday. Update the server, then try again.";
            return Err(Refusal::because(why));
        }
        _ => return Err(Refusal::because("This export does not say which version it is.")),
    }
    if let Some(settings) = file.get("settings") {
        intake.import.stored.settings = settings.typed();
        if intake.import.stored.settings.is_none() {
            intake.warn(lines.at(settings.source()), "The settings could not be read.");
        }
    }
    let others_before = intake.import.stored.others.len();
    for group in ["lists", "items", "others"] {
        let Some(whole) = file.get(group) else { continue };
        let rows = whole.typed::<Vec<Raw>>().unwrap_or_else(|| {
            intake.warn(lines.at(whole.source()), format!("“{group}” is not a list."));
            Vec::new()
        });
        if group != "lists" {
            intake.expect(rows.len())?;
        } else if intake.import.stored.lists.len() + rows.len() > MAX_ITEMS {
            return Err(Refusal::TooMany);
        }
        for raw in rows {
            intake.budget.check()?;
            let why = match read_row(raw, group, intake).as_deref() {
                None => {
                    "This entry is too large or malformed, or has no id or no content, and was \
                         left out."
                        .into()
                }
                Some("") => continue,
                Some(paths) => {
                    format!("{} cannot be shown by this Hushday, but is kept.", quoted(paths))
                }
            };
            intake.warn(lines.at(raw.source()), why);
        }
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

/// Returns the fields that this release cannot read.
fn read_row(raw: Raw, group: &str, intake: &mut Intake) -> Option<String> {
    let mut fields: Fields =
        Some(raw).filter(|raw| raw.source().len() <= MAX_ROW_BYTES)?.typed().filter(is_plain)?;
    let row = Row { id: fields.get("id")?.parsed()?, json: raw.source().into() };
    Payload::check(row.json.as_bytes()).ok()?;
    let kind = match fields.get("kind").filter(|kind| !kind.is_null()) {
        Some(kind) => Some(kind.string()?),
        None => None,
    };
    let stored = &mut intake.import.stored;
    match (group, kind.as_deref()) {
        ("items", None) => {
            fields.0.retain(|(name, _)| name != "id" && !SHARING.contains(&&**name));
            intake.budget.steps(checklist_effort(&fields)).ok()?;
            let item = Item::read(&fields)?;
            let unread = item.unread.join(", ");
            intake.budget.bytes(unread.len()).ok()?;
            stored.items.push((row, item));
            return Some(unread);
        }
        ("lists", Some("list")) => stored.lists.push((row, List::read(&fields)?)),
        ("others", Some(kind)) if kind != "list" && kind != "settings" => stored.others.push(row),
        _ => return None,
    }
    Some(String::new())
}

/// Each step's tick and place is searched for among all the others, which is a fraction of a step.
fn checklist_effort(fields: &Fields) -> u64 {
    let entries = |name| fields.get(name).and_then(Raw::typed::<Fields>);
    let count = |name| entries(name).map_or(0, |entries| entries.0.len() as u64);
    count("checklist") * (count("checked") + count("checklist_order")) / 4
}

/// Whether what is checked here is what will be stored. Of two equal names the last would be, and
/// one with a slash would write into another field.
fn is_plain(fields: &Fields) -> bool {
    let mut names = BTreeSet::new();
    let is_fit = |name: &str| name.len() <= MAX_NAME_BYTES && !name.contains('/');
    fields.0.len() <= MAX_FIELDS
        && fields.0.iter().all(|(name, _)| is_fit(name) && names.insert(name))
}
