//! The browser's own date and time fields, which report every half-typed state.

use std::str::FromStr;

use jiff::civil::{Date, Time};
use leptos::{html, prelude::*};

use super::Handler;
use crate::browser::page;

/// `on_change` gets a whole value, or an empty one once the field is cleared.
fn field(
    kind: &'static str,
    label: &'static str,
    value: Memo<String>,
    on_change: Handler<String>,
) -> impl IntoView {
    let node = NodeRef::<html::Input>::new();
    let show = Handler::new(move |()| {
        _ = node.get_untracked().map(|input| input.set_value(&value.get_untracked()))
    });
    Effect::new(move |was_shown: Option<bool>| {
        value.track();
        let Some(input) = node.get() else { return false };
        // Setting the value while it is typed would restart the part under the cursor.
        if was_shown != Some(true) || page::focused() != Some(input.into()) {
            show.run(());
        }
        true
    });
    let report = move |_| {
        if let Some(input) =
            node.try_get_untracked().flatten().filter(|input| input.check_validity())
        {
            on_change.run(input.value());
        }
    };
    let (min, max) = (kind == "date").then_some(("1000-01-01", "9998-12-31")).unzip();
    view! {
        <input
            node_ref=node
            class="input"
            type=kind
            aria-label=label
            min=min
            max=max
            autocomplete="off"
            on:input=report
            on:blur=move |_| show.run(())
        />
    }
}

fn parsed<T: FromStr>(on_change: Handler<Option<T>>) -> Handler<String> {
    Handler::new(move |text: String| on_change.run(text.parse().ok()))
}

#[component]
pub fn DateInput(
    label: &'static str,
    value: Signal<Option<Date>>,
    #[prop(into)] on_change: Handler<Option<Date>>,
) -> impl IntoView {
    field(
        "date",
        label,
        Memo::new(move |_| value.get().map(|day| day.to_string()).unwrap_or_default()),
        parsed(on_change),
    )
}

#[component]
pub fn TimeInput(
    label: &'static str,
    value: Signal<Option<Time>>,
    #[prop(into)] on_change: Handler<Option<Time>>,
) -> impl IntoView {
    let text = move |_: Option<&String>| {
        value
            .get()
            .map(|time| format!("{:02}:{:02}", time.hour(), time.minute()))
            .unwrap_or_default()
    };
    field("time", label, Memo::new(text), parsed(on_change))
}
