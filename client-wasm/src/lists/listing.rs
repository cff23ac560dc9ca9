//! The state of a list page: its lines, the selection, the keyboard focus and the open menu.

use std::collections::HashSet;

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{
    occurrence::Entry,
    places::{Line, Place, heading_day},
};

use super::viewport::Viewport;
use crate::{
    browser::{page, timer::Timer},
    items::Actions,
    session::{Session, session},
    ui::Anchor,
};

/// The menu of actions that is open, and the entries that it acts on.
#[derive(Clone)]
pub struct OpenMenu {
    pub entries: Vec<Entry>,
    pub anchor: Anchor,
    pub step: MenuStep,
}

/// The menu itself, or the picker that one of its items leads to.
#[derive(Clone, Copy)]
pub enum MenuStep {
    Actions,
    Day,
    List,
    Priority,
    Tag,
}

/// The state that the rows, keys, menu and add box of one page share.
#[derive(Clone, Copy)]
pub struct Listing {
    pub session: Session,
    pub actions: Actions,
    pub place: Signal<Place>,
    /// All headings and entries of the place, drawn or not.
    pub lines: Memo<Vec<Line>>,
    pub viewport: Viewport,
    pub selected: RwSignal<HashSet<Entry>>,
    /// Where a selection with Shift begins.
    range_start: StoredValue<Option<Entry>>,
    pub menu: RwSignal<Option<OpenMenu>>,
    /// The page's and not a row's, since it fires after the row has gone.
    refocus_timer: Timer,
}

fn entries(lines: &[Line]) -> impl Iterator<Item = Entry> {
    lines.iter().filter_map(|line| line.entry())
}

impl Listing {
    pub fn new(place: Signal<Place>) -> Self {
        let session = session();
        let lines =
            Memo::new(move |_| session.read_now(|planner, now| planner.lines(&place.read(), now)));
        let selected = RwSignal::<HashSet<Entry>>::default();
        // An entry that leaves the page, by an edit here or by sync, leaves the selection too.
        Effect::new(move || {
            let lines = lines.read();
            if !selected.read_untracked().is_empty() {
                let remaining =
                    entries(&lines).filter(|entry| selected.read_untracked().contains(entry));
                selected.set(remaining.collect());
            }
        });
        Self {
            session,
            actions: Actions::get(),
            place,
            lines,
            viewport: Viewport::new(Signal::derive(move || lines.read().len())),
            selected,
            range_start: StoredValue::new(None),
            menu: RwSignal::new(None),
            refocus_timer: Timer::new(),
        }
    }

    /// The index of `entry` in [`Self::lines`].
    pub fn position(self, entry: Entry) -> Option<usize> {
        self.lines.read_untracked().iter().position(|line| *line == Line::Entry(entry))
    }

    /// The day that the page or a heading names for `entry`, so that its row need not.
    pub fn implied_day(self, entry: Entry) -> Option<Date> {
        match *self.place.read() {
            Place::Today => Some(self.session.today.get()),
            Place::Upcoming => {
                let lines = self.lines.read();
                // Every row asks, so search the few lines that are drawn and not the whole list.
                let mut drawn = self.viewport.drawn.get_untracked();
                let index = drawn.find(|index| lines.get(*index) == Some(&Line::Entry(entry)))?;
                heading_day(&lines[..index])
            }
            _ => None,
        }
    }

    /// The selected entries, in the order shown.
    pub fn selection(self) -> Vec<Entry> {
        let selected = self.selected.read_untracked();
        entries(&self.lines.read_untracked()).filter(|entry| selected.contains(entry)).collect()
    }

    /// The targets of an action on `entry`: the selection if it is part of that, or else itself.
    pub fn targets_of(self, entry: Entry) -> Vec<Entry> {
        if self.selected.read_untracked().contains(&entry) { self.selection() } else { vec![entry] }
    }

    /// Whether any entry is selected. It does not subscribe to changes.
    pub fn has_selection(self) -> bool {
        !self.selected.read_untracked().is_empty()
    }

    /// Selects `entry`, or deselects it.
    pub fn toggle_selected(self, entry: Entry) {
        self.range_start.set_value(Some(entry));
        self.selected.update(|selected| {
            if !selected.remove(&entry) {
                selected.insert(entry);
            }
        });
    }

    /// Selects from the entry where the selection began, or else `from`, up to `to`.
    pub fn select_range(self, from: Entry, to: Entry) {
        let from = self.range_start.get_value().filter(|_| self.has_selection()).unwrap_or(from);
        self.range_start.set_value(Some(from));
        let Some(end) = self.position(to) else { return };
        let start = self.position(from).unwrap_or(end);
        let lines = self.lines.read_untracked();
        self.selected.set(entries(&lines[start.min(end)..=start.max(end)]).collect());
    }

    pub fn select_all(self) {
        self.selected.set(entries(&self.lines.read_untracked()).collect());
    }

    pub fn clear_selection(self) {
        self.selected.set(HashSet::new());
    }

    /// Opens the menu of actions for `entry`, or for the selection that it is part of.
    pub fn open_menu(self, entry: Entry, anchor: Anchor) {
        let entries = self.targets_of(entry);
        self.menu.set(Some(OpenMenu { entries, anchor, step: MenuStep::Actions }));
    }

    /// Whether the user can reorder this page's entries.
    pub fn is_reorderable(self) -> bool {
        self.place.read_untracked().is_reorderable()
    }

    /// Moves `entries` to just above the line at index `before`.
    pub fn reorder(self, entries: &[Entry], before: usize) {
        self.session.edit(t!("items-undo-move"), |editor| {
            editor.reorder(&self.place.get_untracked(), entries, before)
        });
    }

    /// Moves `entries` one line up or down.
    pub fn move_one_line(self, entries: &[Entry], down: bool) {
        let Some(&leading) = (if down { entries.last() } else { entries.first() }) else { return };
        let Some(index) = self.position(leading).filter(|_| self.is_reorderable()) else { return };
        // Above the next line is where it is already, so one line down is above the line after that.
        self.reorder(entries, if down { index + 2 } else { index.saturating_sub(1) });
        self.focus(self.position(leading).unwrap_or(index));
    }

    /// Focuses the first entry from line `index` on, or else the last entry, or else the page.
    pub fn focus(self, index: usize) {
        let found = self.lines.with_untracked(|lines| {
            let is_entry = |index: &usize| lines[*index].entry().is_some();
            (index..lines.len()).find(is_entry).or_else(|| (0..lines.len()).rfind(is_entry))
        });
        let Some(index) = found else { return page::focus_soon("main") };
        // Scrolling comes first: it decides which lines are drawn, and so which child this one is.
        self.viewport.reveal(index);
        let nth = index.saturating_sub(self.viewport.drawn.get_untracked().start) + 1;
        page::focus_soon(format!(".line:nth-child({nth}) .row-main"));
    }

    /// Runs an action that may remove the row of `entry`, and then focuses the row in its place.
    pub fn keeping_focus(self, entry: Entry, action: impl FnOnce()) {
        let index = self.position(entry).unwrap_or(0);
        action();
        self.refocus_timer.next_frame(move || {
            // The focus falls to the body when its element is removed. If it is anywhere else, the
            // row stayed or a dialog opened.
            if page::focused() == document().body() {
                self.focus(index);
            }
        });
    }
}
