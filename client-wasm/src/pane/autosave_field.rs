//! A text field that saves each keystroke, and that no edit from elsewhere disturbs.

use leptos::{ev, prelude::*};
use planner::item::Item;

use super::open_item::{OpenItem, TextField};
use crate::{browser::page, ui::Handler};

/// After this long without a key, the field counts as idle even if it has the focus.
const TYPING_MS: f64 = 60_000.0;

/// A `<textarea>` that grows with its text. Enter makes a new line only in `multiline`.
///
/// It tracks three texts. `stored` is the planner's, and `shown` is the field's. `base` is the
/// stored text that `shown` builds on: the vault gets it with each keystroke, and keeps as a
/// conflict any other text that has arrived since.
#[component]
pub fn AutosaveField(
    open: OpenItem,
    label: &'static str,
    field: TextField,
    /// Tells the steps of a checklist apart.
    #[prop(optional)]
    key: String,
    stored: Memo<String>,
    write: impl Fn(&mut Item, String) + 'static,
    #[prop(optional)] multiline: bool,
) -> impl IntoView {
    let shown = RwSignal::new(stored.get_untracked());
    let base = StoredValue::new(stored.get_untracked());
    let last_keystroke_ms = StoredValue::new(f64::MIN);
    let field_key = StoredValue::new(format!("{}{key}", field.stored_name()));
    // Each keystroke that is saved moves `base` along, so only a refusal parts the two.
    let is_refused = move || *shown.read_untracked() != *base.read_value();
    let show_stored = move || {
        base.set_value(stored.get_untracked());
        shown.set(stored.get_untracked());
    };
    // A `Handler`, because `blur` also fires when the pane is taken off the page.
    let catch_up = Handler::new(move |()| {
        // Replacing the text under a user who types would move the caret and lose words.
        let is_idle = js_sys::Date::now() - last_keystroke_ms.get_value() > TYPING_MS;
        if is_idle && !is_refused() && *stored.read_untracked() != *base.read_value() {
            show_stored();
        }
    });
    Effect::new(move || {
        stored.track();
        catch_up.run(());
    });
    let refused = Memo::new(move |_| open.refused_text(&field_key.read_value()));
    Effect::new(move || match refused.get() {
        Some(kept) => {
            base.set_value(kept.started_from);
            if *shown.read_untracked() != kept.text {
                shown.set(kept.text);
            }
        }
        // The user has discarded it.
        None if is_refused() => {
            show_stored();
            open.problem.set(None);
        }
        None => {}
    });
    let save = Handler::new(move |text: String| {
        // Enter is stopped below, but a paste can hold line breaks too.
        let text = if multiline { text } else { text.replace(['\r', '\n'], " ") };
        last_keystroke_ms.set_value(js_sys::Date::now());
        let before = base.get_value();
        let type_in = || open.type_into(field, &before, |item| write(item, text.clone()));
        if open.save_or_keep(&field_key.get_value(), &before, &text, type_in) {
            base.set_value(text.clone());
        }
        shown.set(text);
    });
    // Settling a conflict makes room in the item, so a refused text may fit.
    let conflict_count = open.field(|item| item.conflicts.len());
    Effect::new(move |before: Option<usize>| {
        let count = conflict_count.get();
        if before.is_some_and(|before| count < before) && is_refused() {
            untrack(|| save.run(shown.get()));
        }
        count
    });
    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Enter" && !multiline {
            event.prevent_default();
            // The checklist moves the focus itself, to the next step.
            if field != TextField::ChecklistStep {
                page::focus_soon("aside.pane, aside.pane-sheet");
            }
        }
    };
    let on_blur = move |_| {
        last_keystroke_ms.try_set_value(f64::MIN);
        catch_up.run(());
    };
    // The stylesheet sizes the wrapper by a hidden copy of `data-text`.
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
                on:blur=on_blur
            ></textarea>
        </div>
    }
}
