//! A search that the server answers.

use leptos::{ev, prelude::*};

use super::Handler;

/// Hands over its words only on Enter, since the server sees them and private ones get typed here
/// by mistake. Emptying the field hands over no words.
#[component]
pub fn SearchForm(label: &'static str, #[prop(into)] on_search: Handler<String>) -> impl IntoView {
    let typed = RwSignal::<String>::default();
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        on_search.run(typed.get_untracked().trim().to_owned());
    };
    let cleared = move |event| {
        if event_target_value(&event).is_empty() {
            on_search.run(String::new());
        }
    };
    view! {
        <form class="cluster" role="search" method="post" on:submit=submit>
            <input
                class="input grow"
                type="search"
                aria-label=label
                placeholder=label
                autocomplete="off"
                spellcheck="false"
                bind:value=typed
                on:input=cleared
            />
            <button class="button">{t!("ui-search")}</button>
        </form>
    }
}
