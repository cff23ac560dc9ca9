//! The field that adds tags to an item, with suggestions.

use std::collections::BTreeSet;

use leptos::{ev::KeyboardEvent, prelude::*};
use planner::tags;

use super::choices::tag_suggestions;
use crate::{
    session::session,
    ui::{Combobox, ComboboxInput, ComboboxList, Handler},
};

/// Calls `on_add` for each typed tag: on Enter, on a comma, and when the field loses the focus.
#[component]
pub fn TagInput(
    class: &'static str,
    /// The tags that the item has already, which are not suggested.
    #[prop(into)]
    taken: Signal<BTreeSet<String>>,
    #[prop(into)] on_add: Handler<String>,
) -> impl IntoView {
    let session = session();
    let typed = RwSignal::<String>::default();
    let combobox = Combobox::autocomplete(
        move || {
            let tags = tag_suggestions(session, &typed.read(), |tag| !taken.read().contains(tag));
            tags.into_iter().map(|suggestion| (suggestion.text.clone(), suggestion)).collect()
        },
        move |tag| {
            typed.set(String::new());
            on_add.run(tag);
        },
    );
    let add_typed = move || {
        let text = typed.get_untracked();
        typed.set(String::new());
        // The list covers the fields below, so after each tag it waits for the next key.
        combobox.close();
        tags::split(&text).for_each(|tag| on_add.run(tag));
    };
    let on_key = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | ",") {
            event.prevent_default();
            add_typed();
        }
    };
    // A `Handler`, since removing the field also blurs it, by when its signals are gone.
    let on_blur = Handler::new(move |()| {
        // Switching to another window blurs the field too, and must not add half a tag.
        if document().has_focus().unwrap_or(true) {
            add_typed();
        }
    });
    view! {
        <ComboboxInput
            combobox
            label=t!("items-tag-field")
            value=typed
            on_input=move |text| typed.set(text)
            on_key
            attr:class=class
            attr:autocapitalize="none"
            on:blur=move |_| on_blur.run(())
        />
        <ComboboxList combobox label=t!("items-tag-suggestions") />
    }
}
