//! Sets an import against an account: what is new, and the edits that store it.

mod stored;

use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;

use self::stored::NewRow;
use super::{
    Account, Import, Preview, Sample, Warning,
    account::own_uid,
    backup::{Row, SHARING},
    draft::digest,
    oversize,
    paths::Paths,
    report::quoted,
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
    updated: usize,
    /// Lists before the items that name them.
    pending: std::vec::IntoIter<Pending>,
    now: Timestamp,
}

impl Plan {
    /// How many of the account's items and lists get newer edits from a JSON export.
    /// [`Preview::known`] does not count them.
    pub fn updated(&self) -> usize {
        self.updated
    }
}

#[derive(Debug)]
enum Pending {
    Ready(Edit),
    /// Whether the row is a tombstone comes last.
    New(Id, Box<Item>, bool),
    Stored(NewRow),
}

/// The edits, made one at a time: all at once they would take far more memory than the items.
/// Store them with [`apply_edit`](super::apply_edit).
impl Iterator for Plan {
    type Item = Edit;

    fn next(&mut self) -> Option<Edit> {
        Some(match self.pending.next()? {
            Pending::Ready(edit) => edit,
            Pending::New(id, item, false) => item.to_edit(id),
            Pending::New(id, item, true) => revived(item.to_edit(id)),
            Pending::Stored(row) => row.into_edit(self.now),
        })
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
    updated: usize,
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
        let lists = account.planner.lists();
        let mut planning = Planning {
            account,
            secret,
            now,
            preview: self.preview,
            updated: 0,
            pending: Vec::new(),
            claimed: BTreeSet::new(),
            uids: BTreeSet::new(),
            lists: lists.iter().map(|(id, list)| (list.name.to_lowercase(), *id)).collect(),
            colors: lists.iter().map(|(_, list)| list.color).collect(),
        };
        planning.claimed.insert(planning.id("settings", ""));
        planning.stored(self.stored);
        for (position, draft) in self.drafts.into_iter().enumerate() {
            planning.draft(draft.item, &draft.list, position);
        }
        let Planning { preview, updated, pending, .. } = planning;
        Plan { preview, updated, pending: pending.into_iter(), now }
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

    fn learn_uids(&mut self, is_wanted: impl Fn(Id) -> bool) {
        let items = self.account.planner.items().filter(|(id, _)| is_wanted(*id));
        self.uids
            .extend(items.flat_map(|(id, item)| item.uid.clone().into_iter().chain([own_uid(id)])));
    }

    /// `item` is asked for only while samples are lacking.
    fn count_new(&mut self, is_event: bool, item: impl FnOnce() -> Option<Item>) {
        let preview = &mut self.preview;
        *(if is_event { &mut preview.events } else { &mut preview.tasks }) += 1;
        if preview.samples.len() < SAMPLES {
            preview.samples.extend(item().map(|item| Sample {
                event: item.event,
                start: item.start.as_ref().map(ToString::to_string),
                repeats: item.is_series(),
                title: item.title,
            }));
        }
    }

    fn warn(&mut self, message: String) {
        self.preview.add_warning(|| Warning { file: "This import".into(), line: None, message });
    }

    fn draft(&mut self, mut item: Item, list: &str, position: usize) {
        let uid = item.uid.as_deref().unwrap_or_default();
        let (id, seed) = (self.id("item", uid), self.id("seed", uid));
        if !self.uids.insert(own_uid(id)) || self.uids.contains(uid) || !self.claim(id) {
            self.preview.known += 1;
            return;
        }
        self.count_new(item.event, || Some(item.clone()));
        item.list = (!list.is_empty()).then(|| self.list(list));
        let item = Box::new(item.created(self.now, position, seed));
        match oversize::may_overflow(&item).then(|| oversize::split(item.to_edit(id))).flatten() {
            Some(rows) => self.add_split(id, rows),
            None => {
                self.pending.push(Pending::New(id, item, self.account.payloads.contains_key(&id)))
            }
        }
    }

    fn continuation(&self, id: Id, number: usize) -> Id {
        self.id("continued", &format!("{id}/{number}"))
    }

    /// Stores the item `id` in the rows that [`oversize::split`] gave.
    fn add_split(&mut self, id: Id, rows: Vec<Paths>) {
        if let [first, _, ..] = &rows[..] {
            let title = quoted(first.get("title").and_then(|title| title.as_str()).unwrap_or(""));
            self.warn(format!("{title} is too large for one item, and is continued in another."));
        }
        for (number, paths) in rows.into_iter().enumerate() {
            let id = if number == 0 { id } else { self.continuation(id, number) };
            if number == 0 || self.claim(id) {
                self.preview.tasks += usize::from(number > 0);
                self.add_row(Row::new(id, paths.into_iter().collect()), None);
            }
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
