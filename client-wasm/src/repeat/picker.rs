//! The button that shows an item's repeat, and its menu of presets.

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{
    item::Item,
    repeat::{Form, Repeat},
    when::When,
};
use wasm_split_helpers::wasm_split;

use super::dialog::RepeatDialog;
use crate::{
    session::session,
    text::describe_repeat,
    ui::{Anchor, Handler, LoadedView, Menu, MenuItem, lazy_view},
};

/// Says in words how `item` repeats, and offers the usual repeats and a dialog for the rest.
#[component]
pub fn RepeatPicker(
    #[prop(into)] item: Signal<Item>,
    /// The day that the rule gives this occurrence, which may have been moved since.
    #[prop(into)]
    slot_day: Signal<Option<Date>>,
    #[prop(into)] on_change: Handler<Option<Repeat>>,
) -> impl IntoView {
    let session = session();
    let (menu_anchor, is_dialog_open) = (RwSignal::new(None), RwSignal::new(false));
    // An undated item that begins to repeat starts today.
    let start = move || item.read().start.clone().unwrap_or(When::Day(session.today.get()));
    let description = move || {
        item.with(|item| match &item.repeat {
            Some(repeat) => describe_repeat(repeat, slot_day.get().unwrap_or(start().day())),
            None if item.is_series() => t!("repeat-listed-dates").to_owned(),
            None => t!("repeat-none").to_owned(),
        })
    };
    let choice = move |label: String, repeat: Option<Repeat>| {
        view! { <MenuItem label on_press=move |()| on_change.run(repeat.clone()) /> }
    };
    let presets = move |anchor| {
        let (day, repeats) = (untrack(start).day(), item.read_untracked().repeat.is_some());
        let preset = move |repeat: Repeat| choice(describe_repeat(&repeat, day), Some(repeat));
        view! {
            <Menu anchor label=t!("repeat-title") on_close=move |()| menu_anchor.set(None)>
                {repeats.then(|| choice(t!("repeat-none").into(), None))}
                {Form::presets(day).into_iter().map(preset).collect_view()}
                <hr />
                <MenuItem label=t!("repeat-custom") on_press=move |()| is_dialog_open.set(true) />
            </Menu>
        }
    };
    let dialog = move || {
        let (repeat, is_task) = item.with_untracked(|item| (item.repeat.clone(), item.is_task()));
        let on_close = Handler::new(move |()| is_dialog_open.set(false));
        lazy_view(load_dialog, (repeat, untrack(start), is_task, on_change, on_close))
    };
    view! {
        <button
            type="button"
            class="detail-button"
            class:unset=move || !item.read().is_series()
            aria-haspopup="menu"
            on:click=move |event| menu_anchor.set(Some(Anchor::of(&event)))
        >
            <span class="unseen">{t!("repeat-button-prefix")}</span>
            {description}
        </button>
        {move || menu_anchor.get().map(presets)}
        {move || is_dialog_open.get().then(dialog)}
    }
}

type DialogProps = (Option<Repeat>, When, bool, Handler<Option<Repeat>>, Handler);

#[wasm_split(on_demand, fallible)]
fn load_dialog() -> LoadedView<DialogProps> {
    Ok(|(repeat, start, is_task, on_change, on_close)| {
        view! { <RepeatDialog repeat start is_task on_change on_close /> }.into_any()
    })
}
