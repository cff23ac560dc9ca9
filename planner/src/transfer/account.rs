//! The rows that an import is set against, and that an export is made from.

use std::collections::{BTreeMap, BTreeSet};

use jiff::ZonedDateTime;
use serde::{Deserialize, Serialize};

use super::{backup, csv, ical};
use crate::{Planner, fields::Fields, id::Id, item::Item};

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

    /// The whole of a file.
    pub fn export(&self, kind: Export, now: &ZonedDateTime) -> String {
        match kind {
            Export::Json => backup::write(self, now),
            Export::Ics => ical::write(&self.outgoing(), now),
            Export::Csv => csv::write(&self.outgoing()),
        }
    }

    /// Whether the row is what a deleted item or list, or an undone creation, leaves behind.
    pub(super) fn is_tombstone(&self, id: Id) -> bool {
        if self.planner.item(id).is_some() || self.planner.list(id).is_some() {
            return false;
        }
        let json = self.payloads.get(&id).and_then(|json| str::from_utf8(json).ok());
        json.and_then(Fields::parse).is_some_and(|fields| {
            let kind = fields.get("kind").filter(|kind| !kind.is_null());
            kind.is_none_or(|kind| kind.text().as_deref() == Some("list"))
        })
    }

    fn outgoing(&self) -> Vec<Outgoing<'_>> {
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
