//! Choosing how an item repeats.

mod custom;

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{
    item::Item,
    repeat::{Form, Repeat},
    when::When,
};
use wasm_split_helpers::wasm_split;

use self::custom::CustomRepeat;
use crate::{
    session::session,
    ui::{Anchor, Handler, LoadedView, Menu, MenuItem, lazy_view},
};

/// Says in words how `item` repeats, and offers the usual repeats and an editor for the rest.
#[component]
pub fn RepeatPicker(
    #[prop(into)] item: Signal<Item>,
    /// The day that the rule gives this occurrence, which may have been moved since.
    #[prop(into)]
    slot_day: Signal<Option<Date>>,
    #[prop(into)] on_change: Handler<Option<Repeat>>,
) -> impl IntoView {
    let session = session();
    let (menu, custom) = (RwSignal::new(None), RwSignal::new(false));
    let start = move || item.read().start.clone().unwrap_or(When::Day(session.today.get()));
    let words = move || {
        item.with(|item| match &item.repeat {
            Some(repeat) => repeat.describe(slot_day.get().unwrap_or(start().day())),
            None if item.is_series() => "On chosen dates".to_owned(),
            None => "Does not repeat".to_owned(),
        })
    };
    let choice = move |label: String, repeat: Option<Repeat>| {
        view! { <MenuItem label on_press=move |()| on_change.run(repeat.clone()) /> }
    };
    let presets = move |anchor| {
        let (day, repeats) = (untrack(start).day(), item.read_untracked().repeat.is_some());
        let preset = move |repeat: Repeat| choice(repeat.describe(day), Some(repeat));
        view! {
            <Menu anchor label="Repeat" on_close=move |()| menu.set(None)>
                {repeats.then(|| choice("Does not repeat".into(), None))}
                {Form::presets(day).into_iter().map(preset).collect_view()}
                <hr />
                <MenuItem label="Custom…" on_press=move |()| custom.set(true) />
            </Menu>
        }
    };
    let editor = move || {
        let (repeat, is_task) = item.with_untracked(|item| (item.repeat.clone(), !item.event));
        let on_close = Handler::new(move |()| custom.set(false));
        lazy_view(fetch_editor, (repeat, untrack(start), is_task, on_change, on_close))
    };
    view! {
        <button
            type="button"
            class="detail-button"
            class:unset=move || !item.read().is_series()
            aria-haspopup="menu"
            on:click=move |event| menu.set(Some(Anchor::of(&event)))
        >
            <span class="unseen">"Repeat: "</span>
            {words}
        </button>
        {move || menu.get().map(presets)}
        {move || custom.get().then(editor)}
    }
}

type Properties = (Option<Repeat>, When, bool, Handler<Option<Repeat>>, Handler);

#[wasm_split(on_demand, fallible)]
fn fetch_editor() -> LoadedView<Properties> {
    Ok(|(repeat, start, is_task, on_change, on_close)| {
        view! { <CustomRepeat repeat start is_task on_change on_close /> }.into_any()
    })
}
