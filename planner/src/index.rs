//! Sorted shelves of entries, so that showing a place costs what it holds, not what the account does.
//!
//! Each index is built when it is first read, follows every change from then on, and is built
//! again on another day or in another zone. Opening an account builds none.

use std::{
    cell::{Ref, RefCell},
    collections::{BTreeMap, BTreeSet},
};

use jiff::civil::Date;

use crate::{
    Planner, calendar,
    id::Id,
    item::Item,
    occurrence::{Entry, Viewer},
    places, reminders, search, tags,
};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Index {
    Today,
    Upcoming,
    Open,
    Logbook,
    Trash,
    Tags,
    Calendar,
    Reminders,
    Series,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Shelf {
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

/// An entry, behind what it sorts by.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Card {
    pub number: i64,
    pub rank: String,
    pub entry: Entry,
}

/// No shelf is empty.
pub(crate) type Shelves = BTreeMap<Shelf, BTreeSet<Card>>;

/// Where one item goes. It is worked out again to take the item out, so it depends on nothing else.
pub(crate) type Filing = Vec<(Shelf, Card)>;

#[derive(Debug, Default)]
pub(crate) struct Indexes([RefCell<Option<Built>>; Index::Series as usize + 1]);

#[derive(Debug)]
struct Built {
    index: Index,
    viewer: Viewer,
    shelves: Shelves,
}

impl Card {
    pub fn numbered(number: i64, entry: Entry) -> Self {
        Self { number, rank: String::new(), entry }
    }
}

impl Built {
    fn filing(&self, id: Id, item: &Item) -> Filing {
        let viewer = &self.viewer;
        match self.index {
            Index::Trash => places::file_in_trash(id, item),
            _ if item.is_trashed() => Filing::new(),
            Index::Today => places::file_in_today(id, item, viewer),
            Index::Upcoming => places::file_in_upcoming(id, item, viewer),
            Index::Open => places::file_as_open(id, item, viewer),
            Index::Logbook => places::file_in_logbook(id, item, viewer),
            Index::Tags => tags::file(id, item),
            Index::Calendar => calendar::file(id, item),
            Index::Reminders => reminders::file(id, item, viewer),
            Index::Series => search::file_series(id, item, viewer),
        }
    }

    fn add(&mut self, id: Id, item: &Item) {
        for (shelf, card) in self.filing(id, item) {
            self.shelves.entry(shelf).or_default().insert(card);
        }
    }

    fn remove(&mut self, id: Id, item: &Item) {
        for (shelf, card) in self.filing(id, item) {
            if self
                .shelves
                .get_mut(&shelf)
                .is_some_and(|cards| cards.remove(&card) && cards.is_empty())
            {
                self.shelves.remove(&shelf);
            }
        }
    }
}

impl Indexes {
    pub fn replace(&mut self, id: Id, old: Option<&Item>, new: Option<&Item>) {
        for built in self.0.iter_mut().filter_map(|cell| cell.get_mut().as_mut()) {
            old.into_iter().for_each(|old| built.remove(id, old));
            new.into_iter().for_each(|new| built.add(id, new));
        }
    }
}

impl Planner {
    pub(crate) fn shelves(&self, index: Index, viewer: &Viewer) -> Ref<'_, Shelves> {
        static NONE: Shelves = Shelves::new();
        let cell = &self.indexes.0[index as usize];
        if cell.borrow().as_ref().is_none_or(|built| built.viewer != *viewer) {
            let mut built = Built { index, viewer: viewer.clone(), shelves: Shelves::new() };
            self.items().for_each(|(id, item)| built.add(id, item));
            cell.replace(Some(built));
        }
        Ref::map(cell.borrow(), |built| built.as_ref().map_or(&NONE, |built| &built.shelves))
    }
}

/// The entries on one shelf, in order.
pub(crate) fn entries<'a>(
    shelves: &'a Shelves,
    shelf: &Shelf,
) -> impl Iterator<Item = Entry> + use<'a> {
    shelves.get(shelf).into_iter().flatten().map(|card| card.entry)
}
