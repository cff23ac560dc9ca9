//! The open item as signals, and the ways in which the pane changes it.

use leptos::prelude::*;
use planner::{editor::Scope, item::Item, limits::Refused, occurrence::Entry};
use vault::RefusedText;

use crate::{
    items::Questions,
    session::{Session, refused_text_key},
    text::ToText,
    ui::Segments,
};

/// A field of the item that the user types into.
#[derive(Clone, Copy, PartialEq)]
pub enum TextField {
    Title,
    Notes,
    Location,
    ChecklistStep,
}

impl TextField {
    /// Its name in the stored payload.
    pub fn stored_name(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Notes => "notes",
            Self::Location => "loc_label",
            Self::ChecklistStep => "checklist",
        }
    }
}

/// The item in the pane. Every section of the pane holds a copy.
#[derive(Clone, Copy)]
pub struct OpenItem {
    pub session: Session,
    pub entry: Memo<Entry>,
    /// The item with this occurrence's own dates and texts.
    pub item: Memo<Item>,
    /// Which occurrences a new title, notes or location is for.
    pub text_scope: RwSignal<Scope>,
    /// Why the last edit was refused.
    pub problem: RwSignal<Option<String>>,
}

impl OpenItem {
    /// `None` if no item is open.
    pub fn new(session: Session) -> Option<Self> {
        let (first_entry, opening) =
            untrack(|| session.view.pane.entry().zip(session.view.pane.opening()))?;
        // Once the pane is closing, or showing the next item, its last edits are still this one's.
        let entry = Memo::new(move |last| {
            session
                .view
                .pane
                .entry()
                .filter(|_| session.view.pane.opening() == Some(opening))
                .or(last.copied())
                .unwrap_or(first_entry)
        });
        let item = Memo::new(move |_| {
            session
                .read_now(|planner, now| Some(planner.occurrence(entry.get(), now)?.to_item()))
                .unwrap_or_default()
        });
        let text_scope = Scope::for_texts(&item.read_untracked(), first_entry.slot);
        Some(Self {
            session,
            entry,
            item,
            text_scope: RwSignal::new(text_scope),
            problem: RwSignal::new(None),
        })
    }

    /// A memo of one part of the item, so that typing in one field redraws no other.
    pub fn field<T: PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Item) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| part(&self.item.read()))
    }

    /// Changes the occurrences in `scope`, and leaves a refusal to the caller.
    pub fn try_change(
        self,
        undo_label: &'static str,
        scope: Scope,
        change: impl FnOnce(&mut Item),
    ) -> Result<(), Refused> {
        let entry = self.entry.get_untracked();
        let changed =
            self.session.try_edit(undo_label, |editor| editor.update(entry, scope, change))?;
        // Splitting or moving a series gives this occurrence another entry.
        self.session.view.pane.follow(entry, changed);
        Ok(())
    }

    /// Returns whether the change was made. If not, the pane says why.
    pub fn change(
        self,
        undo_label: &'static str,
        scope: Scope,
        change: impl FnOnce(&mut Item),
    ) -> bool {
        self.show_refusal(self.try_change(undo_label, scope, change))
    }

    /// As [`Self::change`], for what all occurrences share.
    pub fn change_all(self, undo_label: &'static str, change: impl FnOnce(&mut Item)) -> bool {
        self.change(undo_label, Scope::All, change)
    }

    /// Saves a keystroke in `field`, which showed `before`.
    pub fn type_into(self, field: TextField, before: &str, change: impl FnOnce(&mut Item)) -> bool {
        let entry = self.entry.get_untracked();
        // An occurrence cannot have steps of its own.
        let scope = match field {
            TextField::ChecklistStep => Scope::All,
            _ => self.text_scope.get_untracked(),
        };
        let changed = self
            .session
            .type_into(field.stored_name(), before, |editor| editor.update(entry, scope, change));
        self.show_refusal(changed.map(|changed| self.session.view.pane.follow(entry, changed)))
    }

    /// What was typed into the field `field_key`, and did not fit.
    pub fn refused_text(self, field_key: &str) -> Option<RefusedText> {
        let (entry, texts) = (self.entry.get(), self.session.refused_texts.read());
        let place = refused_text_key(entry, field_key);
        texts.iter().find(|kept| kept.item == entry.id && kept.place == place).cloned()
    }

    /// Runs `save`. For as long as that returns `false`, the device keeps `text` for the field
    /// `field_key`, so that closing the pane does not lose it.
    pub fn save_or_keep(
        self,
        field_key: &str,
        started_from: &str,
        text: &str,
        save: impl FnOnce() -> bool,
    ) -> bool {
        // Read before `save`, which may change the entry that the text was kept under.
        let (entry, vault) = (self.entry.get_untracked(), self.session.vault());
        let (item, place, is_saved) = (entry.id, refused_text_key(entry, field_key), save());
        if is_saved {
            vault.discard_refused_text(item, &place);
        } else {
            let (started_from, text) = (started_from.into(), text.into());
            vault.keep_refused_text(RefusedText { item, place, started_from, text });
        }
        is_saved
    }

    fn show_refusal(self, outcome: Result<(), Refused>) -> bool {
        self.problem.set(outcome.as_ref().err().map(ToText::to_text));
        outcome.is_ok()
    }

    /// For a series, the control by which the user says which occurrences are meant.
    pub fn scope_choice(self, label: &'static str, chosen: RwSignal<Scope>) -> impl IntoView {
        let scopes = Memo::new(move |_| {
            self.session.read_now(|planner, now| planner.scopes(self.entry.get(), now))
        });
        let value = Signal::derive(move || chosen.get().among(scopes.get()));
        move || {
            let options: Vec<_> =
                scopes.get().iter().map(|scope| (*scope, Questions::scope_name(*scope))).collect();
            (options.len() > 1).then(|| {
                view! {
                    <div class="scope">
                        <span class="hint" aria-hidden="true">
                            {label}
                        </span>
                        <Segments label options value on_change=move |scope| chosen.set(scope) />
                    </div>
                }
            })
        }
    }
}
