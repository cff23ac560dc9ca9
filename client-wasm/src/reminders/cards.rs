//! Rings reminders: as a card in each tab until one of them answers, and as one notification.

mod bell;
mod ringer;
mod settings;

use leptos::prelude::*;
use planner::reminders::Due;

use self::bell::{Bell, SNOOZES};
pub use self::settings::{AllowNotifications, ReminderSettings};
use crate::{
    items::Actions,
    session::session,
    ui::{Glyph, Icon, IconButton},
};

/// More cards wait until these are answered.
const CARDS: usize = 2;

#[component]
pub fn Reminders() -> impl IntoView {
    let (bell, actions) = (Bell::start(session()), Actions::get());
    let card = move |card: Due| {
        let (title, when) = bell.words(card, &bell.session.now.get())?;
        let is_task = bell
            .session
            .read(|planner| planner.item(card.entry.id).is_some_and(|item| !item.event));
        let snooze = move |(minutes, length): (u32, &'static str)| {
            view! {
                <button
                    class="chip"
                    aria-label=format!("Snooze {length}")
                    on:click=move |_| bell.snooze(card, (minutes, length))
                >
                    {length}
                </button>
            }
        };
        let tick = is_task.then(|| {
            view! {
                <button class="chip on" on:click=move |_| actions.toggle_done(&[card.entry])>
                    "Done"
                </button>
            }
        });
        Some(view! {
            <div class="reminder">
                <Glyph icon=Icon::BELL />
                <button class="reminder-open" on:click=move |_| bell.open(card)>
                    <bdi class="clip">{title}</bdi>
                    <span class="hint">{when}</span>
                </button>
                <IconButton icon=Icon::CLOSE label="Dismiss" on_press=move |_| bell.settle(card) />
                <div class="cluster">
                    <span class="hint" aria-hidden="true">
                        "Snooze"
                    </span>
                    {SNOOZES.map(snooze)}
                    {tick}
                </div>
            </div>
        })
    };
    let waiting = move || {
        let count = bell.cards.read().len();
        let dismiss_all =
            move |_| bell.cards.get_untracked().into_iter().for_each(|card| bell.settle(card));
        (count > CARDS).then(|| {
            view! {
                <button class="button" on:click=dismiss_all>
                    "Dismiss all "
                    {count}
                </button>
            }
        })
    };
    view! {
        <section class="reminders" aria-label="Reminders" aria-live="assertive">
            {move || bell.cards.get().into_iter().rev().take(CARDS).map(card).collect_view()}
            {waiting}
        </section>
    }
}
