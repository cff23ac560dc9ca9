//! Making edits, and taking them back.

use std::collections::BTreeSet;

use leptos::{prelude::*, task::spawn_local};
use planner::{
    change::Change,
    editor::Editor,
    history::{Direction, Step},
    id::Id,
    item::{Item, Visibility},
    limits::Refused,
    settings::Settings,
};
use vault::ShareError;

use super::{Session, present};

/// A change of more rows is made in slices, so that the page keeps answering.
const AT_ONCE: usize = 250;

impl Session {
    fn plan<T>(self, act: impl FnOnce(&mut Editor) -> T) -> Result<(T, Change), Refused> {
        let vault = self.vault.try_get_value().ok_or(Refused::Gone)?;
        let fresh = vault.new_id();
        vault.read(|planner| {
            let mut editor = planner.editor(&present(), fresh);
            let outcome = act(&mut editor);
            Ok((outcome, editor.finish()?))
        })
    }

    /// Applies `change`, and hands `then` the change that reverses it.
    fn commit(self, change: Change, then: impl FnOnce(Change) + 'static) -> Result<(), Refused> {
        let vault = self.vault();
        if change.len() <= AT_ONCE {
            then(vault.apply(change)?);
            self.sync_soon();
            return Ok(());
        }
        spawn_local(async move {
            let (inverse, refused) = vault.apply_many(change, &|_| ()).await;
            then(inverse);
            self.sync_soon();
            // An undo says this itself, beside its button.
            if let Some((_, why)) = refused.iter().find(|(_, why)| *why != Refused::ChangedSince) {
                self.toasts.say(format!(
                    "{} left as it was. {why}",
                    crate::ui::counted(refused.len(), "item")
                ));
            }
        });
        Ok(())
    }

    /// Makes one change that can be undone. `label` completes "Undone: …".
    pub fn try_edit<T>(
        self,
        label: &'static str,
        act: impl FnOnce(&mut Editor) -> T,
    ) -> Result<T, Refused> {
        let (outcome, change) = self.plan(act)?;
        // Its Undo would now be this change's.
        self.toasts.dismiss();
        self.commit(change, move |inverse| self.record(label, inverse))?;
        Ok(outcome)
    }

    /// As [`Self::try_edit`], and tells the user of a refusal.
    pub fn edit<T>(self, label: &'static str, act: impl FnOnce(&mut Editor) -> T) -> Option<T> {
        self.try_edit(label, act).map_err(|why| self.toasts.say(why.to_string())).ok()
    }

    /// For each keystroke in the text `field`, which held `before` as far as the user could see.
    pub fn type_into<T>(
        self,
        field: &str,
        before: &str,
        act: impl FnOnce(&mut Editor) -> T,
    ) -> Result<T, Refused> {
        let (outcome, change) = self.plan(act)?;
        let inverse = self.vault().apply_typed(change, field, before)?;
        self.history.write_value().record_typing("typing", inverse);
        self.toasts.dismiss();
        self.sync_soon();
        Ok(outcome)
    }

    /// Makes a change that no undo brings back.
    pub fn purge(self, act: impl FnOnce(&mut Editor)) {
        let purged = self.plan(act).and_then(|((), change)| {
            self.history.write_value().forget(&change);
            let refused = self.refused_texts.get_untracked().into_iter();
            for text in refused.filter(|text| change.iter().any(|edit| edit.id == text.item)) {
                self.vault().discard_refused_text(text.item, &text.place);
            }
            self.commit(change, drop)
        });
        self.toasts.say(purged.map_or_else(|why| why.to_string(), |()| "Deleted for ever.".into()));
    }

    pub fn add(self, draft: Item) -> Option<Id> {
        self.edit("add", |editor| editor.add(draft))
    }

    /// It is not in the history: only the dialog with its preview may let an item out.
    pub fn share(self, id: Id, visibility: Visibility) -> Result<(), ShareError> {
        self.vault().share(id, visibility)?;
        self.sync_now();
        Ok(())
    }

    pub fn change_settings(self, change: impl FnOnce(&mut Settings)) {
        let vault = self.vault();
        let fresh = vault.new_id();
        let change = vault.read(|planner| planner.change_settings(fresh, change));
        if let Err(why) = self.commit(change, move |inverse| self.record("setting", inverse)) {
            self.toasts.say(why.to_string());
        }
    }

    /// Notes a change that was applied, by the change that reverses it.
    pub fn record(self, label: &str, inverse: Change) {
        self.history.try_update_value(|history| history.record(label, inverse));
    }

    /// Says what the last change did, with a button that takes it back.
    pub fn offer_undo(self, text: impl Into<String>) {
        self.toasts.offer(text, "Undo", move || self.undo());
    }

    pub fn undo(self) {
        self.retrace(Direction::Undo);
    }

    /// Undoes the last change if it is the one recorded as `label`, and says whether it was.
    pub fn undo_if_last(self, label: &str) -> bool {
        let is_last = self.history.read_value().next(Direction::Undo) == Some(label);
        is_last.then(|| self.undo()).is_some()
    }

    pub fn redo(self) {
        self.retrace(Direction::Redo);
    }

    fn retrace(self, direction: Direction) {
        let undoing = direction == Direction::Undo;
        let step = self.history.write_value().begin(direction);
        let Some(Step { label, change }) = step else {
            return self.toasts.say(if undoing { "Nothing to undo." } else { "Nothing to redo." });
        };
        let (asked, name) = (rows_in(&change), label.clone());
        let done = self.commit(change, move |change| {
            let left = match asked.saturating_sub(rows_in(&change)) {
                0 => String::new(),
                left => format!(" Left as it is, since it was changed later: {left} of {asked}."),
            };
            if undoing {
                self.toasts.offer(format!("Undone: {label}.{left}"), "Redo", move || self.redo());
            } else {
                self.offer_undo(format!("Redone: {label}.{left}"));
            }
            self.history
                .try_update_value(|history| history.finish(direction, Step { label, change }));
        });
        if let Err(why) = done {
            let outcome = if undoing { "Not undone" } else { "Not redone" };
            self.toasts.say(format!("{outcome}: {name}. {why}"));
        }
    }
}

fn rows_in(change: &Change) -> usize {
    change.iter().map(|edit| edit.id).collect::<BTreeSet<_>>().len()
}
