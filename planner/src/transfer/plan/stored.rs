//! Sets the rows of a JSON export against an account.

use std::collections::{BTreeMap, BTreeSet, btree_map::Entry};

use jiff::Timestamp;

use super::{Pending, Planning, revived};
use crate::{
    change::Edit,
    fields::Raw,
    id::Id,
    list::List,
    transfer::{
        account::own_uid,
        backup::{Row, Stored},
        json,
        merge::{Update, Version},
        oversize::{self, ROW_BYTES},
        report::quoted,
    },
};

/// A row that the account lacks.
#[derive(Debug)]
pub(super) struct NewRow {
    row: Row,
    /// The list that replaces its own.
    list: Option<Id>,
    is_tombstone: bool,
}

impl NewRow {
    pub fn into_edit(self, now: Timestamp) -> Edit {
        // The export's clocks would lose to those of the deletion.
        let version = if self.is_tombstone { None } else { version(&self.row, self.list, now) };
        let edit = version.and_then(|version| version.into_new(&self.row));
        let edit = edit.unwrap_or_else(|| restamped(&self.row, self.list));
        if self.is_tombstone { revived(edit) } else { edit }
    }
}

fn version(row: &Row, list: Option<Id>, now: Timestamp) -> Option<Version> {
    let mut version = Version::of(row, now)?;
    list.into_iter().for_each(|list| version.set("list", list.to_string()));
    Some(version)
}

fn restamped(row: &Row, list: Option<Id>) -> Edit {
    list.into_iter().fold(row.to_edit(), |edit, list| edit.set("list", list.to_string()))
}

/// Makes one entry of those with one id, as when the exports of two devices are chosen together.
/// Without clocks, the first counts. Returns how many were left over.
fn merge_duplicates(rows: &mut Vec<Row>, now: Timestamp) -> usize {
    /// Each merge reads the entry again, and it grows with each.
    const MAX_VERSIONS: usize = 20;
    let (count, mut places) = (rows.len(), BTreeMap::new());
    for row in std::mem::take(rows) {
        match places.entry(row.id) {
            Entry::Vacant(place) => {
                place.insert((rows.len(), 1));
                rows.push(row);
            }
            Entry::Occupied(mut place) => {
                let (at, versions) = place.get_mut();
                *versions += 1;
                if *versions <= MAX_VERSIONS
                    && rows[*at].json != row.json
                    && let Some(second) = Version::of(&row, now)
                    && let Some(first) = Version::of(&rows[*at], now)
                    && let Some(merged) = first.merged_with(&second, &row)
                {
                    rows[*at] = merged;
                }
            }
        }
    }
    count - rows.len()
}

impl Planning<'_> {
    pub(super) fn stored(&mut self, stored: Stored) {
        let Stored { mut items, lists, mut others, settings, .. } = stored;
        let joined = self.stored_lists(lists);
        self.preview.known += merge_duplicates(&mut items, self.now);

        // Two items that the export holds are two, also if they have one `uid`.
        let exported: BTreeSet<_> = items.iter().map(|row| row.id).collect();
        self.learn_uids(|id| !exported.contains(&id));
        let mut planned = Vec::new();
        for row in items {
            planned.extend(self.stored_item(row, &joined));
        }
        self.learn_uids(|id| exported.contains(&id));
        self.uids.extend(planned);

        merge_duplicates(&mut others, self.now);
        for row in others {
            if self.claim(row.id) {
                self.add_row(row, None);
            } else {
                self.update(&row, None);
            }
        }
        if let Some(settings) = settings {
            self.settings(&settings);
        }
    }

    /// Returns those that the account has under another id.
    fn stored_lists(&mut self, lists: Vec<(Row, List)>) -> BTreeMap<Id, Id> {
        let names: BTreeMap<_, _> =
            lists.iter().rev().map(|(row, list)| (row.id, list.name.to_lowercase())).collect();
        let mut rows = lists.into_iter().map(|(row, _)| row).collect();
        merge_duplicates(&mut rows, self.now);
        let mut joined = BTreeMap::new();
        for row in rows {
            // Two lists that the export holds are two, also if they have one name.
            let namesake = names.get(&row.id).and_then(|name| self.lists.get(name)).copied();
            let namesake = namesake.filter(|id| !names.contains_key(id));
            if !self.claim(row.id) {
                self.update(&row, None);
            } else if let Some(id) = namesake {
                joined.insert(row.id, id);
            } else {
                self.add_row(row, None);
                self.preview.lists += 1;
            }
        }
        joined
    }

    /// Returns what another file would call the item, if it is new.
    fn stored_item(&mut self, row: Row, joined: &BTreeMap<Id, Id>) -> Option<String> {
        let [uid, list, event] = json::members(&row.json, ["uid", "list", "event"]);
        let list = list.and_then(Raw::parsed::<Id>).and_then(|list| joined.get(&list).copied());
        let (name, is_event) = (own_uid(row.id), event.and_then(Raw::typed) == Some(true));
        let has_twin = self.uids.contains(&name)
            || uid.and_then(Raw::text).is_some_and(|uid| self.uids.contains(&*uid));
        if self.account.planner.item(row.id).is_some() {
            let is_changed = self.update(&row, list);
            self.preview.known += usize::from(!is_changed);
            return None;
        }
        if has_twin || !self.claim(row.id) {
            self.preview.known += 1;
            return None;
        }
        self.count_new(is_event, || row.item());
        self.add_item_row(row, list);
        Some(name)
    }

    pub(super) fn add_row(&mut self, row: Row, list: Option<Id>) {
        let is_tombstone = self.account.payloads.contains_key(&row.id);
        self.pending.push(Pending::Stored(NewRow { row, list, is_tombstone }));
    }

    fn add_item_row(&mut self, row: Row, list: Option<Id>) {
        // At worst, each value gets a clock under a long name.
        let may_overflow =
            2 * row.json.len() + 150 * json::count_values(&row.json, ROW_BYTES) > ROW_BYTES;
        match may_overflow.then(|| oversize::split(restamped(&row, list))).flatten() {
            Some(rows) => self.add_split(row.id, rows),
            None => self.add_row(row, list),
        }
    }

    /// Takes the edits that are newer than the account's row, and says whether there are any.
    fn update(&mut self, row: &Row, list: Option<Id>) -> bool {
        let Some(stored) = self.account.payloads.get(&row.id) else { return false };
        let Some(version) = version(row, list, self.now) else { return false };
        if !self.claimed.insert(row.id) {
            return false;
        }
        match version.update(row, stored) {
            Update::Nothing => return false,
            Update::Clocks(edit) => {
                self.pending.push(Pending::Ready(edit));
                return false;
            }
            Update::Values(edit) => {
                self.pending.push(Pending::Ready(edit));
                self.updated += 1;
            }
            Update::TooLarge => return self.add_copy(row, list),
        }
        true
    }

    /// Adds the export's version of an item beside the account's, unless an import has done so.
    fn add_copy(&mut self, row: &Row, list: Option<Id>) -> bool {
        let planner = &self.account.planner;
        let Some(item) = row.item().filter(|_| planner.item(row.id).is_some()) else {
            return false;
        };
        let id = self.id("copy", &row.id.to_string());
        if planner.item(self.continuation(row.id, 1)).is_some() || !self.claim(id) {
            return false;
        }
        let title = quoted(&item.title);
        self.warn(format!(
            "{title} has no room for its newer edits, so they come as a second item."
        ));
        self.count_new(item.event, || Some(item));
        self.add_item_row(Row { id, json: row.json.clone() }, list);
        true
    }
}
