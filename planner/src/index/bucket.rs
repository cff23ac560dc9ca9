//! The contents of an index: buckets of entries, each kept sorted.

use std::collections::{BTreeMap, BTreeSet};

use jiff::civil::Date;

use crate::{id::Id, occurrence::Entry};

/// The key under which an index groups entries. Each index uses only some of these.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Bucket {
    All,
    Overdue,
    Events,
    Tasks,
    Day(Date),
    Week(i32),
    Someday,
    List(Id),
    Tag(String),
    Series(Id),
}

/// An entry with its sort keys.
// The derived order compares the fields from the top, so their order matters.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct IndexEntry {
    /// A time or a count of days, negated where the latest comes first.
    pub number: i64,
    /// A key of [`crate::order`], or empty.
    pub rank: String,
    pub entry: Entry,
}

/// The buckets of one index. None is empty, so a key's presence means that it has entries.
pub(crate) type Buckets = BTreeMap<Bucket, BTreeSet<IndexEntry>>;

/// Where one item goes in an index. It is computed again to take the item out, so it must depend on
/// nothing but the item and the viewer.
pub(crate) type Placements = Vec<(Bucket, IndexEntry)>;

impl IndexEntry {
    pub fn numbered(number: i64, entry: Entry) -> Self {
        Self { number, rank: String::new(), entry }
    }
}

/// The entries in one bucket, in order.
pub(crate) fn entries<'a>(
    buckets: &'a Buckets,
    bucket: &Bucket,
) -> impl Iterator<Item = Entry> + use<'a> {
    buckets.get(bucket).into_iter().flatten().map(|indexed| indexed.entry)
}
