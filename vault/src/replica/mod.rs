//! The device's copy of the account, in memory: the planner, the outbox and the server's rows.

mod edit;
mod index;
mod row;
mod tombstones;

use std::collections::{BTreeMap, BTreeSet};

use planner::{Planner, id::Id, payload::Writer};
use serde::{Deserialize, Serialize};

pub(crate) use self::row::{Content, Held, Json, Row};
use self::{index::Index, tombstones::is_answer_to};
use crate::{last_pushes::LastPushes, sharing::claim};

/// How many rows are opened, read or sealed between two pauses: about 10 ms of work.
pub(crate) const ROWS_PER_SLICE: usize = 500;

pub(crate) struct Replica {
    pub planner: Planner,
    pub rows: BTreeMap<Id, Row>,
    pub index: Index,
    pub position: Position,
    /// Counts changes to what the server is known to hold.
    pub held_version: u64,
    /// The digest of that, and the version that it was worked out for.
    pub digest: Option<(u64, [u8; 32])>,
    /// What the disk lacks.
    pub unstored: Unstored,
    /// Rows with an edit from this tab that is on neither the disk nor the server.
    pub unsaved: BTreeSet<Id>,
    /// Rows that the listener has not been told of.
    pub changed: Vec<Id>,
    /// A shared item has changed since its copy was last checked.
    pub copies_stale: bool,
    /// The rows of a push that is under way or got no answer, which the server may have.
    pub unanswered: BTreeSet<Id>,
    /// The stubs that this tab has sent. The first release's client answers a stub with the whole
    /// tombstone, and the two must not go on for ever.
    stubbed: BTreeMap<Id, Json>,
    generation: u32,
    writer: Writer,
}

/// How far this device has followed the server.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Position {
    pub seq: u64,
    pub fetched: bool,
    /// The last pull did not match its head, so the next must fetch everything.
    pub doubted: bool,
    #[serde(default, skip_serializing_if = "LastPushes::is_empty")]
    pub pushes: LastPushes,
    /// The highest number of a push that it has seen. Unlike `seq`, no restore takes it back.
    #[serde(default)]
    pub highest_push: u64,
}

#[derive(Default)]
pub(crate) struct Unstored {
    /// Each row, and whether the server's version of it is among the news.
    pub rows: BTreeMap<Id, bool>,
    pub position: bool,
}

impl Unstored {
    pub fn add(&mut self, id: Id, held_changed: bool) {
        *self.rows.entry(id).or_default() |= held_changed;
    }
}

impl Replica {
    pub fn new(generation: u32, writer: Writer) -> Self {
        Self {
            planner: Planner::default(),
            rows: BTreeMap::new(),
            index: Index::default(),
            position: Position::default(),
            held_version: 0,
            digest: None,
            unstored: Unstored::default(),
            unsaved: BTreeSet::new(),
            changed: Vec::new(),
            copies_stale: true,
            unanswered: BTreeSet::new(),
            stubbed: BTreeMap::new(),
            generation,
            writer,
        }
    }

    /// The version moves on, so that a sync under way sends nothing more.
    pub fn clear(&mut self) {
        let held_version = self.held_version + 1;
        *self = Self { held_version, ..Self::new(self.generation, self.writer.clone()) };
    }

    pub fn set_generation(&mut self, generation: u32) {
        self.generation = generation;
        for (id, row) in &self.rows {
            self.index.update(*id, row, generation);
        }
    }

    pub fn move_to(&mut self, seq: u64, pushes: LastPushes, doubted: bool) {
        let highest_push = self.position.highest_push.max(pushes.latest());
        let position = Position { seq, fetched: true, doubted, pushes, highest_push };
        self.unstored.position |= self.position != position;
        self.position = position;
    }

    /// Changes a row, which is then to be stored.
    pub fn update(&mut self, id: Id, change: impl FnOnce(&mut Row)) {
        let held_changed = self.put(id, change);
        self.unstored.add(id, held_changed);
    }

    /// Takes note that the disk holds none of this.
    pub fn mark_all_unstored(&mut self) {
        self.unstored =
            Unstored { rows: self.rows.keys().map(|id| (*id, true)).collect(), position: true };
        self.unsaved.extend(self.index.only_here());
    }

    /// Takes in a row from the disk, where another tab may have written it.
    pub fn load(&mut self, id: Id, stored: Row) {
        let unstored = self.unstored.rows.get(&id).copied();
        self.put(id, |row| match unstored {
            None => *row = stored,
            Some(held_changed) => {
                stored.view.iter().for_each(|view| row.merge(view, false));
                row.waiting |= stored.waiting;
                row.publish |= stored.publish;
                row.hold(if held_changed { row.held.clone() } else { stored.held });
            }
        });
    }

    /// Keeps all that is derived from a row in step. Returns whether the server's version changed.
    fn put(&mut self, id: Id, change: impl FnOnce(&mut Row)) -> bool {
        let row = self.rows.entry(id).or_default();
        let before = row.clone();
        change(row);
        self.index.update(id, row, self.generation);
        if !row.waiting && row.held.is_some() {
            self.unsaved.remove(&id);
        }
        let held_changed = row.held != before.held;
        self.held_version += u64::from(held_changed);
        if let Some(view) = row.view.as_ref().filter(|_| row.view != before.view) {
            let has_copy =
                |planner: &Planner| planner.item(id).is_some_and(|item| item.activity_id.is_some());
            self.copies_stale |= before.view.is_some() && has_copy(&self.planner);
            // A view has passed `Payload::check`, which asks more than the planner does.
            let _ = self.planner.put(id, view);
            self.copies_stale = self.copies_stale || has_copy(&self.planner);
            self.changed.push(id);
            let is_shown = self.planner.item(id).is_some() || self.planner.list(id).is_some();
            let is_answer = || self.stubbed.get(&id).is_some_and(|stub| is_answer_to(stub, view));
            if !is_shown && row.stub().is_some() && !is_answer() {
                self.index.tombstones.insert(id);
            } else {
                self.index.tombstones.remove(&id);
            }
            // Whoever shares it next makes the copy.
            row.publish =
                row.publish && self.planner.item(id).is_some_and(|item| claim(item).is_some());
        }
        self.copies_stale |= row.publish;
        held_changed
    }
}
