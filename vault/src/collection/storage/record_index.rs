//! The index of stored records, which decides what a write compacts.

use std::collections::BTreeMap;

use planner::id::Id;

/// Records under this size are joined once there are more than [`MAX_SMALL`] of them.
const SMALL_BYTES: usize = 48 * 1024;
const MAX_SMALL: usize = 32;

#[derive(Default)]
pub(super) struct RecordIndex {
    /// For each row, the number of the newest record that holds it.
    newest: BTreeMap<Id, u32>,
    records: BTreeMap<u32, Usage>,
}

struct Usage {
    ids: Vec<Id>,
    /// How many of them no later record holds.
    live: usize,
    bytes: usize,
}

impl RecordIndex {
    /// Notes a record, in any order.
    pub fn add(&mut self, number: u32, ids: Vec<Id>, bytes: usize) {
        let mut live = 0;
        for id in &ids {
            let newest = self.newest.entry(*id).or_default();
            if *newest < number {
                let superseded = std::mem::replace(newest, number);
                self.records.entry(superseded).and_modify(|usage| usage.live -= 1);
                live += 1;
            }
        }
        self.records.insert(number, Usage { ids, live, bytes });
    }

    pub fn remove(&mut self, number: u32) {
        self.records.remove(&number);
    }

    pub fn is_newest(&self, id: Id, number: u32) -> bool {
        self.newest.get(&id) == Some(&number)
    }

    pub fn numbers(&self) -> Vec<u32> {
        self.records.keys().copied().collect()
    }

    /// The records that the next write should replace: the dead, one that is mostly dead, and the
    /// small ones if they are many. So no edit costs more than a few records, however many there
    /// are.
    pub fn worth_replacing(&self) -> Vec<u32> {
        let is_small = |usage: &Usage| usage.live > 0 && usage.bytes < SMALL_BYTES;
        let join = self.records.values().filter(|usage| is_small(usage)).count() > MAX_SMALL;
        let is_sparse = |usage: &Usage| usage.live > 0 && usage.live * 2 < usage.ids.len();
        let sparse = self.records.iter().find(|(_, usage)| is_sparse(usage)).map(|(at, _)| *at);
        let chosen = self.records.iter().filter(|(number, usage)| {
            usage.live == 0 || (join && is_small(usage)) || Some(**number) == sparse
        });
        chosen.map(|(number, _)| *number).collect()
    }

    /// The rows that would be lost with this record.
    pub fn live_rows(&self, number: u32) -> impl Iterator<Item = Id> {
        let ids = self.records.get(&number).into_iter().flat_map(|usage| &usage.ids);
        ids.copied().filter(move |id| self.is_newest(*id, number))
    }
}
