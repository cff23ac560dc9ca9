//! Writes the JSON export.

use jiff::ZonedDateTime;
use serde_json::{Map, Value};

use super::{FORMAT, MERGE_FIELDS, VERSION};
use crate::{
    id::Id,
    transfer::{Account, account::kind_of, file_limit::FileLimit},
};

/// Writes an account's rows as JSON, each group in the user's order.
pub(in crate::transfer) struct JsonWriter<'a> {
    account: &'a Account,
    lists: Vec<Id>,
    items: Vec<Id>,
    others: Vec<Id>,
}

impl<'a> JsonWriter<'a> {
    pub fn new(account: &'a Account) -> Self {
        let planner = &account.planner;
        let lists = planner.lists().into_iter().map(|(id, _)| id).collect();
        let mut items: Vec<_> = planner.items().map(|(id, item)| (&item.order, id)).collect();
        items.sort_unstable();
        let others = account.payloads.iter().filter(|(id, json)| {
            planner.item(**id).is_none()
                && kind_of(json).is_some_and(|kind| kind != "list" && kind != "settings")
        });
        let others = others.map(|(id, _)| *id).collect();
        Self { account, lists, items: items.into_iter().map(|(_, id)| id).collect(), others }
    }

    /// How many rows there are beside the lists and settings, which every file repeats.
    pub fn entries(&self) -> usize {
        self.items.len() + self.others.len()
    }

    /// A file with the entries after the first `skipped`, and how many it holds.
    pub fn write(
        &self,
        skipped: usize,
        limit: FileLimit,
        has_clocks: bool,
        now: &ZonedDateTime,
    ) -> (String, usize) {
        let settings = serde_json::to_string(self.account.planner.settings()).unwrap_or_default();
        // `format` comes first, since an export is recognised by its first bytes.
        let mut file = format!(
            "{{\n\"format\": \"{FORMAT}\",\n\"version\": {VERSION},\n\
             \"exported_at\": \"{:.0}\",\n\"settings\": {settings}",
            now.timestamp()
        );
        let items = self.items.get(skipped..).unwrap_or_default();
        let others = self.others.get(skipped.saturating_sub(self.items.len())..);
        let groups =
            [("lists", &*self.lists), ("items", items), ("others", others.unwrap_or_default())];
        let mut written = 0;
        for (name, ids) in groups {
            file.extend([",\n\"", name, "\": ["]);
            for (at, id) in ids.iter().enumerate() {
                if !limit.has_room(file.len(), written) {
                    break;
                }
                file.extend([if at == 0 { "\n" } else { ",\n" }, &self.entry(*id, has_clocks)]);
                written += usize::from(name != "lists");
            }
            file += "\n]";
        }
        (file + "\n}\n", written)
    }

    fn entry(&self, id: Id, has_clocks: bool) -> String {
        let json = self.account.payloads.get(&id).map_or(&[][..], |json| json);
        let mut fields: Map<_, _> = serde_json::from_slice(json).unwrap_or_default();
        fields.retain(|name, value| {
            !value.is_null() && (has_clocks || !MERGE_FIELDS.contains(&&**name))
        });
        fields.insert("id".into(), id.to_string().into());
        // Unescaped, it would be read as a byte order mark and dropped.
        Value::from(fields).to_string().replace('\u{feff}', "\\ufeff")
    }
}
