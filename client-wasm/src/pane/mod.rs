//! The open item. Every edit saves itself.

mod checklist;
mod conflicts;
mod details;
mod notes;
mod open;
mod reminders;
mod schedule;
mod typed;

use leptos::prelude::*;
use planner::item::Item;

use self::{open::Open, typed::Typed};
use crate::{
    browser::page,
    items::{Actions, Check},
    navigation::close_on_back,
    publishing::Sharing,
    session::{RefusedTexts, session},
    ui::{Handler, Icon, IconButton, Modal, Problem, Segments, ToastArea},
};

#[component]
pub fn Pane() -> impl IntoView {
    let session = session();
    let exists = Memo::new(move |_| {
        session
            .opened()
            .is_some_and(|entry| session.read(|planner| planner.item(entry.id).is_some()))
    });
    let opening = Memo::new(move |_| session.opening().filter(|_| exists.get()));
    let on_close = Handler::new(move |()| session.close());
    move || {
        opening.get()?;
        let open = Open::new(session)?;
        Some(if session.phone.get() {
            view! {
                <Modal class="pane" label="Item" on_close>
                    <aside class="pane-sheet" aria-label="Item" tabindex="-1" autofocus>
                        {content(open)}
                    </aside>
                    <ToastArea toasts=session.toasts />
                </Modal>
            }
            .into_any()
        } else {
            beside(open, on_close)
        })
    }
}

/// The pane of a wide screen, which leaves the rest of the page in reach.
fn beside(open: Open, on_close: Handler) -> AnyView {
    close_on_back(on_close);
    let opener = StoredValue::new_local(page::focused());
    on_cleanup(move || {
        let lost = page::focused().is_none_or(|focused| {
            Some(&focused) == document().body().as_ref()
                || focused.closest(".pane").is_ok_and(|pane| pane.is_some())
        });
        if let Some(opener) = opener.try_get_value().flatten().filter(|_| lost) {
            let _ = opener.focus();
        }
    });
    let untitled = open.item.read_untracked().title.is_empty();
    request_animation_frame(move || {
        // Unless the user was quicker, and is in one of its fields.
        if page::find(".pane :focus").is_none() {
            let _ = page::find(if untitled { ".pane textarea" } else { ".pane" })
                .map(|first| first.focus());
        }
    });
    page::listen_for_keys(move |event| {
        if event.key() == "Escape"
            && !event.default_prevented()
            && page::find("dialog[open]").is_none()
        {
            on_close.run(());
        }
    });
    view! {
        <aside class="pane" aria-label="Item" tabindex="-1">
            {content(open)}
        </aside>
    }
    .into_any()
}

fn content(open: Open) -> AnyView {
    let (session, actions) = (open.session, Actions::get());
    let (is_event, trashed) =
        (open.field(|item| item.event), open.field(|item| item.trashed_at.is_some()));
    let id = Memo::new(move |_| open.entry.get().id);
    let entries = move || [open.entry.get_untracked()];
    let make_event = move |event: bool| {
        let zone = session.now.read_untracked().time_zone().clone();
        open.change_shared("task or event", |item| item.make_event(event, &zone));
    };
    let mark = move || {
        if is_event.get() {
            return view! { <span class="event-mark"></span> }.into_any();
        }
        view! {
            <Check
                label="Done"
                done=open.field(|item| item.done_at.is_some())
                priority=open.field(|item| item.priority)
                on_press=move |()| actions.toggle_done(&entries())
            />
        }
        .into_any()
    };
    view! {
        <div class="pane-bar">
            <Segments
                label="Kind"
                options=vec![(false, "Task"), (true, "Event")]
                value=is_event.into()
                on_change=make_event
            />
            <span class="grow"></span>
            <Show when=move || !trashed.get()>
                <IconButton
                    icon=Icon::COPY
                    label="Duplicate"
                    on_press=move |_| actions.duplicate(&entries())
                />
                <IconButton
                    icon=Icon::TRASH
                    label="Delete"
                    on_press=move |_| actions.trash(&entries())
                />
            </Show>
            <IconButton icon=Icon::CLOSE label="Close" on_press=move |_| session.close() />
        </div>
        <div class="pane-body">
            <Show when=move || trashed.get()>
                <div class="notice warning">
                    <p>"This is in the Trash."</p>
                    <button class="button" on:click=move |_| actions.restore(&entries())>
                        "Restore"
                    </button>
                    <button
                        class="button danger"
                        on:click=move |_| actions.delete_for_ever(&entries())
                    >
                        "Delete for ever"
                    </button>
                </div>
            </Show>
            {open.scope_choice("Title, notes and place apply to", open.text_scope)}
            <div class="pane-title">
                {mark}
                <Typed
                    open
                    label="Title"
                    field="title"
                    stored=open.field(|item| item.title.clone())
                    write=|item: &mut Item, text| item.title = text
                />
            </div>
            <Problem message=open.problem />
            <RefusedTexts in_pane=true />
            {conflicts::view(open)}
            {notes::view(open)}
            {checklist::view(open)}
            <hr />
            {schedule::view(open)}
            <hr />
            {details::view(open)}
            {move || view! { <Sharing id=id.get() /> }}
        </div>
    }
    .into_any()
}
