//! The page of a tag, with the menu that renames, merges or deletes the tag.

use leptos::{ev, prelude::*};
use planner::{id::Id, places::Place, tags};

use super::page_parts::{PageMenu, empty_state, lines_with_add_box, not_found};
use crate::{
    header::PageHeader,
    navigation::{self, Route},
    session::session,
    text::ToText,
    ui::{Dialog, Handler, Icon, MenuItem, Problem, TextField},
};

/// `id` is a keyed hash of the tag, which keeps its name out of the browser's history.
pub fn tag(id: Id) -> AnyView {
    let session = session();
    // A tag exists only while an item has it. The name is kept once found, so that the page stays
    // when the last item loses the tag.
    let found = Memo::new(move |known: Option<&Option<String>>| {
        known.cloned().flatten().or_else(|| session.tag_named(id))
    });
    let renaming = RwSignal::new(false);
    let page = move || {
        let Some(name) = found.get() else {
            return not_found(t!("lists-tag-not-found"), t!("lists-tag-not-found-hint"));
        };
        let tag = StoredValue::new(name.clone());
        let delete = move |()| {
            let deleted = session
                .edit(t!("lists-undo-delete-tag"), |editor| editor.delete_tag(&tag.get_value()));
            if deleted.is_some() {
                navigation::redirect(Route::Today);
                session.offer_undo(t!("lists-tag-deleted"));
            }
        };
        let empty = empty_state(Icon::TAG, t!("lists-tag-empty"), t!("lists-tag-empty-hint"));
        view! {
            <PageHeader title=format!("#{name}")>
                <PageMenu label=t!("lists-tag-menu")>
                    <MenuItem
                        icon=Icon::EDIT
                        label=t!("lists-tag-rename")
                        on_press=move |()| renaming.set(true)
                    />
                    <MenuItem
                        icon=Icon::TRASH
                        label=t!("lists-tag-delete")
                        danger=true
                        on_press=delete
                    />
                </PageMenu>
            </PageHeader>
            {lines_with_add_box(Place::Tag(name), empty)}
            <Show when=move || renaming.get()>
                <RenameDialog tag=tag.get_value() on_close=move |()| renaming.set(false) />
            </Show>
        }
        .into_any()
    };
    page.into_any()
}

/// Renames `tag`. If another tag has the new name, the two merge.
#[component]
fn RenameDialog(tag: String, #[prop(into)] on_close: Handler) -> impl IntoView {
    let session = session();
    let (typed, problem) = (RwSignal::new(tag.clone()), RwSignal::new(None));
    let old_name = StoredValue::new(tag);
    let new_name = move || tags::normalize(&typed.read());
    let merges = move || {
        let old = old_name.get_value();
        session.read_now(|planner, now| planner.tag_rename_merges(&old, &typed.read(), now))
    };
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        // Chosen before the edit, after which the new name always exists.
        let toast = if merges() { t!("lists-tag-merged") } else { t!("lists-tag-renamed") };
        let renamed = session.try_edit(t!("lists-undo-rename-tag"), |editor| {
            editor.rename_tag(&old_name.get_value(), &new_name())
        });
        match renamed {
            Ok(()) => {
                on_close.run(());
                // The address comes from the name, so the old one leads nowhere.
                navigation::redirect(session.tag_route(&new_name()));
                session.offer_undo(toast);
            }
            Err(why) => problem.set(Some(why.to_text())),
        }
    };
    let action =
        move || if merges() { t!("lists-rename-merge") } else { t!("lists-rename-submit") };
    view! {
        <Dialog title=t!("lists-rename-title") on_close>
            <form class="stack" method="post" on:submit=submit>
                <TextField
                    label=t!("lists-dialog-name")
                    value=typed
                    hint=t!("lists-rename-hint")
                    autofocus=true
                />
                <Problem message=problem />
                <div class="cluster end">
                    <button class="button primary">{action}</button>
                </div>
            </form>
        </Dialog>
    }
}
