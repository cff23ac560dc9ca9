//! Notices for conflicts: texts that lost to an edit from another device, to restore or discard.

use leptos::prelude::*;
use planner::item::{Conflict, ConflictField};

use super::open_item::OpenItem;
use crate::session::Session;

pub fn view(open: OpenItem) -> AnyView {
    let conflicts = open.field(|item| item.conflicts.clone());
    view! {
        <For
            each=move || conflicts.get()
            key=|conflict| conflict.key.clone()
            children=move |conflict| notice(open, conflict)
        />
    }
    .into_any()
}

fn notice(open: OpenItem, conflict: Conflict) -> impl IntoView {
    let session = open.session;
    let heading = heading(session, &conflict);
    let key = StoredValue::new(conflict.key);
    let settle = move |restore: bool| {
        let entry = open.entry.get_untracked();
        let settled = session.edit(t!("pane-undo-conflict"), |editor| {
            editor.settle_conflict(entry, &key.read_value(), restore)
        });
        if settled.is_some() {
            session.offer_undo(if restore {
                t!("pane-conflict-restored")
            } else {
                t!("pane-conflict-discarded")
            });
        }
    };
    // A long text scrolls, so the keyboard must be able to reach it.
    view! {
        <div class="notice warning other-version">
            <p>{heading}</p>
            <blockquote dir="auto" tabindex="0">
                {conflict.text}
            </blockquote>
            <div class="cluster">
                <button class="button" on:click=move |_| settle(true)>
                    {t!("pane-conflict-restore")}
                </button>
                <button class="button plain" on:click=move |_| settle(false)>
                    {t!("pane-conflict-discard")}
                </button>
            </div>
        </div>
    }
}

fn heading(session: Session, conflict: &Conflict) -> String {
    let field = match conflict.known_field() {
        Some(ConflictField::Title) => "title",
        Some(ConflictField::Notes) => "notes",
        // A later release may keep conflicts for more fields.
        None => &conflict.field,
    };
    let Some(at) = conflict.written_at() else { return t!("pane-conflict", field) };
    let (locale, now) = (session.locale.get_untracked(), session.now.get_untracked());
    let when = locale.day_and_time(now.time_zone().to_datetime(at), now.date());
    t!("pane-conflict-written-at", field, when)
}
