//! Secondary indexes over the items, so that a view costs what it shows and not what the account holds.
//!
//! Each index is built when it is first read, follows every change from then on, and is built
//! again on another day or in another zone. Opening an account builds none.

mod bucket;

use std::cell::{Ref, RefCell};

pub(crate) use self::bucket::{Bucket, Buckets, IndexEntry, Placements, entries};
use crate::{
    calendar,
    id::Id,
    item::{Item, Items},
    occurrence::Viewer,
    places, reminders,
};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Index {
    Today,
    Upcoming,
    /// What is open, by list, by tag and in Someday.
    Open,
    Logbook,
    Trash,
    /// Every item by tag, also if it is done.
    Tags,
    Calendar,
    Reminders,
    /// The current occurrence of each series, so that a keystroke in search expands no rule.
    // Must stay last: it gives the number of indexes.
    Series,
}

// In cells, because an index is built on reading, which has only a shared reference.
#[derive(Debug, Default)]
pub(crate) struct Indexes([RefCell<Option<BuiltIndex>>; Index::Series as usize + 1]);

#[derive(Debug)]
struct BuiltIndex {
    index: Index,
    viewer: Viewer,
    buckets: Buckets,
}

impl BuiltIndex {
    fn placements(&self, id: Id, item: &Item) -> Placements {
        let viewer = &self.viewer;
        match self.index {
            Index::Trash => places::indexing::trash(id, item),
            // This one arm keeps what is in the Trash out of every other view, and from ringing.
            _ if item.is_trashed() => Placements::new(),
            Index::Today => places::indexing::today(id, item, viewer),
            Index::Upcoming => places::indexing::upcoming(id, item, viewer),
            Index::Open => places::indexing::open(id, item, viewer),
            Index::Logbook => places::indexing::logbook(id, item, viewer),
            Index::Tags => by_tag(id, item),
            Index::Calendar => calendar::indexing::by_week(id, item),
            Index::Reminders => reminders::indexing::by_due_time(id, item, viewer),
            Index::Series => current_of_series(id, item, viewer),
        }
    }

    fn add(&mut self, id: Id, item: &Item) {
        for (bucket, indexed) in self.placements(id, item) {
            self.buckets.entry(bucket).or_default().insert(indexed);
        }
    }

    fn remove(&mut self, id: Id, item: &Item) {
        for (bucket, indexed) in self.placements(id, item) {
            let contents = self.buckets.get_mut(&bucket);
            if contents.is_some_and(|contents| contents.remove(&indexed) && contents.is_empty()) {
                self.buckets.remove(&bucket);
            }
        }
    }
}

impl Indexes {
    /// Follows a change to one item, in the indexes that are built.
    pub fn replace(&mut self, id: Id, old: Option<&Item>, new: Option<&Item>) {
        for built in self.0.iter_mut().filter_map(|cell| cell.get_mut().as_mut()) {
            old.into_iter().for_each(|old| built.remove(id, old));
            new.into_iter().for_each(|new| built.add(id, new));
        }
    }

    /// The buckets of `index`, which is first built from `items` unless it holds for `viewer`.
    pub fn get(&self, index: Index, viewer: &Viewer, items: &Items) -> Ref<'_, Buckets> {
        static EMPTY: Buckets = Buckets::new();
        let cell = &self.0[index as usize];
        if cell.borrow().as_ref().is_none_or(|built| built.viewer != *viewer) {
            let mut built = BuiltIndex { index, viewer: viewer.clone(), buckets: Buckets::new() };
            items.iter().for_each(|(id, item)| built.add(*id, item));
            cell.replace(Some(built));
        }
        Ref::map(cell.borrow(), |built| built.as_ref().map_or(&EMPTY, |built| &built.buckets))
    }
}

fn by_tag(id: Id, item: &Item) -> Placements {
    let place = |tag: &String| (Bucket::Tag(tag.clone()), IndexEntry::numbered(0, id.into()));
    item.tags.iter().map(place).collect()
}

fn current_of_series(id: Id, item: &Item, viewer: &Viewer) -> Placements {
    let current = item.series_start().and_then(|_| item.current(viewer));
    let indexed = current.map(|current| IndexEntry::numbered(0, current.entry(id)));
    indexed.map(|indexed| (Bucket::Series(id), indexed)).into_iter().collect()
}
