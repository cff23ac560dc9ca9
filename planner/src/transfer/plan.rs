//! Sets an import against an account: what is new, and the edits that store it.

use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;

use super::{
    Account, Import, Preview, Sample,
    account::own_uid,
    backup::{Row, SHARING},
    draft::digest,
};
use crate::{
    change::Edit,
    id::Id,
    item::Item,
    list::{Color, List},
    order,
    settings::Settings,
};

const SAMPLES: usize = 5;

/// An import that is ready to be made.
#[derive(Debug)]
pub struct Plan {
    /// What it will do.
    pub preview: Preview,
    /// Lists before the items that name them.
    pending: std::vec::IntoIter<Pending>,
}

#[derive(Debug)]
enum Pending {
    Ready(Edit),
    /// Whether the row is a tombstone comes last.
    New(Id, Box<Item>, bool),
    /// With the list that replaces its own.
    Stored(Row, Option<Id>, bool),
}

/// The edits, made one at a time: all at once they would take far more memory than the items.
impl Iterator for Plan {
    type Item = Edit;

    fn next(&mut self) -> Option<Edit> {
        let (edit, is_buried) = match self.pending.next()? {
            Pending::Ready(edit) => (edit, false),
            Pending::New(id, item, is_buried) => (item.to_edit(id), is_buried),
            Pending::Stored(row, None, is_buried) => (row.to_edit(), is_buried),
            Pending::Stored(row, Some(list), is_buried) => {
                (row.to_edit().set("list", list.to_string()), is_buried)
            }
        };
        Some(if is_buried { revived(edit) } else { edit })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pending.size_hint()
    }
}

impl ExactSizeIterator for Plan {}

/// What was deleted for ever comes back by being imported again. The tombstone may be of another
/// kind of row.
fn revived(mut edit: Edit) -> Edit {
    let cleared = ["purged", "trashed_at", "kind"].into_iter().chain(SHARING);
    edit.writes.splice(..0, cleared.map(|path| (path.into(), None)));
    edit
}

struct Planning<'a> {
    account: &'a Account,
    secret: Id,
    now: Timestamp,
    preview: Preview,
    pending: Vec<Pending>,
    /// The rows that are spoken for.
    claimed: BTreeSet<Id>,
    /// Of the account's items and of those planned so far.
    uids: BTreeSet<String>,
    /// By their names in lower case.
    lists: BTreeMap<String, Id>,
    colors: Vec<Color>,
}

impl Import {
    /// Leaves out what `account` already has. Rows get their ids from `secret`, which is the same
    /// on all the account's devices, so two that import one file make the same rows.
    pub fn plan(self, account: &Account, secret: Id, now: Timestamp) -> Plan {
        let (planner, lists) = (&account.planner, account.planner.lists());
        let uids = planner.items().flat_map(|(id, item)| [Some(own_uid(id)), item.uid.clone()]);
        let mut planning = Planning {
            account,
            secret,
            now,
            preview: self.preview,
            pending: Vec::new(),
            claimed: BTreeSet::new(),
            uids: uids.flatten().collect(),
            lists: lists.iter().map(|(id, list)| (list.name.to_lowercase(), *id)).collect(),
            colors: lists.iter().map(|(_, list)| list.color).collect(),
        };
        planning.claimed.insert(planning.id("settings", ""));
        let merged = planning.stored_lists(self.stored.lists);
        for (row, item) in self.stored.items {
            if planning.is_new(row.id, &item) {
                let list = item.list.and_then(|list| merged.get(&list).copied());
                let is_buried = account.payloads.contains_key(&row.id);
                planning.pending.push(Pending::Stored(row, list, is_buried));
            }
        }
        for row in self.stored.others {
            if planning.claim(row.id) {
                let is_buried = account.payloads.contains_key(&row.id);
                planning.pending.push(Pending::Stored(row, None, is_buried));
            }
        }
        if let Some(settings) = self.stored.settings {
            planning.settings(&settings);
        }
        for (position, draft) in self.drafts.into_iter().enumerate() {
            planning.draft(draft.item, &draft.list, position);
        }
        Plan { preview: planning.preview, pending: planning.pending.into_iter() }
    }
}

impl Planning<'_> {
    fn id(&self, purpose: &str, name: &str) -> Id {
        digest(&[&self.secret.0, purpose.as_bytes(), name.as_bytes()])
    }

    /// Whether the row may be written. A file chooses its own ids, so each is given out only once,
    /// and one that the account has only if it is a tombstone.
    fn claim(&mut self, id: Id) -> bool {
        let is_free = !self.account.payloads.contains_key(&id) || self.account.is_tombstone(id);
        is_free && self.claimed.insert(id)
    }

    /// Counts the item as new or as known.
    fn is_new(&mut self, id: Id, item: &Item) -> bool {
        let is_known = !self.uids.insert(own_uid(id))
            || item.uid.as_ref().is_some_and(|uid| self.uids.contains(uid))
            || !self.claim(id);
        let preview = &mut self.preview;
        match (is_known, item.event) {
            (true, _) => preview.known += 1,
            (false, true) => preview.events += 1,
            (false, false) => preview.tasks += 1,
        }
        if !is_known && preview.samples.len() < SAMPLES {
            preview.samples.push(Sample {
                title: item.title.clone(),
                event: item.event,
                start: item.start.as_ref().map(ToString::to_string),
                repeats: item.is_series(),
            });
        }
        !is_known
    }

    fn draft(&mut self, mut item: Item, list: &str, position: usize) {
        let uid = item.uid.as_deref().unwrap_or_default();
        let (id, seed) = (self.id("item", uid), self.id("seed", uid));
        if self.is_new(id, &item) {
            item.list = (!list.is_empty()).then(|| self.list(list));
            let item = Box::new(item.created(self.now, position, seed));
            self.pending.push(Pending::New(id, item, self.account.payloads.contains_key(&id)));
        }
    }

    fn list(&mut self, name: &str) -> Id {
        let key = name.to_lowercase();
        if let Some(id) = self.lists.get(&key) {
            return *id;
        }
        let id = self.id("list", &key);
        self.lists.insert(key, id);
        // An earlier import may have made it, and the user renamed it since.
        if self.claim(id) {
            let unused = Color::ALL.into_iter().find(|color| !self.colors.contains(color));
            let color = unused.unwrap_or(Color::ALL[self.colors.len() % Color::ALL.len()]);
            let list =
                List { name: name.into(), color, order: order::at(self.now, self.colors.len()) };
            self.colors.push(color);
            self.add_list(list.to_edit(id));
        }
        id
    }

    fn add_list(&mut self, edit: Edit) {
        let is_buried = self.account.payloads.contains_key(&edit.id);
        self.pending.push(Pending::Ready(if is_buried { revived(edit) } else { edit }));
        self.preview.lists += 1;
    }

    /// Returns those that the account has under another id.
    fn stored_lists(&mut self, lists: Vec<(Row, List)>) -> BTreeMap<Id, Id> {
        let mut merged = BTreeMap::new();
        for (row, list) in lists {
            if !self.claim(row.id) {
                continue;
            }
            match self.lists.get(&list.name.to_lowercase()) {
                Some(id) => drop(merged.insert(row.id, *id)),
                None => self.add_list(row.to_edit()),
            }
        }
        merged
    }

    /// An account whose preferences were ever changed keeps them.
    fn settings(&mut self, settings: &Settings) {
        let planner = &self.account.planner;
        if *planner.settings() == Settings::default() {
            let change =
                planner.change_settings(self.id("settings", ""), |own| *own = settings.clone());
            self.preview.settings = !change.is_empty();
            self.pending.extend(change.into_iter().map(Pending::Ready));
        }
    }
}
