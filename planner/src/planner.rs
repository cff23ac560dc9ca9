//! [`Planner`]: the in-memory model of an account's items, lists and settings.

use std::{
    cell::{Ref, RefCell},
    collections::BTreeMap,
    sync::Arc,
};

use jiff::ZonedDateTime;

use crate::{
    change::Change,
    fields::Fields,
    id::Id,
    index::{Buckets, Index, Indexes},
    item::{Item, Items},
    list::List,
    occurrence::{Entry, Occurrence, Viewer},
    search::SearchIndex,
    settings::{Settings, SettingsRows},
};

/// An account's items, lists and settings in memory, with the indexes that its views need.
///
/// A planner is a read model. The truth is a set of rows, each a JSON
/// [`Payload`](crate::payload::Payload), which someone else stores and syncs: in Hushday, the vault.
/// Data goes round in one direction:
///
/// 1. [`Planner::editor`] turns the user's actions into a [`Change`]. The planner is untouched.
/// 2. The owner of the rows applies that change to them, or merges in another device's.
/// 3. It hands each changed row to [`Planner::put`], the only way in which a planner changes.
/// 4. Views ask again: [`Planner::lines`], [`Planner::month`], [`Planner::reminders_due`].
///
/// So a local edit, an undo and a pulled row all take the same path. The time and random ids are
/// always passed in, which makes every answer repeatable.
///
/// ```
/// use std::collections::BTreeMap;
///
/// use planner::{
///     Planner,
///     change::Change,
///     id::Id,
///     payload::{Payload, Writer},
///     places::{Line, Place},
///     quick_add::{self, Context},
/// };
///
/// let now: jiff::ZonedDateTime = "2027-01-13T10:00[Europe/Oslo]".parse()?; // a Wednesday
/// let mut planner = Planner::default();
///
/// // Steps 2 and 3. Real ids and writers are made of random bytes.
/// let (mut rows, writer) = (BTreeMap::<Id, Payload>::new(), Writer::new([1; 4]));
/// let mut save = |planner: &mut Planner, change: Change| {
///     change.iter().try_for_each(|edit| {
///         let row = rows.entry(edit.id).or_default();
///         row.apply(edit, &writer, now.timestamp().as_millisecond() as u64);
///         planner.put(edit.id, &row.to_bytes())
///     })
/// };
///
/// let mut editor = planner.editor(&now, Id([1; 16]));
/// let id = editor.add(quick_add::parse("Water plants every wednesday", &Context::new(&now)).item);
/// let change = editor.finish()?;
/// assert!(planner.item(id).is_none());
/// save(&mut planner, change)?;
///
/// let [Line::Heading(_), Line::Entry(entry)] = planner.lines(&Place::Today, &now)[..] else {
///     panic!("Today holds one task")
/// };
/// let mut editor = planner.editor(&now, Id([2; 16]));
/// editor.complete(entry);
/// let change = editor.finish()?;
/// save(&mut planner, change)?;
///
/// // Only today's occurrence was completed. The same item is due again in a week.
/// assert!(planner.lines(&Place::Today, &now).is_empty());
/// let next = planner.occurrence(id.into(), &now).ok_or("the item is gone")?;
/// assert_eq!((next.title(), next.start), ("Water plants", Some("2027-01-20".parse()?)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "model", alias = "store")]
#[derive(Debug, Default)]
pub struct Planner {
    pub(crate) items: Items,
    lists: BTreeMap<Id, List>,
    settings: SettingsRows,
    indexes: Indexes,
    pub(crate) search_index: RefCell<Option<SearchIndex>>,
}

/// The error for a payload that is not a JSON object.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("the row is not a JSON object")]
pub struct Unreadable;

impl Planner {
    /// Replaces what is known of the row `id` with its whole, merged payload.
    ///
    /// A field of the wrong type costs that field, and a row of an unknown `kind` is ignored.
    pub fn put(&mut self, id: Id, json: &[u8]) -> Result<(), Unreadable> {
        // A row is padded with spaces before it is sealed, to hide its length.
        let json = str::from_utf8(json.trim_ascii_end()).map_err(|_| Unreadable)?;
        let fields = Fields::parse(json).ok_or(Unreadable)?;
        let mut item = None;
        // The row may have been of another kind before, or may be a tombstone by now.
        self.lists.remove(&id);
        self.settings.remove(id);
        let kind = fields.get("kind").filter(|kind| !kind.is_null());
        match kind.map(|kind| kind.text().unwrap_or_default()).as_deref() {
            None => item = Item::read(&fields).map(Arc::new),
            Some("list") => self.lists.extend(List::read(&fields).map(|list| (id, list))),
            Some("settings") => self.settings.put(id, &fields),
            Some(_) => {}
        }
        let old = match &item {
            Some(item) => self.items.insert(id, item.clone()),
            None => self.items.remove(&id),
        };
        self.indexes.replace(id, old.as_deref(), item.as_deref());
        self.search_index
            .get_mut()
            .iter_mut()
            .for_each(|search_index| search_index.mark_changed(id));
        Ok(())
    }

    /// The item `id`, also if it is done or in the Trash.
    pub fn item(&self, id: Id) -> Option<&Arc<Item>> {
        self.items.get(&id)
    }

    /// Every item, also those that are done or in the Trash, in no useful order.
    pub fn items(&self) -> impl Iterator<Item = (Id, &Arc<Item>)> {
        self.items.iter().map(|(id, item)| (*id, item))
    }

    /// The occurrence that `entry` names, unless its item is gone. Without a slot, that is the
    /// current one of a series: the overdue one, or else the next.
    pub fn occurrence(&self, entry: Entry, now: &ZonedDateTime) -> Option<Occurrence<'_>> {
        Some(self.item(entry.id)?.resolve(entry.slot, &now.into()))
    }

    /// The list `id`, unless it was deleted.
    pub fn list(&self, id: Id) -> Option<&List> {
        self.lists.get(&id)
    }

    /// The lists, in the user's order.
    pub fn lists(&self) -> Vec<(Id, &List)> {
        let mut lists: Vec<_> = self.lists.iter().map(|(id, list)| (*id, list)).collect();
        // Two devices can give two lists the same key. The id makes them agree on the order.
        lists.sort_by_key(|(id, list)| (&list.order, *id));
        lists
    }

    /// The id and name of each list, in the user's order, as quick add's
    /// [`Context`](crate::quick_add::Context) takes them.
    pub fn list_names(&self) -> Vec<(Id, &str)> {
        self.lists().into_iter().map(|(id, list)| (id, list.name.as_str())).collect()
    }

    /// The list that `item` is in. A list that was deleted counts as none.
    pub fn list_of(&self, item: &Item) -> Option<(Id, &List)> {
        item.list.and_then(|id| Some((id, self.list(id)?)))
    }

    /// The account's preferences.
    pub fn settings(&self) -> &Settings {
        &self.settings.merged
    }

    /// Changes preferences. `fresh` is a random id, used if no settings were ever stored.
    pub fn change_settings(&self, fresh: Id, change: impl FnOnce(&mut Settings)) -> Change {
        let mut settings = self.settings().clone();
        change(&mut settings);
        self.settings.change(&settings, fresh)
    }

    /// The buckets of `index`, as they are for `viewer`.
    pub(crate) fn buckets(&self, index: Index, viewer: &Viewer) -> Ref<'_, Buckets> {
        self.indexes.get(index, viewer, &self.items)
    }
}
