//! A browser's database, in memory.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
    ops::Bound,
    rc::Rc,
};

use vault::ports::{Commit, StoreError, Stored};

#[derive(Default)]
pub struct Disk {
    pub header: RefCell<Option<String>>,
    pub records: RefCell<BTreeMap<u32, Vec<u8>>>,
    /// While set, every write fails with it.
    pub failure: Cell<Option<StoreError>>,
    /// The size of all records that were ever written.
    pub written: Cell<usize>,
    /// It is empty because the person signed out.
    pub(super) signed_out: Cell<bool>,
    /// The sync lock is held while this has a clone.
    pub(super) lock: RefCell<Rc<()>>,
}

impl Disk {
    pub(super) fn read(&self, after: u32) -> Stored {
        let records = self.records.borrow();
        let later = records.range((Bound::Excluded(after), Bound::Unbounded));
        let records = later.map(|(number, bytes)| (*number, bytes.clone())).collect();
        Stored { header: self.header.borrow().clone(), records }
    }

    pub(super) fn commit(&self, commit: Commit) -> Result<bool, StoreError> {
        if let Some(failure) = self.failure.get() {
            return Err(failure);
        }
        if *self.header.borrow() != commit.expected {
            return Ok(false);
        }
        self.header.replace(Some(commit.header));
        let mut records = self.records.borrow_mut();
        commit.remove.iter().for_each(|number| drop(records.remove(number)));
        for (number, bytes) in commit.add {
            self.written.set(self.written.get() + bytes.len());
            assert!(records.insert(number, bytes).is_none(), "record {number} is written twice");
        }
        Ok(true)
    }

    /// As the browser does when it clears a site's data.
    pub fn erase(&self) {
        self.signed_out.set(false);
        self.header.take();
        self.records.take();
    }

    /// The size of the records that it holds now.
    pub fn size(&self) -> usize {
        self.records.borrow().values().map(Vec::len).sum()
    }
}
