//! An item's checklist.

use leptos::{ev, prelude::*};
use planner::item::Item;

use super::{open::Open, typed::Typed};
use crate::{
    browser::page,
    ui::{Anchor, Glyph, Handler, Icon, IconButton, Menu, MenuItem},
};

/// Names the field for a new step, among the texts that did not fit.
const NEW_STEP: &str = "new step";

fn focus_step(position: usize) {
    page::focus_soon(format!(".step:nth-child({}) textarea, .add-step", position + 1));
}

pub fn view(open: Open) -> AnyView {
    let keys =
        open.field(|item| item.checklist.iter().map(|step| step.key.clone()).collect::<Vec<_>>());
    let typed = RwSignal::<String>::default();
    let refused = Memo::new(move |_| open.refused_text(NEW_STEP).map(|kept| kept.text));
    Effect::new(move || typed.set(refused.get().unwrap_or_default()));
    let add = Handler::new(move |()| {
        let (text, fresh) = (typed.get_untracked(), open.session.vault().new_id());
        let insert = |item: &mut Item| _ = item.insert_step(usize::MAX, text.trim(), fresh);
        let save = || text.trim().is_empty() || open.change_shared("add step", insert);
        if open.save_or_keep(NEW_STEP, "", &text, save) {
            typed.set(String::new());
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
                    children=move |key| step(open, key)
                />
                <input
                    class="bare add-step"
                    aria-label="Add a step"
                    placeholder="Add a step"
                    autocomplete="off"
                    spellcheck="false"
                    bind:value=typed
                    on:keydown=on_key
                    on:blur=move |_| add.run(())
                />
            </div>
        </div>
    }
    .into_any()
}

fn step(open: Open, key: String) -> impl IntoView {
    let key = StoredValue::new(key);
    let position = open.field(move |item| {
        item.checklist.iter().position(|step| step.key == *key.read_value()).unwrap_or(0)
    });
    let this = open.field(move |item| {
        item.checklist
            .iter()
            .find(|step| step.key == *key.read_value())
            .cloned()
            .unwrap_or_default()
    });
    let (text, done) = (Memo::new(move |_| this.read().text.clone()), move || this.read().done);
    let write = move |item: &mut Item, text| {
        _ = item.step_mut(&key.read_value()).map(|step| step.text = text)
    };
    let tick = move |event| {
        open.change_shared("tick step", |item| {
            _ = item
                .step_mut(&key.read_value())
                .map(|step| step.done = event_target_checked(&event))
        });
    };
    let shift = move |by: isize| {
        let to = position.get_untracked().saturating_add_signed(by);
        open.change_shared("move step", |item| item.move_step(&key.read_value(), to));
        focus_step(position.get_untracked());
    };
    let remove = move || {
        let before = position.get_untracked().saturating_sub(1);
        open.change_shared("remove step", |item| item.remove_step(&key.read_value()));
        focus_step(before);
    };
    let on_key = move |event: ev::KeyboardEvent| {
        if !page::is_typing(&event) {
            return;
        }
        match event.key().as_str() {
            "Enter" => focus_step(position.get_untracked() + 1),
            "Backspace" if text.read_untracked().is_empty() => remove(),
            "ArrowUp" if event.alt_key() => shift(-1),
            "ArrowDown" if event.alt_key() => shift(1),
            _ => return,
        }
        event.prevent_default();
    };
    let menu_at = RwSignal::new(None);
    let menu = move |anchor| {
        view! {
            <Menu anchor label="Step actions" on_close=move |()| menu_at.set(None)>
                <MenuItem icon=Icon::UP label="Move up" on_press=move |()| shift(-1) />
                <MenuItem icon=Icon::DOWN label="Move down" on_press=move |()| shift(1) />
                <MenuItem icon=Icon::TRASH label="Remove" danger=true on_press=move |()| remove() />
            </Menu>
        }
    };
    view! {
        <div class="step" class:done=done on:keydown=on_key>
            <input
                type="checkbox"
                aria-label=move || format!("Done: {}", text.read())
                prop:checked=done
                on:change=tick
            />
            <Typed open label="Step" field="checklist" key=key.get_value() stored=text write />
            <IconButton
                icon=Icon::MORE
                label="Step actions"
                on_press=move |event| menu_at.set(Some(Anchor::of(&event)))
            />
            {move || menu_at.get().map(menu)}
        </div>
    }
}
