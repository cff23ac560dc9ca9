//! A text field that saves each keystroke, and that no edit from elsewhere disturbs.

use leptos::{ev, prelude::*};
use planner::item::Item;

use super::open::Open;
use crate::{browser::page, ui::Handler};

/// After this long without a key, the field is no longer being typed in.
const TYPING_MS: f64 = 60_000.0;

/// It grows with its text. Enter makes a new line only in `multiline`.
#[component]
pub fn Typed(
    open: Open,
    label: &'static str,
    /// The field's name in the payload.
    field: &'static str,
    stored: Memo<String>,
    write: impl Fn(&mut Item, String) + 'static,
    #[prop(optional)] multiline: bool,
) -> impl IntoView {
    let shown = RwSignal::new(stored.get_untracked());
    // The stored text that the shown one builds on. They differ while an edit is refused.
    let base = StoredValue::new(stored.get_untracked());
    let last_key = StoredValue::new(f64::MIN);
    let catch_up = Handler::new(move |()| {
        let refused = *shown.read_untracked() != *base.read_value();
        if !refused
            && js_sys::Date::now() - last_key.get_value() > TYPING_MS
            && *stored.read_untracked() != *base.read_value()
        {
            base.set_value(stored.get_untracked());
            shown.set(stored.get_untracked());
        }
    });
    Effect::new(move || {
        stored.track();
        catch_up.run(());
    });
    let save = Handler::new(move |text: String| {
        let text = if multiline { text } else { text.replace(['\r', '\n'], " ") };
        last_key.set_value(js_sys::Date::now());
        if open.type_into(field, &base.get_value(), |item| write(item, text.clone())) {
            base.set_value(text.clone());
        }
        shown.set(text);
    });
    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Enter" && !multiline && !event.is_composing() {
            event.prevent_default();
            if field != "checklist" {
                page::focus_soon("aside[aria-label=Item]");
            }
        }
    };
    let leave = move |_| {
        last_key.try_set_value(f64::MIN);
        catch_up.run(());
    };
    view! {
        <div class="growing" data-text=shown>
            <textarea
                rows="1"
                dir="auto"
                aria-label=label
                placeholder=label
                autocomplete="off"
                spellcheck="false"
                prop:value=shown
                on:input=move |event| save.run(event_target_value(&event))
                on:keydown=on_key
                on:blur=leave
            ></textarea>
        </div>
    }
}
