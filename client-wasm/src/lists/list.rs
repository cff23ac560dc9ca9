//! The page of one of the user's lists, with the menu that renames, moves or deletes the list.

use leptos::prelude::*;
use planner::{id::Id, places::Place};

use super::{
    list_dialog::ListDialog,
    page_parts::{PageMenu, empty_state, lines_with_add_box, not_found},
};
use crate::{
    header::PageHeader,
    navigation::{self, Route},
    session::session,
    ui::{Icon, MenuItem},
};

pub fn list(id: Id) -> AnyView {
    let session = session();
    let list = Memo::new(move |_| session.read(|planner| planner.list(id).cloned()));
    // A memo of its own, so that a new name or colour does not rebuild the page.
    let exists = Memo::new(move |_| list.read().is_some());
    let editing = RwSignal::new(false);
    let move_by = move |steps: isize| {
        session.edit(t!("lists-undo-move-list"), |editor| editor.move_list_by(id, steps));
    };
    let delete = move |()| {
        if session.edit(t!("lists-undo-delete-list"), |editor| editor.delete_list(id)).is_some() {
            navigation::redirect(Route::Today);
            session.offer_undo(t!("lists-list-deleted"));
        }
    };
    let page = move || {
        if !exists.get() {
            return not_found(t!("lists-list-not-found"), t!("lists-list-not-found-hint"));
        }
        let empty = empty_state(Icon::LIST, t!("lists-list-empty"), t!("lists-list-empty-hint"));
        view! {
            <PageHeader title=Signal::derive(move || list.get().unwrap_or_default().name)>
                <PageMenu label=t!("lists-list-menu")>
                    <MenuItem
                        icon=Icon::EDIT
                        label=t!("lists-list-edit")
                        on_press=move |()| editing.set(true)
                    />
                    <MenuItem
                        icon=Icon::UP
                        label=t!("lists-list-move-up")
                        on_press=move |()| move_by(-1)
                    />
                    <MenuItem
                        icon=Icon::DOWN
                        label=t!("lists-list-move-down")
                        on_press=move |()| move_by(1)
                    />
                    <MenuItem
                        icon=Icon::TRASH
                        label=t!("lists-list-delete")
                        danger=true
                        on_press=delete
                    />
                </PageMenu>
            </PageHeader>
            {lines_with_add_box(Place::List(id), empty)}
            <Show when=move || editing.get()>
                <ListDialog list=Some(id) on_close=move |()| editing.set(false) />
            </Show>
        }
        .into_any()
    };
    page.into_any()
}
