//! The rows that an import is set against, and that an export is made from.

use std::collections::{BTreeMap, BTreeSet};

use jiff::ZonedDateTime;
use serde::{Deserialize, Serialize};

use super::{backup, csv, exporter::FileLimit, ical, json};
use crate::{Planner, id::Id, item::Item};

/// A copy of an account's rows. It keeps each payload whole, so that an export also holds the
/// fields that this release does not know.
#[derive(Debug, Default)]
pub struct Account {
    pub(super) planner: Planner,
    pub(super) payloads: BTreeMap<Id, Box<[u8]>>,
}

/// A kind of export.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Export {
    /// Everything, without loss.
    Json,
    /// Events and tasks, for other calendars.
    Ics,
    /// One row for each item, for spreadsheets.
    Csv,
}

/// An item outside the Trash, with what a file needs beside it.
pub(super) struct Outgoing<'a> {
    pub item: &'a Item,
    pub uid: String,
    pub list: &'a str,
}

/// What a file calls an item that was made here.
pub(super) fn own_uid(id: Id) -> String {
    format!("{id}@hushday")
}

/// A payload's `kind`, which is empty if it is no text. An item has none.
pub(super) fn kind_of(payload: &[u8]) -> Option<String> {
    let [kind] = json::members(str::from_utf8(payload).ok()?, ["kind"]);
    kind.filter(|kind| !kind.is_null()).map(|kind| kind.string().unwrap_or_default())
}

impl Account {
    /// Replaces the row `id`. One that is not a JSON object is left out.
    pub fn put(&mut self, id: Id, json: &[u8]) {
        if self.planner.put(id, json).is_ok() {
            self.payloads.insert(id, json.into());
        }
    }

    /// The typed picture of the rows.
    pub fn planner(&self) -> &Planner {
        &self.planner
    }

    /// One file, however large, with the content alone. The app uses [`super::Exporter`].
    pub fn export(&self, kind: Export, now: &ZonedDateTime) -> String {
        match kind {
            Export::Json => backup::Outline::of(self).write(0, FileLimit::NONE, false, now).0,
            Export::Ics => ical::write(&self.outgoing(), FileLimit::NONE, now).0,
            Export::Csv => csv::write(&self.outgoing(), FileLimit::NONE).0,
        }
    }

    /// Whether the row is what a deleted item or list, or an undone creation, leaves behind.
    pub(super) fn is_tombstone(&self, id: Id) -> bool {
        if self.planner.item(id).is_some() || self.planner.list(id).is_some() {
            return false;
        }
        self.payloads.get(&id).is_some_and(|json| kind_of(json).is_none_or(|kind| kind == "list"))
    }

    pub(super) fn outgoing(&self) -> Vec<Outgoing<'_>> {
        let mut items: Vec<_> =
            self.planner.items().filter(|(_, item)| item.trashed_at.is_none()).collect();
        items.sort_by_key(|(id, item)| (&item.order, *id));
        let mut used = BTreeSet::new();
        let outgoing = items.into_iter().map(|(id, item)| {
            let uid = item.uid.as_ref().filter(|uid| used.insert(*uid));
            let list = item.list.and_then(|list| self.planner.list(list));
            Outgoing {
                item,
                uid: uid.cloned().unwrap_or_else(|| own_uid(id)),
                list: list.map_or("", |list| &list.name),
            }
        });
        outgoing.collect()
    }
}
