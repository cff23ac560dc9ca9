//! What can be done to one entry or to several, and what the user is told of it.

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{
    editor::{Editor, Scope},
    id::Id,
    item::{Item, Priority},
    occurrence::Entry,
    when::days_between,
};

use super::{Questions, title_or_untitled};
use crate::{
    session::{Session, session},
    ui::counted,
};

/// A longer title is cut short in a message.
const QUOTED_CHARS: usize = 40;

#[derive(Clone, Copy)]
pub struct Actions {
    session: Session,
    questions: Questions,
}

impl Actions {
    /// For any view below the shell.
    pub fn get() -> Self {
        Self { session: session(), questions: Questions::get() }
    }

    /// “Buy milk”, or "3 items".
    pub fn name(self, entries: &[Entry]) -> String {
        let &[entry] = entries else { return counted(entries.len(), "item") };
        let title = untrack(|| {
            self.session
                .read_now(|planner, now| Some(planner.occurrence(entry, now)?.title().to_owned()))
        });
        let title = title_or_untitled(title.as_deref().unwrap_or_default());
        let short: String = title.chars().take(QUOTED_CHARS).collect();
        format!("“{short}{}”", if short.len() < title.len() { "…" } else { "" })
    }

    /// `message` has `{}` where the entries' name goes.
    fn each(
        self,
        entries: &[Entry],
        label: &'static str,
        message: &str,
        act: &dyn Fn(&mut Editor, Entry),
    ) {
        let message = message.replacen("{}", &self.name(entries), 1);
        if self
            .session
            .edit(label, |editor| entries.iter().for_each(|entry| act(editor, *entry)))
            .is_some()
        {
            self.session.offer_undo(message);
        }
    }

    /// Ticks the tasks off or, if all are done, opens them again.
    pub fn toggle_done(self, entries: &[Entry]) {
        let (mut open, mut done) = (Vec::new(), Vec::new());
        untrack(|| {
            self.session.read_now(|planner, now| {
                for &entry in entries {
                    let one = planner.occurrence(entry, now);
                    match one.filter(|one| !one.item.event && one.item.trashed_at.is_none()) {
                        Some(one) if one.done_at().is_some() => done.push(entry),
                        Some(_) => open.push(entry),
                        None => {}
                    }
                }
            });
        });
        if !open.is_empty() {
            self.each(&open, "tick off", "Ticked off {}.", &|editor, entry| editor.complete(entry));
        } else if !done.is_empty() {
            self.each(&done, "reopen", "Reopened {}.", &|editor, entry| editor.reopen(entry));
        }
    }

    /// `None` is Someday.
    pub fn move_to_day(self, entries: &[Entry], day: Option<Date>) {
        let (locale, today) =
            (self.session.locale.get_untracked(), self.session.today.get_untracked());
        let name = match day.map(|day| (locale.day(day, today), days_between(today, day))) {
            Some((name, -1..=1)) => name.to_lowercase(),
            Some((name, _)) => name,
            None => "Someday".to_owned(),
        };
        self.each(entries, "move", &format!("Moved {{}} to {name}."), &|editor, entry| {
            _ = editor.move_to_day(entry, day)
        });
    }

    pub fn move_to_list(self, entries: &[Entry], list: Option<Id>) {
        let name = list.and_then(|id| {
            self.session.vault().read(|planner| Some(planner.list(id)?.name.clone()))
        });
        let message = name.map_or_else(
            || "Took {} off its list.".into(),
            |name| format!("Moved {{}} to {name}."),
        );
        self.change(entries, "move", &message, &|item| item.list = list);
    }

    pub fn add_tag(self, entries: &[Entry], tag: &str) {
        self.change(entries, "tag", &format!("Tagged {{}} #{tag}."), &|item| {
            _ = item.tags.insert(tag.into())
        });
    }

    pub fn prioritize(self, entries: &[Entry], priority: Option<Priority>) {
        self.change(entries, "priority", "Changed the priority of {}.", &|item| {
            item.priority = priority
        });
    }

    fn change(
        self,
        entries: &[Entry],
        label: &'static str,
        message: &str,
        change: &dyn Fn(&mut Item),
    ) {
        self.each(entries, label, message, &|editor, entry| {
            _ = editor.update(entry, Scope::All, change)
        });
    }

    pub fn duplicate(self, entries: &[Entry]) {
        self.each(entries, "duplicate", "Duplicated {}.", &|editor, entry| {
            _ = editor.duplicate(entry)
        });
    }

    pub fn trash(self, entries: &[Entry]) {
        let delete = move |entries: &[Entry], scope: &dyn Fn(Entry) -> Scope| {
            self.close_if_among(entries);
            self.each(entries, "delete", "Deleted {}.", &|editor, entry| {
                editor.trash(entry, scope(entry))
            });
        };
        match *entries {
            [entry] => self
                .questions
                .scope(entry, "Delete which?", move |scope| delete(&[entry], &|_| scope)),
            _ => delete(entries, &Scope::as_shown),
        }
    }

    pub fn restore(self, entries: &[Entry]) {
        self.each(entries, "restore", "Restored {}.", &|editor, entry| editor.restore(entry.id));
    }

    pub fn delete_for_ever(self, entries: &[Entry]) {
        let entries = entries.to_vec();
        self.questions.for_ever(self.name(&entries), move || {
            self.close_if_among(&entries);
            self.session
                .purge(|editor| entries.iter().for_each(|entry| editor.delete_for_ever(entry.id)));
        });
    }

    fn close_if_among(self, entries: &[Entry]) {
        if untrack(|| self.session.opened()).is_some_and(|open| entries.contains(&open)) {
            self.session.close();
        }
    }
}
