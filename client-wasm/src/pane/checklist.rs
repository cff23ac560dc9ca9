//! An item's checklist.

use leptos::{ev, prelude::*};
use planner::item::Item;

use super::{
    autosave_field::AutosaveField,
    open_item::{OpenItem, TextField},
};
use crate::{
    browser::page,
    ui::{Anchor, Glyph, Handler, Icon, IconButton, Menu, MenuItem},
};

/// The key under which a new step that did not fit is kept. It is stored, and never shown.
const NEW_STEP: &str = "new step";

/// Focuses a step, or past the last one the field for a new step.
fn focus_step(position: usize) {
    page::focus_soon(format!(".step:nth-child({}) textarea, .add-step", position + 1));
}

pub fn view(open: OpenItem) -> AnyView {
    let keys =
        open.field(|item| item.checklist.iter().map(|step| step.key.clone()).collect::<Vec<_>>());
    let new_text = RwSignal::<String>::default();
    let refused = Memo::new(move |_| open.refused_text(NEW_STEP).map(|kept| kept.text));
    Effect::new(move || new_text.set(refused.get().unwrap_or_default()));
    // A `Handler`, because `blur` also fires when the pane is taken off the page.
    let add = Handler::new(move |()| {
        let (text, new_id) = (new_text.get_untracked(), open.session.vault().new_id());
        let insert = |item: &mut Item| _ = item.insert_step(usize::MAX, text.trim(), new_id);
        // An emptied field counts as saved, which discards what was kept for it.
        let save = || text.trim().is_empty() || open.change_all(t!("pane-undo-add-step"), insert);
        if open.save_or_keep(NEW_STEP, "", &text, save) {
            new_text.set(String::new());
        }
    });
    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Enter" {
            add.run(());
        }
    };
    view! {
        <div class="detail">
            <Glyph icon=Icon::CHECKLIST />
            <div class="detail-value steps">
                <For
                    each=move || keys.get()
                    key=String::clone
                    children=move |key| step_view(open, key)
                />
                <input
                    class="bare add-step"
                    aria-label=t!("pane-step-add")
                    placeholder=t!("pane-step-add")
                    autocomplete="off"
                    spellcheck="false"
                    bind:value=new_text
                    on:keydown=on_key
                    on:blur=move |_| add.run(())
                />
            </div>
        </div>
    }
    .into_any()
}

fn step_view(open: OpenItem, key: String) -> impl IntoView {
    let key = StoredValue::new(key);
    let position = open.field(move |item| {
        item.checklist.iter().position(|step| step.key == *key.read_value()).unwrap_or(0)
    });
    let step = open.field(move |item| {
        item.checklist
            .iter()
            .find(|step| step.key == *key.read_value())
            .cloned()
            .unwrap_or_default()
    });
    let (text, done) = (Memo::new(move |_| step.read().text.clone()), move || step.read().done);
    let write = move |item: &mut Item, text| {
        _ = item.step_mut(&key.read_value()).map(|step| step.text = text)
    };
    let tick = move |event| {
        open.change_all(t!("pane-undo-tick-step"), |item| {
            _ = item
                .step_mut(&key.read_value())
                .map(|step| step.done = event_target_checked(&event))
        });
    };
    let move_by = move |by: isize| {
        let to = position.get_untracked().saturating_add_signed(by);
        open.change_all(t!("pane-undo-move-step"), |item| item.move_step(&key.read_value(), to));
        // An element that is moved in the DOM loses the focus.
        focus_step(position.get_untracked());
    };
    let remove = move || {
        let before = position.get_untracked().saturating_sub(1);
        open.change_all(t!("pane-undo-remove-step"), |item| item.remove_step(&key.read_value()));
        focus_step(before);
    };
    let on_key = move |event: ev::KeyboardEvent| {
        // Keys on the checkbox and in the menu bubble up to here too.
        if !page::is_typing(&event) {
            return;
        }
        match event.key().as_str() {
            "Enter" => focus_step(position.get_untracked() + 1),
            "Backspace" if text.read_untracked().is_empty() => remove(),
            "ArrowUp" if event.alt_key() => move_by(-1),
            "ArrowDown" if event.alt_key() => move_by(1),
            _ => return,
        }
        event.prevent_default();
    };
    let menu_at = RwSignal::new(None);
    let menu = move |anchor| {
        view! {
            <Menu anchor label=t!("pane-step-actions") on_close=move |()| menu_at.set(None)>
                <MenuItem icon=Icon::UP label=t!("pane-step-up") on_press=move |()| move_by(-1) />
                <MenuItem
                    icon=Icon::DOWN
                    label=t!("pane-step-down")
                    on_press=move |()| move_by(1)
                />
                <MenuItem
                    icon=Icon::TRASH
                    label=t!("pane-step-remove")
                    danger=true
                    on_press=move |()| remove()
                />
            </Menu>
        }
    };
    view! {
        <div class="step" class:done=done on:keydown=on_key>
            <input
                type="checkbox"
                aria-label=move || t!("pane-step-done", step = text.read())
                prop:checked=done
                on:change=tick
            />
            <AutosaveField
                open
                label=t!("pane-step")
                field=TextField::ChecklistStep
                key=key.get_value()
                stored=text
                write
            />
            <IconButton
                icon=Icon::MORE
                label=t!("pane-step-actions")
                on_press=move |event| menu_at.set(Some(Anchor::of(&event)))
            />
            {move || menu_at.get().map(menu)}
        </div>
    }
}
