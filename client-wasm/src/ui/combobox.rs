//! The combobox: a text field with a list of suggestions, picked without leaving the field.
//!
//! [`Combobox`] holds the state. [`ComboboxInput`] and [`ComboboxList`] draw its two halves, which
//! are separate because each layout puts other elements between them.

use leptos::{
    ev::{KeyboardEvent, MouseEvent},
    html,
    prelude::*,
};

use super::{Glyph, Handler, Icon, unique_id};
use crate::browser::page;

/// One line of a combobox's list.
#[derive(Debug, Clone, PartialEq)]
pub struct Suggestion {
    pub icon: Icon,
    pub text: String,
    /// A faint remark at the end of the line.
    pub note: &'static str,
}

/// Whether the user must pick a suggestion, or may keep what they typed.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Picker,
    Autocomplete,
}

/// The state that a [`ComboboxInput`] and its [`ComboboxList`] share.
#[derive(Clone, Copy)]
pub struct Combobox {
    mode: Mode,
    /// A picker ignores this, since its list always shows.
    open: RwSignal<bool>,
    suggestions: Memo<Vec<Suggestion>>,
    /// The index of the highlighted suggestion.
    active: RwSignal<Option<usize>>,
    list_id: StoredValue<String>,
    on_pick: Handler<usize>,
}

impl Combobox {
    /// A combobox whose list always shows, with the first suggestion highlighted for Enter to pick.
    ///
    /// `suggest` runs again when a signal that it reads changes. It pairs each suggestion with the
    /// value that `on_pick` gets.
    pub fn picker<T: Clone + PartialEq + Send + Sync + 'static>(
        suggest: impl Fn() -> Vec<(T, Suggestion)> + Send + Sync + 'static,
        on_pick: impl Fn(T) + 'static,
    ) -> Self {
        Self::new(Mode::Picker, suggest, on_pick)
    }

    /// A combobox for free text, whose list shows while the field has the focus. Enter and Tab keep
    /// their usual meaning until an arrow key highlights a suggestion.
    ///
    /// The arguments are those of [`Self::picker`].
    pub fn autocomplete<T: Clone + PartialEq + Send + Sync + 'static>(
        suggest: impl Fn() -> Vec<(T, Suggestion)> + Send + Sync + 'static,
        on_pick: impl Fn(T) + 'static,
    ) -> Self {
        Self::new(Mode::Autocomplete, suggest, on_pick)
    }

    fn new<T: Clone + PartialEq + Send + Sync + 'static>(
        mode: Mode,
        suggest: impl Fn() -> Vec<(T, Suggestion)> + Send + Sync + 'static,
        on_pick: impl Fn(T) + 'static,
    ) -> Self {
        let (is_picker, open, active) =
            (mode == Mode::Picker, RwSignal::new(false), RwSignal::new(None));
        let options =
            Memo::new(move |_| if is_picker || open.get() { suggest() } else { Vec::new() });
        let suggestions: Memo<Vec<_>> = Memo::new(move |_| {
            options.read().iter().map(|(_, suggestion)| suggestion.clone()).collect()
        });
        // In a changed list, the old index would highlight something that the user did not choose.
        Effect::new(move || {
            let has_suggestions = !suggestions.read().is_empty();
            active.set((is_picker && has_suggestions).then_some(0));
        });
        let on_pick = Handler::new(move |index| {
            if let Some((value, _)) = options.get_untracked().into_iter().nth(index) {
                open.set(false);
                on_pick(value);
            }
        });
        Self { mode, open, suggestions, active, list_id: StoredValue::new(unique_id()), on_pick }
    }

    /// Hides an autocomplete's list until the user types, or presses the down arrow.
    pub fn close(self) {
        self.set_open(false);
    }

    fn set_open(self, open: bool) {
        // A field can gain or lose the focus while its view is being removed.
        self.open.try_set(open);
    }

    fn option_id(self, index: usize) -> String {
        format!("{}-{index}", self.list_id.read_value())
    }

    /// Acts on a key that is meant for the list, and returns whether this was one.
    fn handle_key(self, event: &KeyboardEvent) -> bool {
        let (count, active) =
            (self.suggestions.read_untracked().len(), self.active.get_untracked());
        let highlight = |index: usize| {
            self.active.set(Some(index % count));
            // The focus stays in the field, so the browser does not scroll the list by itself.
            page::reveal(&format!("#{}", self.option_id(index % count)));
        };
        match (event.key().as_str(), active) {
            ("ArrowDown", _) if count == 0 => {
                self.set_open(true);
                return false;
            }
            _ if count == 0 => return false,
            ("ArrowDown", _) => highlight(active.map_or(0, |index| index + 1)),
            ("ArrowUp", _) => highlight(active.unwrap_or(0) + count - 1),
            ("Enter" | "Tab", Some(index)) if !event.shift_key() => self.on_pick.run(index),
            _ => return false,
        }
        event.prevent_default();
        true
    }
}

/// A combobox's text field. Give it further attributes and listeners with `attr:` and `on:`.
#[component]
pub fn ComboboxInput(
    combobox: Combobox,
    /// Both the accessible name and the placeholder.
    label: &'static str,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_input: Handler<String>,
    /// Gets the keys that the list does not use.
    #[prop(optional, into)]
    on_key: Option<Handler<KeyboardEvent>>,
    #[prop(optional)] node_ref: NodeRef<html::Input>,
) -> impl IntoView {
    let is_picker = combobox.mode == Mode::Picker;
    // An empty list is not drawn, and an ARIA reference must name an element that exists.
    let list_id =
        move || (!combobox.suggestions.read().is_empty()).then(|| combobox.list_id.get_value());
    let active_id = move || combobox.active.get().map(|index| combobox.option_id(index));
    let input = move |event| {
        on_input.run(event_target_value(&event));
        combobox.set_open(true);
    };
    let keydown = move |event: KeyboardEvent| {
        if !combobox.handle_key(&event)
            && let Some(on_key) = on_key
        {
            on_key.run(event);
        }
    };
    view! {
        <input
            node_ref=node_ref
            role=is_picker.then_some("combobox")
            aria-label=label
            placeholder=label
            aria-expanded=is_picker.then_some("true")
            aria-autocomplete=(!is_picker).then_some("list")
            aria-controls=list_id
            aria-activedescendant=active_id
            autocomplete="off"
            spellcheck="false"
            prop:value=value
            on:input=input
            on:keydown=keydown
            on:focus=move |_| combobox.set_open(true)
            on:blur=move |_| combobox.close()
        />
    }
}

/// A combobox's list of suggestions. It draws nothing while there are none.
#[component]
pub fn ComboboxList(combobox: Combobox, label: &'static str) -> impl IntoView {
    // A press would take the focus from the field, and close the list before the click arrives.
    let keep_focus = |event: MouseEvent| event.prevent_default();
    let option = move |(index, Suggestion { icon, text, note }): (usize, Suggestion)| {
        view! {
            <div
                class="menu-item"
                role="option"
                id=combobox.option_id(index)
                aria-selected=move || (combobox.active.get() == Some(index)).to_string()
                on:mousedown=keep_focus
                on:click=move |_| combobox.on_pick.run(index)
            >
                <Glyph icon />
                <span class="clip grow">{text}</span>
                <span class="hint">{note}</span>
            </div>
        }
    };
    move || {
        let options: Vec<_> =
            combobox.suggestions.get().into_iter().enumerate().map(option).collect();
        (!options.is_empty()).then(|| {
            view! {
                <div
                    class="menu suggestions"
                    role="listbox"
                    id=combobox.list_id.get_value()
                    aria-label=label
                >
                    {options}
                </div>
            }
        })
    }
}
