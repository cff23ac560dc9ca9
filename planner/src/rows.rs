//! The typed, indexed picture of all rows.

use std::{cell::RefCell, collections::BTreeMap, sync::Arc};

use crate::{
    change::Change,
    fields::Fields,
    id::Id,
    index::Indexes,
    item::Item,
    list::List,
    search::Catalog,
    settings::{Settings, SettingsRows},
};

/// Everything that the account holds. It changes only by [`Planner::put`].
#[derive(Debug, Default)]
pub struct Planner {
    items: BTreeMap<Id, Arc<Item>>,
    lists: BTreeMap<Id, List>,
    settings: SettingsRows,
    pub(crate) indexes: Indexes,
    pub(crate) catalog: RefCell<Option<Catalog>>,
}

/// The payload is not a JSON object.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("the row is not a JSON object")]
pub struct Unreadable;

impl Planner {
    /// Replaces what is known of the row `id` with its whole, merged payload.
    ///
    /// A field of the wrong type costs that field, and a row of an unknown `kind` is ignored.
    pub fn put(&mut self, id: Id, json: &[u8]) -> Result<(), Unreadable> {
        let json = str::from_utf8(json.trim_ascii_end()).map_err(|_| Unreadable)?;
        let fields = Fields::parse(json).ok_or(Unreadable)?;
        let mut item = None;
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
        self.catalog.get_mut().iter_mut().for_each(|catalog| catalog.mark_changed(id));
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

    /// The list `id`, unless it was deleted.
    pub fn list(&self, id: Id) -> Option<&List> {
        self.lists.get(&id)
    }

    /// The lists, in the user's order.
    pub fn lists(&self) -> Vec<(Id, &List)> {
        let mut lists: Vec<_> = self.lists.iter().map(|(id, list)| (*id, list)).collect();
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
}
