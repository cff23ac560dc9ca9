//! Actions on items: complete, move, tag, duplicate, delete and restore.
//!
//! Each takes the entries to act on, makes one undoable edit through the planner's [`Editor`], and
//! shows a toast with an Undo button.

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{
    editor::{Editor, Scope},
    id::Id,
    item::{Item, Priority},
    occurrence::Entry,
    selection::TickAction,
    when::RelativeDay,
};

use super::{describe::title_or_untitled, questions::Questions};
use crate::session::{Session, session};

/// A longer title is cut short in a message.
const MAX_TITLE_CHARS: usize = 40;

/// What a message is about. It quotes the title of a single entry, and counts several.
struct Subject {
    count: usize,
    /// Empty unless `count` is 1.
    title: String,
}

/// The actions that rows, menus, keys, the calendar and the item pane have in common.
#[derive(Clone, Copy)]
pub struct Actions {
    session: Session,
    questions: Questions,
}

impl Actions {
    /// The actions of the current session, for any view inside the shell.
    pub fn get() -> Self {
        Self { session: session(), questions: Questions::get() }
    }

    /// A caption for `entries`: “Buy milk”, or "3 items".
    pub fn caption(self, entries: &[Entry]) -> String {
        let Subject { count, title } = self.subject(entries);
        t!("items-caption", count, title)
    }

    /// Completes the open tasks among `entries` or, if there are none, reopens the completed ones.
    /// Events, and items in the Trash, are left alone.
    pub fn toggle_complete(self, entries: &[Entry]) {
        let action =
            untrack(|| self.session.read_now(|planner, now| planner.tick_action(entries, now)));
        match action {
            Some(TickAction::Complete(tasks)) => self.complete(&tasks),
            Some(TickAction::Reopen(tasks)) => self.reopen(&tasks),
            None => {}
        }
    }

    /// Completes tasks. An entry of a repeating task names one occurrence, and
    /// [`Editor::complete`] completes only that one and decides when the task comes again.
    fn complete(self, entries: &[Entry]) {
        let Subject { count, title } = self.subject(entries);
        let toast = t!("items-completed", count, title);
        self.edit_each(entries, t!("items-undo-complete"), toast, &|editor, entry| {
            editor.complete(entry)
        });
    }

    fn reopen(self, entries: &[Entry]) {
        let Subject { count, title } = self.subject(entries);
        let toast = t!("items-reopened", count, title);
        self.edit_each(entries, t!("items-undo-reopen"), toast, &|editor, entry| {
            editor.reopen(entry)
        });
    }

    /// Plans `entries` for `day`. `None` moves them to Someday.
    pub fn move_to_day(self, entries: &[Entry], day: Option<Date>) {
        let Subject { count, title } = self.subject(entries);
        let (locale, today) =
            (self.session.locale.get_untracked(), self.session.today.get_untracked());
        let toast = match day.map(|day| (day, RelativeDay::of(day, today))) {
            None => t!("items-moved-to-someday", count, title),
            Some((_, RelativeDay::Yesterday)) => t!("items-moved-to-yesterday", count, title),
            Some((_, RelativeDay::Today)) => t!("items-moved-to-today", count, title),
            Some((_, RelativeDay::Tomorrow)) => t!("items-moved-to-tomorrow", count, title),
            Some((day, _)) => t!("items-moved-to-day", count, title, day = locale.day(day, today)),
        };
        self.edit_each(entries, t!("items-undo-move"), toast, &|editor, entry| {
            _ = editor.move_to_day(entry, day)
        });
    }

    /// Puts `entries` in `list`. `None` takes them off theirs.
    pub fn move_to_list(self, entries: &[Entry], list: Option<Id>) {
        let Subject { count, title } = self.subject(entries);
        let name = list.and_then(|id| {
            self.session.vault().read(|planner| Some(planner.list(id)?.name.clone()))
        });
        let toast = match name {
            Some(list) => t!("items-moved-to-list", count, title, list),
            None => t!("items-taken-off-list", count, title),
        };
        self.update_each(entries, t!("items-undo-move"), toast, &|item| item.list = list);
    }

    pub fn add_tag(self, entries: &[Entry], tag: &str) {
        let Subject { count, title } = self.subject(entries);
        let toast = t!("items-tagged", count, title, tag);
        self.update_each(entries, t!("items-undo-tag"), toast, &|item| {
            _ = item.tags.insert(tag.into())
        });
    }

    pub fn set_priority(self, entries: &[Entry], priority: Option<Priority>) {
        let Subject { count, title } = self.subject(entries);
        let toast = t!("items-priority-changed", count, title);
        self.update_each(entries, t!("items-undo-priority"), toast, &|item| {
            item.priority = priority
        });
    }

    pub fn duplicate(self, entries: &[Entry]) {
        let Subject { count, title } = self.subject(entries);
        let toast = t!("items-duplicated", count, title);
        self.edit_each(entries, t!("items-undo-duplicate"), toast, &|editor, entry| {
            _ = editor.duplicate(entry)
        });
    }

    /// Moves `entries` to the Trash. For a single repeating item, it first asks which occurrences.
    pub fn trash(self, entries: &[Entry]) {
        let trash = move |entries: &[Entry], scope: &dyn Fn(Entry) -> Scope| {
            self.close_pane_if_among(entries);
            let Subject { count, title } = self.subject(entries);
            let toast = t!("items-deleted", count, title);
            self.edit_each(entries, t!("items-undo-delete"), toast, &|editor, entry| {
                editor.trash(entry, scope(entry))
            });
        };
        match *entries {
            [entry] => self.questions.ask_scope(entry, t!("items-delete-which"), move |scope| {
                trash(&[entry], &|_| scope)
            }),
            _ => trash(entries, &Scope::as_shown),
        }
    }

    /// Takes `entries` out of the Trash.
    pub fn restore(self, entries: &[Entry]) {
        let Subject { count, title } = self.subject(entries);
        let toast = t!("items-restored", count, title);
        self.edit_each(entries, t!("items-undo-restore"), toast, &|editor, entry| {
            editor.restore(entry.id)
        });
    }

    /// Deletes `entries` permanently. There is no undo, so it asks first.
    pub fn delete_for_ever(self, entries: &[Entry]) {
        let Subject { count, title } = self.subject(entries);
        let (warning, entries) = (t!("items-for-ever-warning", count, title), entries.to_vec());
        self.questions.confirm_delete_for_ever(warning, move || {
            self.close_pane_if_among(&entries);
            self.session
                .purge(|editor| entries.iter().for_each(|entry| editor.delete_for_ever(entry.id)));
        });
    }

    /// Call this before the edit, after which an entry may stand for another occurrence, or none.
    fn subject(self, entries: &[Entry]) -> Subject {
        let &[entry] = entries else {
            return Subject { count: entries.len(), title: String::new() };
        };
        let title = untrack(|| {
            self.session
                .read_now(|planner, now| Some(planner.occurrence(entry, now)?.title().to_owned()))
        });
        let whole = title_or_untitled(title.as_deref().unwrap_or_default());
        let mut title: String = whole.chars().take(MAX_TITLE_CHARS).collect();
        if title.len() < whole.len() {
            title.push('…');
        }
        Subject { count: 1, title }
    }

    /// Runs `edit` for each entry, as one step of the undo history, and shows `toast`.
    fn edit_each(
        self,
        entries: &[Entry],
        undo_label: &'static str,
        toast: String,
        edit: &dyn Fn(&mut Editor, Entry),
    ) {
        let edit_all = |editor: &mut Editor| entries.iter().for_each(|entry| edit(editor, *entry));
        // If the planner refuses, the session shows the reason instead.
        if self.session.edit(undo_label, edit_all).is_some() {
            self.session.offer_undo(toast);
        }
    }

    /// As [`Self::edit_each`], for a field that all occurrences of an item share.
    fn update_each(
        self,
        entries: &[Entry],
        undo_label: &'static str,
        toast: String,
        update: &dyn Fn(&mut Item),
    ) {
        self.edit_each(entries, undo_label, toast, &|editor, entry| {
            _ = editor.update(entry, Scope::All, update)
        });
    }

    fn close_pane_if_among(self, entries: &[Entry]) {
        if untrack(|| self.session.view.pane.entry()).is_some_and(|open| entries.contains(&open)) {
            self.session.view.pane.close();
        }
    }
}
