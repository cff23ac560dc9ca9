//! The button that opens the steps for moving the planner to another address or account.

use leptos::prelude::*;
use wasm_split_helpers::wasm_split;

use crate::{
    transfer::{Destination, MoveDialog},
    ui::{Handler, LoadedView, lazy_view},
};

#[component]
pub fn MovePlannerButton(label: &'static str, to: Destination) -> impl IntoView {
    let is_open = RwSignal::new(false);
    let on_close = Handler::new(move |()| is_open.set(false));
    view! {
        <button class="button" on:click=move |_| is_open.set(true)>
            {label}
        </button>
        <Show when=move || is_open.get()>{lazy_view(fetch, (to, on_close))}</Show>
    }
}

#[wasm_split(on_demand, fallible)]
fn fetch() -> LoadedView<(Destination, Handler)> {
    Ok(|(to, on_close)| view! { <MoveDialog to on_close /> }.into_any())
}
