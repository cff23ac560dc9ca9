//! Choices below a text field, picked without leaving it.

use leptos::{ev::KeyboardEvent, prelude::*};

use super::{Glyph, Handler, Icon, unique_id};
use crate::browser::page;

#[derive(Debug, Clone, PartialEq)]
pub struct Suggestion {
    pub icon: Icon,
    pub text: String,
    /// A quiet word at the end of the line.
    pub note: String,
}

#[derive(Clone, Copy)]
pub struct Suggestions {
    options: Memo<Vec<Suggestion>>,
    active: RwSignal<Option<usize>>,
    id: StoredValue<String>,
    on_pick: Handler<usize>,
}

impl Suggestions {
    /// With `first_active`, Enter picks the first; without, it is the field's until an arrow is pressed.
    pub fn new(
        options: Memo<Vec<Suggestion>>,
        first_active: bool,
        on_pick: impl Fn(usize) + 'static,
    ) -> Self {
        let active = RwSignal::new(None);
        Effect::new(move || active.set((first_active && !options.read().is_empty()).then_some(0)));
        Self { options, active, id: StoredValue::new(unique_id()), on_pick: Handler::new(on_pick) }
    }

    /// For the field's `aria-controls`.
    pub fn list_id(self) -> Option<String> {
        (!self.options.read().is_empty()).then(|| self.id.get_value())
    }

    /// For the field's `aria-activedescendant`.
    pub fn active_id(self) -> Option<String> {
        self.active.get().map(|index| self.option_id(index))
    }

    fn option_id(self, index: usize) -> String {
        format!("{}-{index}", self.id.read_value())
    }

    /// Takes the keys that are meant for the list, and says whether this was one.
    pub fn takes(self, event: &KeyboardEvent) -> bool {
        let (count, active) = (self.options.read_untracked().len(), self.active.get_untracked());
        let reach = |index: usize| {
            self.active.set(Some(index % count));
            page::reveal(&format!("#{}", self.option_id(index % count)));
        };
        match (event.key().as_str(), active) {
            _ if count == 0 => return false,
            ("ArrowDown", _) => reach(active.map_or(0, |index| index + 1)),
            ("ArrowUp", _) => reach(active.unwrap_or(0) + count - 1),
            ("Enter" | "Tab", Some(index)) if !event.shift_key() => self.on_pick.run(index),
            _ => return false,
        }
        event.prevent_default();
        true
    }

    pub fn view(self, label: &'static str) -> impl IntoView {
        let option = move |(index, Suggestion { icon, text, note }): (usize, Suggestion)| {
            view! {
                <div
                    class="menu-item"
                    role="option"
                    id=self.option_id(index)
                    aria-selected=move || (self.active.get() == Some(index)).to_string()
                    on:mousedown=|event| event.prevent_default()
                    on:click=move |_| self.on_pick.run(index)
                >
                    <Glyph icon />
                    <span class="clip grow">{text}</span>
                    <span class="hint">{note}</span>
                </div>
            }
        };
        move || {
            let options: Vec<_> = self.options.get().into_iter().enumerate().map(option).collect();
            (!options.is_empty()).then(|| {
                view! {
                    <div
                        class="menu suggestions"
                        role="listbox"
                        id=self.id.get_value()
                        aria-label=label
                    >
                        {options}
                    </div>
                }
            })
        }
    }
}
