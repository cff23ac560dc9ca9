//! The open item as signals, and the ways to change it.

use leptos::prelude::*;
use planner::{editor::Scope, item::Item, limits::Refused, occurrence::Entry};
use vault::RefusedText;

use crate::{
    items::Questions,
    session::{Session, place_of},
    ui::Segments,
};

#[derive(Clone, Copy)]
pub struct Open {
    pub session: Session,
    pub entry: Memo<Entry>,
    /// The item as it is on this occasion.
    pub item: Memo<Item>,
    /// Which occurrences a new title, notes or place is for.
    pub text_scope: RwSignal<Scope>,
    /// Why the last edit was refused.
    pub problem: RwSignal<Option<String>>,
}

impl Open {
    pub fn new(session: Session) -> Option<Self> {
        let (first, opening) = untrack(|| session.opened().zip(session.opening()))?;
        // Once the pane is closing, or showing the next item, its last edits are still this one's.
        let entry = Memo::new(move |last| {
            session
                .opened()
                .filter(|_| session.opening() == Some(opening))
                .or(last.copied())
                .unwrap_or(first)
        });
        let item = Memo::new(move |_| {
            session
                .read_now(|planner, now| {
                    planner.occurrence(entry.get(), now).map(|one| one.to_item())
                })
                .unwrap_or_default()
        });
        let has_own = |item: &Item| {
            item.overrides.get(&first.slot?).map(|own| own.title.is_some() || own.notes.is_some())
        };
        let text_scope =
            if has_own(&item.read_untracked()) == Some(true) { Scope::This } else { Scope::All };
        Some(Self {
            session,
            entry,
            item,
            text_scope: RwSignal::new(text_scope),
            problem: RwSignal::new(None),
        })
    }

    /// A part of the item, which changes only when that part does.
    pub fn field<T: PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Item) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| part(&self.item.read()))
    }

    pub fn try_change(
        self,
        label: &'static str,
        scope: Scope,
        change: impl FnOnce(&mut Item),
    ) -> Result<(), Refused> {
        let entry = self.entry.get_untracked();
        let renamed = self.session.try_edit(label, |editor| editor.update(entry, scope, change))?;
        self.session.follow(entry, renamed);
        Ok(())
    }

    /// Returns whether the change was made. If not, the pane says why.
    pub fn change(self, label: &'static str, scope: Scope, change: impl FnOnce(&mut Item)) -> bool {
        self.report(self.try_change(label, scope, change))
    }

    /// As [`Self::change`], for what all occurrences share.
    pub fn change_shared(self, label: &'static str, change: impl FnOnce(&mut Item)) -> bool {
        self.change(label, Scope::All, change)
    }

    /// Saves a keystroke in the text `field`, which showed `before`.
    pub fn type_into(self, field: &str, before: &str, change: impl FnOnce(&mut Item)) -> bool {
        let entry = self.entry.get_untracked();
        let scope = if field == "checklist" { Scope::All } else { self.text_scope.get_untracked() };
        let renamed =
            self.session.type_into(field, before, |editor| editor.update(entry, scope, change));
        self.report(renamed.map(|renamed| self.session.follow(entry, renamed)))
    }

    /// What was typed into `field`, and did not fit.
    pub fn refused_text(self, field: &str) -> Option<RefusedText> {
        let (entry, texts) = (self.entry.get(), self.session.refused_texts.read());
        let place = place_of(entry, field);
        texts.iter().find(|kept| kept.item == entry.id && kept.place == place).cloned()
    }

    /// Runs `save`, and keeps `text` for `field` for as long as that returns `false`.
    pub fn save_or_keep(
        self,
        field: &str,
        started_from: &str,
        text: &str,
        save: impl FnOnce() -> bool,
    ) -> bool {
        let (entry, vault) = (self.entry.get_untracked(), self.session.vault());
        let (item, place, is_saved) = (entry.id, place_of(entry, field), save());
        if is_saved {
            vault.discard_refused_text(item, &place);
        } else {
            let (started_from, text) = (started_from.into(), text.into());
            vault.keep_refused_text(RefusedText { item, place, started_from, text });
        }
        is_saved
    }

    fn report(self, outcome: Result<(), Refused>) -> bool {
        self.problem.set(outcome.as_ref().err().map(ToString::to_string));
        outcome.is_ok()
    }

    /// For a series, lets the user say which occurrences are meant.
    pub fn scope_choice(self, label: &'static str, chosen: RwSignal<Scope>) -> impl IntoView {
        let scopes = Memo::new(move |_| {
            self.session.read_now(|planner, now| planner.scopes(self.entry.get(), now))
        });
        // After a split, the following are all that there is.
        let value = Signal::derive(move || {
            Some(chosen.get()).filter(|scope| scopes.get().contains(scope)).unwrap_or(Scope::All)
        });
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
