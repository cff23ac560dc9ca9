//! The replica: a collection's rows in memory. It does no I/O.

mod claim;
mod edit;
mod index;
mod local_only;
mod repair;
mod row;
mod tombstones;

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use planner::{
    Planner,
    id::Id,
    payload::{Payload, Writer},
};
use serde::{Deserialize, Serialize};

use self::index::Index;
pub(crate) use self::{
    claim::claimed_copy,
    local_only::{REFUSED_TEXT_KIND, is_refused_text},
    repair::BLANK,
    row::{Content, Json, Remote, Row},
};
use super::last_pushes::LastPushes;

/// How many rows are opened, read or sealed between two pauses: about 10 ms of work.
pub(crate) const ROWS_PER_SLICE: usize = 500;

/// The rows, and the bookkeeping of what the disk, the server and the listener lack of them.
pub(super) struct Replica {
    /// Changed only through [`Self::update`] and [`Self::load`], which keep the rest in step.
    pub rows: BTreeMap<Id, Row>,
    pub index: Index,
    pub position: Position,
    /// Counts changes to any row's `remote`. A sync compares it across each wait, to notice that
    /// another tab's sync has come in through the disk.
    pub remote_version: u64,
    /// The digest of the server's rows, and the `remote_version` that it was worked out for.
    pub cached_digest: Option<(u64, [u8; 32])>,
    /// What the disk lacks.
    pub dirty: Dirty,
    /// Rows with an edit from this tab that is on neither the disk nor the server.
    pub unsaved: BTreeSet<Id>,
    /// Rows that the listener has not been told of.
    pub changed: Vec<Id>,
    /// A shared item has changed since its copy was last checked.
    pub copies_stale: bool,
    /// The rows of a push that is under way or got no answer, which the server may have.
    pub in_flight: BTreeSet<Id>,
    /// The stubs that this tab has sent. The first release's client answers a stub with the whole
    /// tombstone, and the two must not go on for ever.
    sent_stubs: BTreeMap<Id, Json>,
    planner: Rc<RefCell<Planner>>,
    /// The generation of the current key.
    generation: u32,
    writer: Writer,
}

/// How far this device has followed the server. It is stored with each record.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Position {
    pub seq: u64,
    /// This device has had the rows at least once.
    pub fetched: bool,
    /// The last pull did not match its head, so the next must fetch everything.
    #[serde(rename = "doubted")]
    pub head_mismatch: bool,
    #[serde(default, skip_serializing_if = "LastPushes::is_empty")]
    pub pushes: LastPushes,
    /// The highest number of a push that it has seen. Unlike `seq`, no restore takes it back.
    #[serde(default)]
    pub highest_push: u64,
}

/// The changes that are still to be written to the disk.
#[derive(Default)]
pub(super) struct Dirty {
    /// Each row, and whether its `remote` is among what changed.
    pub rows: BTreeMap<Id, bool>,
    pub position: bool,
}

impl Dirty {
    pub fn add(&mut self, id: Id, remote_changed: bool) {
        *self.rows.entry(id).or_default() |= remote_changed;
    }
}

impl Replica {
    pub fn new(planner: Rc<RefCell<Planner>>, generation: u32, writer: Writer) -> Self {
        Self {
            rows: BTreeMap::new(),
            index: Index::default(),
            position: Position::default(),
            remote_version: 0,
            cached_digest: None,
            dirty: Dirty::default(),
            unsaved: BTreeSet::new(),
            changed: Vec::new(),
            // So that the first sync after an unlock checks the copies.
            copies_stale: true,
            in_flight: BTreeSet::new(),
            sent_stubs: BTreeMap::new(),
            planner,
            generation,
            writer,
        }
    }

    /// Forgets every row, and empties the planner.
    pub fn clear(&mut self) {
        self.planner.take();
        let empty = Self::new(self.planner.clone(), self.generation, self.writer.clone());
        // The version moves on, so that a sync under way sends nothing more.
        *self = Self { remote_version: self.remote_version + 1, ..empty };
    }

    /// Sets the generation of the current key, which queues the rows under older ones for a push.
    pub fn set_generation(&mut self, generation: u32) {
        self.generation = generation;
        for (id, row) in &self.rows {
            self.index.update(*id, row, generation);
        }
    }

    pub fn set_position(&mut self, seq: u64, pushes: LastPushes, head_mismatch: bool) {
        let highest_push = self.position.highest_push.max(pushes.latest());
        let position = Position { seq, fetched: true, head_mismatch, pushes, highest_push };
        self.dirty.position |= self.position != position;
        self.position = position;
    }

    /// Changes a row, which is then to be stored.
    pub fn update(&mut self, id: Id, change: impl FnOnce(&mut Row)) {
        let remote_changed = self.put(id, change);
        self.dirty.add(id, remote_changed);
    }

    /// Takes note that the disk holds none of this.
    pub fn mark_all_dirty(&mut self) {
        self.dirty.rows.clear();
        self.dirty.rows.extend(self.rows.keys().map(|id| (*id, true)));
        self.dirty.position = true;
        self.unsaved.extend(self.index.only_on_device());
    }

    /// Takes in a row from the disk, where another tab may have written it.
    pub fn load(&mut self, id: Id, stored: Row) {
        let dirty = self.dirty.rows.get(&id).copied();
        self.put(id, |row| match dirty {
            // The other tab had to read all that this one stored before it could write.
            None => *row = stored,
            // Both tabs changed the row. It stays dirty, so the merge is written next.
            Some(remote_changed) => {
                stored.merged.iter().for_each(|theirs| row.merge(theirs, false));
                row.needs_push |= stored.needs_push;
                row.needs_publish |= stored.needs_publish;
                row.set_remote(if remote_changed { row.remote.clone() } else { stored.remote });
            }
        });
    }

    /// Keeps all that is derived from a row in step. Returns whether its `remote` changed.
    fn put(&mut self, id: Id, change: impl FnOnce(&mut Row)) -> bool {
        let row = self.rows.entry(id).or_default();
        let before = row.clone();
        change(row);
        self.index.update(id, row, self.generation);
        // An edit that the server has is saved, even if the disk refuses it.
        if !row.needs_push && row.remote.is_some() {
            self.unsaved.remove(&id);
        }
        let remote_changed = row.remote != before.remote;
        self.remote_version += u64::from(remote_changed);
        if let Some(json) = row.merged.as_ref().filter(|_| row.merged != before.merged) {
            let planner = &mut *self.planner.borrow_mut();
            // Asked before and after, since an item that has stopped being shared needs work too.
            let has_copy =
                |planner: &Planner| planner.item(id).is_some_and(|item| item.activity_id.is_some());
            self.copies_stale |= before.merged.is_some() && has_copy(planner);
            // It has passed `Payload::check`, which asks more than the planner does.
            let _ = planner.put(id, json);
            self.copies_stale = self.copies_stale || has_copy(planner);
            self.changed.push(id);
            // Tested first because it is cheap, where `stub` parses the row.
            let is_shown = planner.item(id).is_some() || planner.list(id).is_some();
            let is_own_stub =
                || self.sent_stubs.get(&id).is_some_and(|stub| is_same_deletion(stub, json));
            if !is_shown && row.stub().is_some() && !is_own_stub() {
                self.index.tombstones.insert(id);
            } else {
                self.index.tombstones.remove(&id);
            }
            // If it is no longer shared, whoever shares it next makes the copy.
            row.needs_publish = row.needs_publish
                && planner.item(id).is_some_and(|item| claimed_copy(item).is_some());
        }
        self.copies_stale |= row.needs_publish;
        remote_changed
    }
}

/// Whether `tombstone` only spells out what `stub` says. A later deletion of the row says more.
fn is_same_deletion(stub: &[u8], tombstone: &[u8]) -> bool {
    let both = Payload::parse(stub).ok().zip(Payload::parse(tombstone).ok());
    both.is_some_and(|(stub, tombstone)| stub.outlasts(&tombstone))
}
