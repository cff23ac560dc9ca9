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
    /// Tells the entries of one field apart.
    #[prop(optional)]
    key: String,
    stored: Memo<String>,
    write: impl Fn(&mut Item, String) + 'static,
    #[prop(optional)] multiline: bool,
) -> impl IntoView {
    let shown = RwSignal::new(stored.get_untracked());
    // The stored text that the shown one builds on. They differ while an edit is refused.
    let base = StoredValue::new(stored.get_untracked());
    let last_key = StoredValue::new(f64::MIN);
    let place = StoredValue::new(format!("{field}{key}"));
    let is_refused = move || *shown.read_untracked() != *base.read_value();
    let catch_up = Handler::new(move |()| {
        if !is_refused()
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
    let refused = Memo::new(move |_| open.refused_text(&place.read_value()));
    Effect::new(move || match refused.get() {
        Some(kept) => {
            base.set_value(kept.started_from);
            if *shown.read_untracked() != kept.text {
                shown.set(kept.text);
            }
        }
        // The user has discarded it.
        None if is_refused() => {
            base.set_value(stored.get_untracked());
            shown.set(stored.get_untracked());
            open.problem.set(None);
        }
        None => {}
    });
    let save = Handler::new(move |text: String| {
        let text = if multiline { text } else { text.replace(['\r', '\n'], " ") };
        last_key.set_value(js_sys::Date::now());
        let before = base.get_value();
        let type_in = || open.type_into(field, &before, |item| write(item, text.clone()));
        if open.save_or_keep(&place.get_value(), &before, &text, type_in) {
            base.set_value(text.clone());
        }
        shown.set(text);
    });
    // Letting another version go makes room.
    let versions = open.field(|item| item.conflicts.len());
    Effect::new(move |before: Option<usize>| {
        let now = versions.get();
        if before.is_some_and(|before| now < before) && is_refused() {
            untrack(|| save.run(shown.get()));
        }
        now
    });
    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Enter" && !multiline {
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
