//! Texts that lost to an edit from another device, to view and to restore.

use leptos::prelude::*;
use planner::item::Conflict;

use super::open::Open;

pub fn view(open: Open) -> AnyView {
    let session = open.session;
    let conflicts = open.field(|item| item.conflicts.clone());
    let version = move |Conflict { key, field, text, at }| {
        let key = StoredValue::new(key);
        let settle = move |restore: bool| {
            let entry = open.entry.get_untracked();
            if session
                .edit("choice of version", |editor| {
                    editor.settle_conflict(entry, &key.read_value(), restore)
                })
                .is_some()
            {
                session.offer_undo(if restore {
                    "The other version is back."
                } else {
                    "Let the other version go."
                });
            }
        };
        let now = session.now.get_untracked();
        // Another client may write a text without a clock.
        let written = (at.as_second() > 0).then(|| {
            session.locale.get_untracked().day_and_time(now.time_zone().to_datetime(at), now.date())
        });
        view! {
            <div class="notice warning other-version">
                <p>
                    "Two devices changed the "{field}" at once. This is the other version"
                    {written.map(|when| format!(" ({when})"))}":"
                </p>
                <blockquote dir="auto" tabindex="0">
                    {text}
                </blockquote>
                <div class="cluster">
                    <button class="button" on:click=move |_| settle(true)>
                        "Use this version"
                    </button>
                    <button class="button plain" on:click=move |_| settle(false)>
                        "Let it go"
                    </button>
                </div>
            </div>
        }
    };
    view! { <For each=move || conflicts.get() key=|lost| lost.key.clone() children=version /> }
        .into_any()
}
