//! The pane's toolbar and title, and the order of the sections below them.

use leptos::prelude::*;
use planner::item::Item;

use super::{
    autosave_field::AutosaveField,
    checklist, conflicts, details, notes,
    open_item::{OpenItem, TextField},
    schedule,
};
use crate::{
    items::{Actions, CheckCircle},
    publishing::VisibilityRow,
    session::RefusedTexts,
    ui::{Icon, IconButton, Problem, Segments},
};

pub fn view(open: OpenItem) -> AnyView {
    let (session, actions) = (open.session, Actions::get());
    let (is_event, is_trashed) = (open.field(|item| item.event), open.field(Item::is_trashed));
    let id = Memo::new(move |_| open.entry.get().id);
    let entries = move || [open.entry.get_untracked()];
    let make_event = move |event: bool| {
        let zone = session.now.read_untracked().time_zone().clone();
        open.change_all(t!("pane-undo-kind"), |item| item.make_event(event, &zone));
    };
    let mark = move || {
        if is_event.get() {
            return view! { <span class="event-mark"></span> }.into_any();
        }
        view! {
            <CheckCircle
                label=t!("pane-done")
                done=open.field(|item| item.done_at.is_some())
                priority=open.field(|item| item.priority)
                on_press=move |()| actions.toggle_complete(&entries())
            />
        }
        .into_any()
    };
    view! {
        <div class="pane-bar">
            <Segments
                label=t!("pane-kind")
                options=vec![(false, t!("pane-kind-task")), (true, t!("pane-kind-event"))]
                value=is_event.into()
                on_change=make_event
            />
            <span class="grow"></span>
            <Show when=move || !is_trashed.get()>
                <IconButton
                    icon=Icon::COPY
                    label=t!("pane-duplicate")
                    on_press=move |_| actions.duplicate(&entries())
                />
                <IconButton
                    icon=Icon::TRASH
                    label=t!("pane-delete")
                    on_press=move |_| actions.trash(&entries())
                />
            </Show>
            <IconButton
                icon=Icon::CLOSE
                label=t!("pane-close")
                on_press=move |_| session.view.pane.close()
            />
        </div>
        <div class="pane-body">
            <Show when=move || is_trashed.get()>
                <div class="notice warning">
                    <p>{t!("pane-in-trash")}</p>
                    <button class="button" on:click=move |_| actions.restore(&entries())>
                        {t!("pane-restore")}
                    </button>
                    <button
                        class="button danger"
                        on:click=move |_| actions.delete_for_ever(&entries())
                    >
                        {t!("pane-delete-for-ever")}
                    </button>
                </div>
            </Show>
            {open.scope_choice(t!("pane-text-scope"), open.text_scope)}
            <div class="pane-title">
                {mark}
                <AutosaveField
                    open
                    label=t!("pane-title")
                    field=TextField::Title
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
            {move || view! { <VisibilityRow id=id.get() /> }}
        </div>
    }
    .into_any()
}
