//! What the views share that is no part of the planner. None of it is stored or synced.

use leptos::{ev, prelude::*};
use planner::occurrence::Entry;

use crate::{browser::page, ui::unique_number};

#[derive(Clone, Copy)]
pub struct ViewState {
    pub pane: PaneState,
    /// Whether the one-column layout is in force.
    pub phone: RwSignal<bool>,
    /// What is in the add box, which stays from page to page.
    pub draft: RwSignal<String>,
    /// G was pressed, so the next key names a page and means nothing else.
    pub awaits_second_key: StoredValue<bool>,
    /// The tags of what people publish on this server, as last fetched.
    pub shared_tags: RwSignal<Vec<String>>,
}

impl ViewState {
    pub(super) fn new() -> Self {
        let phone = RwSignal::new(page::is_phone());
        page::listen(ev::resize, move |_| {
            // Setting the same value would build the layout again, and a phone's keyboard resizes.
            if page::is_phone() != phone.get_untracked() {
                phone.set(page::is_phone());
            }
        });
        Self {
            pane: PaneState(RwSignal::new(None)),
            phone,
            draft: RwSignal::default(),
            awaits_second_key: StoredValue::new(false),
            shared_tags: RwSignal::default(),
        }
    }
}

/// Which entry the item pane shows, with a number that is new each time the user opens one.
#[derive(Clone, Copy)]
pub struct PaneState(RwSignal<Option<(u32, Entry)>>);

impl PaneState {
    pub fn open(self, entry: Entry) {
        self.close();
        self.0.set(Some((unique_number(), entry)));
    }

    pub fn close(self) {
        // A field that saves on leaving must be left while it still exists.
        if let Some(field) = page::find(".pane :focus") {
            let _ = field.blur();
        }
        self.0.try_set(None);
    }

    pub fn entry(self) -> Option<Entry> {
        self.0.get().map(|(_, entry)| entry)
    }

    /// Changes when the user opens an entry, but not when an edit renames the open one.
    pub fn opening(self) -> Option<u32> {
        self.0.get().map(|(number, _)| number)
    }

    /// Keeps the pane on an occurrence that an edit has turned into another entry.
    pub fn follow(self, old: Entry, new: Entry) {
        if let Some((number, open)) = self.0.get_untracked()
            && open == old
            && old != new
        {
            self.0.set(Some((number, new)));
        }
    }
}
