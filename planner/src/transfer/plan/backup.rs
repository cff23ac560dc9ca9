//! Plans the rows of a JSON export, which keep their ids and merge with the account's rows.

use std::collections::{BTreeMap, BTreeSet, btree_map::Entry};

use jiff::Timestamp;

use super::{
    builder::PlanBuilder,
    pending::{PendingEdit, clocked_entry, restamped},
};
use crate::{
    fields::Raw,
    id::Id,
    list::List,
    transfer::{
        WarningKind,
        account::own_uid,
        backup::{BackupRows, Row},
        json,
        merge::{ClockedEntry, Update},
        oversize::{self, ROW_BYTES},
        warning::excerpt,
    },
};

/// Makes one entry of those with one id, as when the exports of two devices are chosen together.
/// Without clocks, the first counts. Returns how many were left over.
fn merge_duplicates(rows: &mut Vec<Row>, now: Timestamp) -> usize {
    /// Each merge reads the entry again, and it grows with each.
    const MAX_VERSIONS: usize = 20;
    let (count, mut indices) = (rows.len(), BTreeMap::new());
    for row in std::mem::take(rows) {
        match indices.entry(row.id) {
            Entry::Vacant(index) => {
                index.insert((rows.len(), 1));
                rows.push(row);
            }
            Entry::Occupied(mut index) => {
                let (at, versions) = index.get_mut();
                *versions += 1;
                if *versions <= MAX_VERSIONS
                    && rows[*at].json != row.json
                    && let Some(second) = ClockedEntry::of(&row, now)
                    && let Some(first) = ClockedEntry::of(&rows[*at], now)
                    && let Some(merged) = first.merged_with(&second, &row)
                {
                    rows[*at] = merged;
                }
            }
        }
    }
    count - rows.len()
}

impl PlanBuilder<'_> {
    pub(super) fn add_backup(&mut self, backup: BackupRows) {
        let BackupRows { mut items, lists, mut others, settings, .. } = backup;
        let joined = self.add_backup_lists(lists);
        self.report.known += merge_duplicates(&mut items, self.now);

        // Two items that the export holds are two, also if they have one `uid`.
        let exported: BTreeSet<_> = items.iter().map(|row| row.id).collect();
        self.add_account_uids(|id| !exported.contains(&id));
        let mut planned = Vec::new();
        for row in items {
            planned.extend(self.add_backup_item(row, &joined));
        }
        self.add_account_uids(|id| exported.contains(&id));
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
            self.add_settings(&settings);
        }
    }

    /// Plans the lists. For each that joins a list of the same name, returns that list's id.
    fn add_backup_lists(&mut self, lists: Vec<(Row, List)>) -> BTreeMap<Id, Id> {
        let names: BTreeMap<_, _> =
            lists.iter().rev().map(|(row, list)| (row.id, list.name.to_lowercase())).collect();
        let mut rows = lists.into_iter().map(|(row, _)| row).collect();
        merge_duplicates(&mut rows, self.now);
        let mut joined = BTreeMap::new();
        for row in rows {
            // Two lists that the export holds are two, also if they have one name.
            let same_name = names.get(&row.id).and_then(|name| self.lists.get(name)).copied();
            let same_name = same_name.filter(|id| !names.contains_key(id));
            if !self.claim(row.id) {
                self.update(&row, None);
            } else if let Some(id) = same_name {
                joined.insert(row.id, id);
            } else {
                self.add_row(row, None);
                self.report.lists += 1;
            }
        }
        joined
    }

    /// Plans one item. If it is new, returns the UID that it has in an iCalendar or CSV export.
    fn add_backup_item(&mut self, row: Row, joined: &BTreeMap<Id, Id>) -> Option<String> {
        let [uid, list, event] = json::members(&row.json, ["uid", "list", "event"]);
        let list = list.and_then(Raw::parsed::<Id>).and_then(|list| joined.get(&list).copied());
        let (name, is_event) = (own_uid(row.id), event.and_then(Raw::typed) == Some(true));
        let is_duplicate = self.uids.contains(&name)
            || uid.and_then(Raw::text).is_some_and(|uid| self.uids.contains(&*uid));
        if self.account.planner.item(row.id).is_some() {
            let is_changed = self.update(&row, list);
            self.report.known += usize::from(!is_changed);
            return None;
        }
        if is_duplicate || !self.claim(row.id) {
            self.report.known += 1;
            return None;
        }
        self.count_new(is_event, || row.item());
        self.add_item_row(row, list);
        Some(name)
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
        let Some(payload) = self.account.payloads.get(&row.id) else { return false };
        let Some(entry) = clocked_entry(row, list, self.now) else { return false };
        if !self.claimed.insert(row.id) {
            return false;
        }
        match entry.update(row, payload) {
            Update::Nothing => return false,
            Update::Clocks(edit) => {
                self.pending.push(PendingEdit::Ready(edit));
                return false;
            }
            Update::Values(edit) => {
                self.pending.push(PendingEdit::Ready(edit));
                self.report.updated += 1;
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
        if planner.item(self.continuation_id(row.id, 1)).is_some() || !self.claim(id) {
            return false;
        }
        self.warn(WarningKind::EditsInSecondItem { title: excerpt(&item.title) });
        self.count_new(item.event, || Some(item));
        self.add_item_row(Row { id, json: row.json.clone() }, list);
        true
    }
}
