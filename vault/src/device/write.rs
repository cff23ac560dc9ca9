//! Writing what the disk lacks, in one transaction.

use std::collections::BTreeSet;

use planner::id::Id;
use protocol::Bytes;
use shared_crypto::DataKey;

use super::{
    Header,
    record::{Notes, Record},
};
use crate::{
    Event, Vault,
    ports::{Commit, StoreError},
    replica::{ROWS_PER_SLICE, Row, Unstored},
    unlocked::State,
};

/// A record ends with the row that takes it past this.
const RECORD_BYTES: usize = 256 * 1024;

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Everything,
    /// Only the user's edits, which may fit on a disk that has no room for the rest.
    Edits,
}

/// One write, as of one moment.
struct Plan {
    key: DataKey,
    header: Header,
    expected: Option<String>,
    remove: Vec<u32>,
    records: Vec<(u32, Record)>,
    /// To be put back if the write fails.
    taken: Unstored,
}

impl Vault {
    /// Shows a change now, and stores it once the caller has returned.
    pub(crate) fn store_soon(&self) {
        if !self.change(|state| std::mem::replace(&mut state.disk.write_queued, true)) {
            let vault = self.clone();
            self.0.api.ports.platform.spawn(Box::pin(async move { vault.store().await }));
        }
        self.announce();
    }

    /// Writes all that the disk lacks. A failure shows in the status, and the next call tries
    /// again.
    pub(crate) async fn store(&self) {
        let turn = self.0.disk_turn.lock().await;
        self.change(|state| state.disk.write_queued = false);
        let outcome = self.write_until_first(Scope::Everything).await;
        if outcome == Err(StoreError::Full) {
            let _ = self.write_until_first(Scope::Edits).await;
        }
        self.change(|state| state.disk.error = outcome.err());
        drop(turn);
        self.announce();
    }

    async fn write_until_first(&self, scope: Scope) -> Result<(), StoreError> {
        // The user may have signed out in another tab since the store was found cleared.
        if self.look(|state| state.disk.cleared) {
            self.read_news().await?;
        }
        while let Some(plan) = self.change(|state| plan(state, scope)) {
            let outcome = self.commit(&plan).await;
            if let Ok(Some(sizes)) = outcome {
                self.change(|state| note_written(state, plan, &sizes));
                self.tell(Event::Stored);
                break;
            }
            self.change(|state| put_back(state, plan.taken));
            outcome?;
            if !self.read_news().await? && !self.is_closed() {
                return Err(StoreError::Refused);
            }
        }
        Ok(())
    }

    /// The sizes of the new records, or `None` if another tab wrote first.
    async fn commit(&self, plan: &Plan) -> Result<Option<Vec<usize>>, StoreError> {
        let mut add = Vec::new();
        for (number, record) in &plan.records {
            if !add.is_empty() {
                self.pause().await;
            }
            add.push((*number, record.seal(&plan.key, *number).map_err(|_| StoreError::Refused)?));
        }
        let sizes = add.iter().map(|(_, bytes)| bytes.len()).collect();
        let (expected, remove) = (plan.expected.clone(), plan.remove.clone());
        let commit = Commit { expected, header: plan.header.to_text(), remove, add };
        Ok(self.0.api.ports.store.commit(commit).await?.then_some(sizes))
    }
}

fn plan(state: &mut State, scope: Scope) -> Option<Plan> {
    let State { disk, replica, ring, profile, closed: false, .. } = state else { return None };
    let new_key = disk.key.expose_secret() != ring.key.expose_secret();
    let (taken, remove) = match scope {
        Scope::Edits if new_key || replica.unsaved.is_empty() => return None,
        Scope::Edits => {
            let rows =
                replica.unsaved.iter().filter_map(|id| replica.unstored.rows.remove_entry(id));
            (Unstored { rows: rows.collect(), position: false }, Vec::new())
        }
        Scope::Everything => {
            let taken = std::mem::take(&mut replica.unstored);
            let other_news = new_key || disk.untidy || disk.profile.as_ref() != Some(profile);
            if taken.rows.is_empty() && !taken.position && !other_news {
                return None;
            }
            (taken, if new_key { disk.ledger.numbers() } else { disk.ledger.worth_replacing() })
        }
    };
    let moved = remove.iter().flat_map(|number| disk.ledger.living_in(*number));
    let ids: BTreeSet<Id> = taken.rows.keys().copied().chain(moved).collect();
    let rows = ids.into_iter().filter_map(|id| Some((id, replica.rows.get(&id)?.clone())));
    let notes = Notes { position: replica.position, old_keys: ring.old.clone() };
    let records: Vec<_> =
        (disk.last.saturating_add(1)..u32::MAX).zip(split(rows, &notes)).collect();

    let last = records.last().map_or(disk.last, |(number, _)| *number);
    let waiting = replica.index.only_here().count();
    let fingerprint = Bytes(ring.key.fingerprint());
    let header = Header::new(disk.copy, last, waiting, fingerprint, profile.clone());
    Some(Plan {
        key: ring.key.clone(),
        header,
        expected: disk.text.clone(),
        remove,
        records,
        taken,
    })
}

/// At least one record, since it carries the notes.
fn split(rows: impl Iterator<Item = (Id, Row)>, notes: &Notes) -> Vec<Record> {
    let empty = || Record { notes: notes.clone(), rows: Vec::new() };
    let (mut records, mut record, mut bytes) = (Vec::new(), empty(), 0);
    for (id, row) in rows {
        if bytes >= RECORD_BYTES || record.rows.len() >= ROWS_PER_SLICE {
            records.push(std::mem::replace(&mut record, empty()));
            bytes = 0;
        }
        bytes += Record::size_of(&row);
        record.rows.push((id, row));
    }
    records.push(record);
    records
}

fn note_written(state: &mut State, plan: Plan, sizes: &[usize]) {
    let State { disk, replica, .. } = state;
    for ((number, record), size) in plan.records.iter().zip(sizes) {
        disk.ledger.add(*number, record.rows.iter().map(|(id, _)| *id).collect(), *size);
    }
    plan.remove.iter().for_each(|number| disk.ledger.remove(*number));
    for id in plan.taken.rows.keys().filter(|id| !replica.unstored.rows.contains_key(id)) {
        replica.unsaved.remove(id);
    }
    (disk.text, disk.last) = (Some(plan.header.to_text()), plan.header.last);
    (disk.profile, disk.key, disk.untidy) = (Some(plan.header.profile), plan.key, false);
    disk.cleared = false;
}

fn put_back(state: &mut State, taken: Unstored) {
    let unstored = &mut state.replica.unstored;
    unstored.position |= taken.position;
    taken.rows.into_iter().for_each(|(id, held_changed)| unstored.add(id, held_changed));
}
