//! A tag, as a place and as a thing to rename or remove.

use leptos::{ev, prelude::*};
use planner::{id::Id, places, tags};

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

pub fn tag(id: Id) -> AnyView {
    let session = session();
    // Once known it stays, also when its last item loses it.
    let found = Memo::new(move |known: Option<&Option<String>>| {
        known.cloned().flatten().or_else(|| session.tag_named(id))
    });
    let renaming = RwSignal::new(false);
    let page = move || {
        let Some(name) = found.get() else { return gone("Tag", "No item has this tag any more.") };
        let tag = StoredValue::new(name.clone());
        let delete = move |()| {
            if session.edit("delete tag", |editor| editor.delete_tag(&tag.get_value())).is_some() {
                navigation::redirect(Route::Today);
                session.offer_undo("Took the tag off every item.");
            }
        };
        view! {
            <PageHeader title=format!("#{name}")>
                <PlaceMenu label="Tag actions">
                    <MenuItem
                        icon=Icon::EDIT
                        label="Rename or merge…"
                        on_press=move |()| renaming.set(true)
                    />
                    <MenuItem icon=Icon::TRASH label="Delete the tag" danger=true on_press=delete />
                </PlaceMenu>
            </PageHeader>
            {with_add_box(
                places::Place::Tag(name).into(),
                Icon::TAG,
                "Nothing open",
                "What you add here gets this tag.",
            )}
            <Show when=move || renaming.get()>
                <RenameTag tag=tag.get_value() on_close=move |()| renaming.set(false) />
            </Show>
        }
        .into_any()
    };
    page.into_any()
}

#[component]
fn RenameTag(tag: String, #[prop(into)] on_close: Handler) -> impl IntoView {
    let session = session();
    let (name, problem, old) =
        (RwSignal::new(tag.clone()), RwSignal::new(None), StoredValue::new(tag));
    let new = move || tags::normalize(&name.read());
    let merges = move || {
        new() != old.get_value()
            && session
                .read_now(|planner, now| planner.tags(now))
                .iter()
                .any(|(tag, _)| *tag == new())
    };
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        let done = if merges() { "Merged the two tags." } else { "Renamed the tag." };
        match session.try_edit("rename tag", |editor| editor.rename_tag(&old.get_value(), &new())) {
            Ok(()) => {
                on_close.run(());
                navigation::redirect(session.tag_route(&new()));
                session.offer_undo(done);
            }
            Err(why) => problem.set(Some(why.to_string())),
        }
    };
    view! {
        <Dialog title="Rename or merge" on_close>
            <form class="stack" method="post" on:submit=submit>
                <TextField
                    label="Name"
                    value=name
                    hint="With the name of another tag, the two become one."
                    autofocus=true
                />
                <Problem message=problem />
                <div class="cluster end">
                    <button class="button primary">
                        {move || if merges() { "Merge" } else { "Rename" }}
                    </button>
                </div>
            </form>
        </Dialog>
    }
}
