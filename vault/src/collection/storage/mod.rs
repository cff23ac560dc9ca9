//! Storage on the device: a log of sealed records under one header, shared by the device's tabs.
//!
//! Each write is a compare-and-swap: it succeeds only under the header that the tab last saw.
//! Otherwise the tab reads what the others wrote, merges it and tries again. So saving an edit
//! never waits for a lock or the network, and a frozen tab cannot hold up the others.

mod disk;
mod header;
mod read;
mod record;
mod record_index;
mod write;

pub(super) use self::disk::Disk;
pub(crate) use self::header::{Header, StoredCopy};
