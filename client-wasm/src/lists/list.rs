//! One of the user's lists, as a place and as a thing to rename or remove.

use leptos::{ev, prelude::*};
use planner::{id::Id, list::Color, places};

use super::{
    groups::{PlaceMenu, gone},
    with_add_box,
};
use crate::{
    header::PageHeader,
    navigation::{self, Route},
    session::session,
    ui::{Dialog, Handler, Icon, MenuItem, Problem, TextField},
};

pub fn list(id: Id) -> AnyView {
    let session = session();
    let list = Memo::new(move |_| session.read(|planner| planner.list(id).cloned()));
    let (exists, editing) = (Memo::new(move |_| list.read().is_some()), RwSignal::new(false));
    let shift = move |by: isize| {
        let at = session
            .vault()
            .read(|planner| planner.lists().iter().position(|(other, _)| *other == id));
        session.edit("move list", |editor| {
            editor.move_list(id, at.unwrap_or(0).saturating_add_signed(by))
        });
    };
    let delete = move |()| {
        if session.edit("delete list", |editor| editor.delete_list(id)).is_some() {
            navigation::redirect(Route::Today);
            session.offer_undo("Deleted the list. Its items stay, in no list.");
        }
    };
    let page = move || {
        if !exists.get() {
            return gone("List", "This list was deleted, or has not reached this device yet.");
        }
        view! {
            <PageHeader title=Signal::derive(move || list.get().unwrap_or_default().name)>
                <PlaceMenu label="List actions">
                    <MenuItem
                        icon=Icon::EDIT
                        label="Name and colour…"
                        on_press=move |()| editing.set(true)
                    />
                    <MenuItem icon=Icon::UP label="Move up" on_press=move |()| shift(-1) />
                    <MenuItem icon=Icon::DOWN label="Move down" on_press=move |()| shift(1) />
                    <MenuItem
                        icon=Icon::TRASH
                        label="Delete the list"
                        danger=true
                        on_press=delete
                    />
                </PlaceMenu>
            </PageHeader>
            {with_add_box(
                places::Place::List(id).into(),
                Icon::LIST,
                "An empty list",
                "Add an item here, or from anywhere by typing @ and this list's name.",
            )}
            <Show when=move || editing.get()>
                <ListDialog list=Some(id) on_close=move |()| editing.set(false) />
            </Show>
        }
        .into_any()
    };
    page.into_any()
}

/// Makes a list, or changes `list`.
#[component]
pub fn ListDialog(list: Option<Id>, #[prop(into)] on_close: Handler) -> impl IntoView {
    let session = session();
    let was = list.and_then(|id| session.vault().read(|planner| planner.list(id).cloned()));
    let name = RwSignal::new(was.as_ref().map(|list| list.name.clone()).unwrap_or_default());
    let (color, problem) = (RwSignal::new(was.map(|list| list.color)), RwSignal::new(None));
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        let made = session.try_edit("list", |editor| {
            let Some(id) = list else { return editor.add_list(&name.read()) };
            editor.rename_list(id, &name.read());
            color.get().into_iter().for_each(|color| editor.color_list(id, color));
            id
        });
        match made {
            Ok(id) => {
                on_close.run(());
                navigation::go(Route::List(id));
            }
            Err(why) => problem.set(Some(why.to_string())),
        }
    };
    let swatch = move |choice: Color| {
        view! {
            <label data-color=choice.as_str()>
                <input
                    type="radio"
                    name="color"
                    aria-label=choice.as_str()
                    checked=color.get_untracked() == Some(choice)
                    on:change=move |_| color.set(Some(choice))
                />
            </label>
        }
    };
    view! {
        <Dialog title=if list.is_some() { "Name and colour" } else { "New list" } on_close>
            <form class="stack" method="post" on:submit=submit>
                <TextField label="Name" value=name autofocus=true />
                {list
                    .map(|_| {
                        view! {
                            <fieldset class="swatches" aria-label="Colour">
                                {Color::ALL.map(swatch)}
                            </fieldset>
                        }
                    })}
                <Problem message=problem />
                <div class="cluster end">
                    <button class="button primary">
                        {if list.is_some() { "Done" } else { "Create" }}
                    </button>
                </div>
            </form>
        </Dialog>
    }
}
