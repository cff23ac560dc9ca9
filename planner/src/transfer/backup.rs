//! Hushday's own JSON: every row's payload, without what only merging needs.

use jiff::ZonedDateTime;
use serde_json::{Map, Value};

use super::{Account, Refusal, intake::Intake, report::quoted, text::Lines};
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
    file + "\n}\n"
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
    for group in ["lists", "items", "others"] {
        let Some(whole) = file.get(group) else { continue };
        let rows = whole.typed::<Vec<Raw>>().unwrap_or_else(|| {
            intake.warn(lines.at(whole.source()), format!("“{group}” is not a list."));
            Vec::new()
        });
        intake.expect(rows.len())?;
        for row in rows {
            let why = match read_row(row, group, &mut intake.import.stored).as_deref() {
                None => {
                    "This entry is too large, or has no id or no content, and was left out.".into()
                }
                Some("") => continue,
                Some(paths) => {
                    format!("{} cannot be shown by this Hushday, but is kept.", quoted(paths))
                }
            };
            intake.warn(lines.at(row.source()), why);
        }
    }
    Ok(())
}

/// Returns the fields that this release cannot read.
fn read_row(raw: Raw, group: &str, stored: &mut Stored) -> Option<String> {
    let mut fields: Fields =
        Some(raw).filter(|raw| raw.source().len() <= MAX_ROW_BYTES)?.typed()?;
    let row = Row { id: fields.get("id")?.parsed()?, json: raw.source().into() };
    Payload::check(row.json.as_bytes()).ok()?;
    match (group, fields.get("kind").and_then(Raw::string).as_deref()) {
        ("items", None) => {
            fields.0.retain(|(name, _)| name != "id");
            let item = Item::read(&fields)?;
            let unread = item.unread.join(", ");
            stored.items.push((row, item));
            return Some(unread);
        }
        ("lists", Some("list")) => stored.lists.push((row, List::read(&fields)?)),
        ("others", Some(kind)) if kind != "list" && kind != "settings" => stored.others.push(row),
        _ => return None,
    }
    Some(String::new())
}
