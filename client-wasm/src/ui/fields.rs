//! Labelled form controls.

use std::sync::atomic::{AtomicU32, Ordering};

use leptos::{html, prelude::*};

use super::{Glyph, Handler, Icon};

pub fn unique_number() -> u32 {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// An element id that no other element has.
pub fn unique_id() -> String {
    format!("e{}", unique_number())
}

/// Browsers honour the `autofocus` attribute only once for each page load, and in dialogs.
fn focused_at_first(autofocus: bool) -> NodeRef<html::Input> {
    let node = NodeRef::<html::Input>::new();
    if autofocus {
        node.on_load(|input| {
            let _ = input.focus();
        });
    }
    node
}

/// A one-line field, required unless `optional`. It is never spell-checked, since some browsers
/// send that text to their maker.
#[component]
pub fn TextField(
    label: &'static str,
    value: RwSignal<String>,
    #[prop(default = "text")] kind: &'static str,
    #[prop(default = "off")] autocomplete: &'static str,
    #[prop(optional)] hint: Option<&'static str>,
    #[prop(optional)] class: Option<&'static str>,
    #[prop(optional)] autofocus: bool,
    #[prop(optional)] optional: bool,
) -> impl IntoView {
    let (id, hint_id) = (unique_id(), unique_id());
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <input
                node_ref=focused_at_first(autofocus)
                id=id
                class=class
                type=kind
                name=(autocomplete != "off").then_some(autocomplete)
                autocomplete=autocomplete
                autocapitalize="none"
                spellcheck="false"
                required=!optional
                autofocus=autofocus
                aria-describedby=hint.map(|_| hint_id.clone())
                bind:value=value
            />
            {hint
                .map(|hint| {
                    view! {
                        <p class="hint" id=hint_id.clone()>
                            {hint}
                        </p>
                    }
                })}
        </div>
    }
}

/// A password with a button that shows it. Children describe it, below the field.
#[component]
pub fn PasswordField(
    label: &'static str,
    value: RwSignal<String>,
    #[prop(default = "current-password")] autocomplete: &'static str,
    #[prop(optional)] autofocus: bool,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (id, hint_id) = (unique_id(), unique_id());
    let shown = RwSignal::new(false);
    let described_by = children.is_some().then(|| hint_id.clone());
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <div class="with-button">
                <input
                    node_ref=focused_at_first(autofocus)
                    id=id
                    type=move || if shown.get() { "text" } else { "password" }
                    name=autocomplete
                    autocomplete=autocomplete
                    autocapitalize="none"
                    spellcheck="false"
                    required
                    autofocus=autofocus
                    aria-describedby=described_by
                    bind:value=value
                />
                <button type="button" class="icon-button" on:click=move |_| shown.set(!shown.get())>
                    {move || {
                        view! { <Glyph icon=if shown.get() { Icon::EYE_OFF } else { Icon::EYE } /> }
                    }}
                    <span class="unseen">{move || if shown.get() { t!("ui-hide-password") } else { t!("ui-show-password") }}</span>
                </button>
            </div>
            {children
                .map(|children| {
                    view! {
                        <div class="stack tight" id=hint_id>
                            {children()}
                        </div>
                    }
                })}
        </div>
    }
}

#[component]
pub fn Checkbox(
    label: &'static str,
    #[prop(into)] checked: Signal<bool>,
    #[prop(into)] on_change: Handler<bool>,
) -> impl IntoView {
    view! {
        <label class="choice">
            <input
                type="checkbox"
                prop:checked=checked
                on:change=move |event| on_change.run(event_target_checked(&event))
            />
            {label}
        </label>
    }
}

/// The position of `value` among `options`, and a way to pick by position. Working on positions
/// keeps the views below from being compiled once for each type.
fn by_position<T: Clone + PartialEq + Send + Sync + 'static>(
    options: Vec<(T, String)>,
    value: Signal<T>,
    on_change: Handler<T>,
) -> (Vec<String>, Signal<Option<usize>>, Handler<usize>) {
    let (values, names): (Vec<T>, Vec<String>) = options.into_iter().unzip();
    let values = StoredValue::new(values);
    let chosen = move || values.read_value().iter().position(|option| *option == *value.read());
    let choose = move |index: usize| {
        if let Some(value) = values.with_value(|values| values.get(index).cloned()) {
            on_change.run(value);
        }
    };
    (names, Signal::derive(chosen), Handler::new(choose))
}

/// A drop-down. `label` is its name for screen readers; show one beside it where needed.
#[component]
pub fn Select<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    options: Vec<(T, String)>,
    value: Signal<T>,
    on_change: impl Fn(T) + 'static,
) -> impl IntoView {
    let (names, chosen, choose) = by_position(options, value, Handler::new(on_change));
    select(label, names, chosen, choose)
}

fn select(
    label: &'static str,
    names: Vec<String>,
    chosen: Signal<Option<usize>>,
    choose: Handler<usize>,
) -> impl IntoView {
    let option = move |(index, name): (usize, String)| {
        view! {
            <option value=index prop:selected=move || chosen.get() == Some(index)>
                {name}
            </option>
        }
    };
    let change = move |event| {
        if let Ok(index) = event_target_value(&event).parse() {
            choose.run(index);
        }
    };
    view! {
        <select class="input" aria-label=label on:change=change>
            {names.into_iter().enumerate().map(option).collect_view()}
        </select>
    }
}

/// A few choices side by side, of which one is on.
#[component]
pub fn Segments<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    options: Vec<(T, &'static str)>,
    value: Signal<T>,
    on_change: impl Fn(T) + 'static,
) -> impl IntoView {
    let options = options.into_iter().map(|(value, name)| (value, name.to_owned())).collect();
    let (names, chosen, choose) = by_position(options, value, Handler::new(on_change));
    segments(label, names, chosen, choose)
}

fn segments(
    label: &'static str,
    names: Vec<String>,
    chosen: Signal<Option<usize>>,
    choose: Handler<usize>,
) -> impl IntoView {
    let segment = move |(index, name): (usize, String)| {
        let pressed = move || (chosen.get() == Some(index)).to_string();
        view! {
            <button type="button" aria-pressed=pressed on:click=move |_| choose.run(index)>
                {name}
            </button>
        }
    };
    view! {
        <div class="segments" role="group" aria-label=label>
            {names.into_iter().enumerate().map(segment).collect_view()}
        </div>
    }
}
