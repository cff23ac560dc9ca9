//! An item's notes: rendered as Markdown, and edited as plain text.

use leptos::{ev, prelude::*};
use planner::item::Item;

use super::{
    autosave_field::AutosaveField,
    markdown,
    open_item::{OpenItem, TextField},
};
use crate::{
    browser::page,
    ui::{Glyph, Icon, IconButton},
};

pub fn view(open: OpenItem) -> AnyView {
    let stored = open.field(|item| item.notes.clone());
    let is_editing = RwSignal::new(false);
    // A text that was refused must stay in its field.
    let is_rendered = Memo::new(move |_| {
        !is_editing.get()
            && !stored.read().trim().is_empty()
            && open.refused_text(TextField::Notes.stored_name()).is_none()
    });
    let edit = move || {
        is_editing.set(true);
        page::focus_soon(".notes textarea");
    };
    let on_click = move |event: ev::MouseEvent| {
        let has_selection = window()
            .get_selection()
            .ok()
            .flatten()
            .is_some_and(|selection| !selection.is_collapsed());
        // Following a link and selecting text also end in a click.
        if page::closest(&event, "a").is_none() && !has_selection {
            edit();
        }
    };
    let content = move || {
        if is_rendered.get() {
            return view! {
                <div class="markdown" dir="auto" on:click=on_click>
                    {move || markdown::render(&stored.read())}
                </div>
                <IconButton
                    icon=Icon::EDIT
                    label=t!("pane-notes-edit")
                    on_press=move |_| edit()
                />
            }
            .into_any();
        }
        let leave = move |_| {
            // Switching to another window, to copy something, is not leaving.
            if document().has_focus().unwrap_or(true) {
                is_editing.try_set(false);
            }
        };
        // Empty notes show the field without `edit`, and their first letter must not close it.
        let enter = move |_| _ = is_editing.try_set(true);
        view! {
            <div class="grow" on:focusin=enter on:focusout=leave>
                <AutosaveField
                    open
                    label=t!("pane-notes")
                    field=TextField::Notes
                    stored
                    write=|item: &mut Item, text| item.notes = text
                    multiline=true
                />
            </div>
        }
        .into_any()
    };
    view! {
        <div class="detail notes">
            <Glyph icon=Icon::NOTES />
            {content}
        </div>
    }
    .into_any()
}
