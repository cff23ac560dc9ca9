//! Writing to the store: all that it lacks in one transaction, by compare-and-swap.

use std::collections::BTreeSet;

use planner::id::Id;
use serde::Serialize;
use shared_crypto::DataKey;

use super::{
    header::Header,
    record::{Record, RecordMeta},
};
use crate::{
    Event,
    collection::{
        Collection, Owner, ROWS_PER_SLICE,
        replica::{Dirty, Row},
        state::State,
    },
    ports::{Commit, StoreError},
};

/// A record ends with the row that takes it past this.
const RECORD_BYTES: usize = 256 * 1024;

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Everything,
    /// Only the user's edits, which may fit on a disk that has no room for the rest.
    Edits,
}

/// A snapshot of what one transaction writes. The user goes on editing while it is under way.
struct WritePlan<P> {
    key: DataKey,
    header: Header<P>,
    expected_header: Option<String>,
    remove: Vec<u32>,
    records: Vec<(u32, Record)>,
    /// Taken out of the replica, so that a later edit marks its row anew. A failed write puts it
    /// back.
    dirty: Dirty,
}

impl<O: Owner> Collection<O> {
    /// Shows a change now, and stores it once the caller has returned.
    pub fn store_soon(&self) {
        if !self.with_state_mut(|state| std::mem::replace(&mut state.disk.write_queued, true)) {
            let collection = self.clone();
            self.0.platform.spawn(Box::pin(async move { collection.store().await }));
        }
        self.emit_changes();
    }

    /// Writes all that the disk lacks. A failure shows in the status, and the next call tries
    /// again.
    pub async fn store(&self) {
        let guard = self.0.storage_mutex.lock().await;
        // Cleared before the snapshot, so that an edit during this write queues another.
        self.with_state_mut(|state| state.disk.write_queued = false);
        let outcome = self.compare_and_swap(Scope::Everything).await;
        if outcome == Err(StoreError::Full) {
            let _ = self.compare_and_swap(Scope::Edits).await;
        }
        self.with_state_mut(|state| state.disk.error = outcome.err());
        drop(guard);
        self.emit_changes();
    }

    /// Waits for a read or write of the store that is under way.
    pub async fn wait_for_storage(&self) {
        drop(self.0.storage_mutex.lock().await);
    }

    /// Writes under the header that this tab last saw, and retries for as long as another tab is
    /// first. Each conflict means that one of them got through, so the tabs cannot block each other.
    async fn compare_and_swap(&self, scope: Scope) -> Result<(), StoreError> {
        // The user may have signed out in another tab since the store was found cleared. Both leave
        // no header, so the comparison alone would let this write bring the data back.
        if self.with_state(|state| state.disk.cleared) {
            self.read_changes().await?;
        }
        loop {
            let profile = self.0.owner.profile();
            let Some(plan) = self.with_state_mut(|state| plan_write(state, profile, scope)) else {
                return Ok(());
            };
            let outcome = self.commit(&plan).await;
            if let Ok(Some(sizes)) = outcome {
                self.with_state_mut(|state| finish_write(state, plan, &sizes));
                self.0.owner.emit(Event::Stored);
                return Ok(());
            }
            // Before the read: a row that is dirty is merged with the other tab's, not replaced.
            self.with_state_mut(|state| restore_dirty(&mut state.replica.dirty, plan.dirty));
            outcome?;
            // A store that rejects the very header that it shows would keep this loop going.
            if !self.read_changes().await? && !self.is_closed() {
                return Err(StoreError::Refused);
            }
        }
    }

    /// The sizes of the new records, or `None` if another tab wrote first.
    async fn commit(&self, plan: &WritePlan<O::Profile>) -> Result<Option<Vec<usize>>, StoreError> {
        let mut add = Vec::new();
        for (number, record) in &plan.records {
            if !add.is_empty() {
                self.pause().await;
            }
            add.push((*number, record.seal(&plan.key, *number).map_err(|_| StoreError::Refused)?));
        }
        let sizes = add.iter().map(|(_, bytes)| bytes.len()).collect();
        let (expected, remove) = (plan.expected_header.clone(), plan.remove.clone());
        let commit = Commit { expected, header: plan.header.to_text(), remove, add };
        Ok(self.0.store.commit(commit).await?.then_some(sizes))
    }
}

/// `None` where there is nothing to write.
fn plan_write<P: PartialEq>(
    state: &mut State<P>,
    profile: P,
    scope: Scope,
) -> Option<WritePlan<P>> {
    let State { disk, replica, keyring, closed: false, .. } = state else { return None };
    // The header names one key for all records, so under a new key all are rewritten or none.
    let new_key = disk.key.expose_secret() != keyring.key.expose_secret();
    let (dirty, remove) = match scope {
        Scope::Edits if new_key || replica.unsaved.is_empty() => return None,
        Scope::Edits => {
            let rows = replica.unsaved.iter().filter_map(|id| replica.dirty.rows.remove_entry(id));
            (Dirty { rows: rows.collect(), position: false }, Vec::new())
        }
        Scope::Everything => {
            let dirty = std::mem::take(&mut replica.dirty);
            let other_changes =
                new_key || disk.needs_cleanup || disk.profile.as_ref() != Some(&profile);
            if dirty.rows.is_empty() && !dirty.position && !other_changes {
                return None;
            }
            (dirty, if new_key { disk.records.numbers() } else { disk.records.worth_replacing() })
        }
    };
    // Compaction: the live rows of the records that go are written again with the dirty ones.
    let moved = remove.iter().flat_map(|number| disk.records.live_rows(*number));
    let ids: BTreeSet<Id> = dirty.rows.keys().copied().chain(moved).collect();
    let rows = ids.into_iter().filter_map(|id| Some((id, replica.rows.get(&id)?.clone())));
    let meta = RecordMeta { position: replica.position, old_keys: keyring.old.clone() };
    let numbers = disk.last_record.saturating_add(1)..u32::MAX;
    let records: Vec<_> = numbers.zip(into_records(rows, &meta)).collect();

    let last_record = records.last().map_or(disk.last_record, |(number, _)| *number);
    let waiting = replica.index.only_on_device().count();
    Some(WritePlan {
        key: keyring.key.clone(),
        header: Header::new(disk.copy_id, last_record, waiting, &keyring.key, profile),
        expected_header: disk.header_text.clone(),
        remove,
        records,
        dirty,
    })
}

/// At least one record, since it carries `meta`, and its number makes the header a new one.
fn into_records(rows: impl Iterator<Item = (Id, Row)>, meta: &RecordMeta) -> Vec<Record> {
    let empty = || Record { meta: meta.clone(), rows: Vec::new() };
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

fn finish_write<P: Serialize>(state: &mut State<P>, plan: WritePlan<P>, sizes: &[usize]) {
    let State { disk, replica, .. } = state;
    for ((number, record), size) in plan.records.iter().zip(sizes) {
        disk.records.add(*number, record.rows.iter().map(|(id, _)| *id).collect(), *size);
    }
    plan.remove.iter().for_each(|number| disk.records.remove(*number));
    // A row that is dirty again has changed since the snapshot, so it may hold an unsaved edit.
    for id in plan.dirty.rows.keys().filter(|id| !replica.dirty.rows.contains_key(id)) {
        replica.unsaved.remove(id);
    }
    (disk.header_text, disk.last_record) = (Some(plan.header.to_text()), plan.header.last_record);
    (disk.profile, disk.key) = (Some(plan.header.profile), plan.key);
    (disk.needs_cleanup, disk.cleared) = (false, false);
}

fn restore_dirty(dirty: &mut Dirty, taken: Dirty) {
    dirty.position |= taken.position;
    taken.rows.into_iter().for_each(|(id, remote_changed)| dirty.add(id, remote_changed));
}
