//! The cards of the reminders that are due.

use leptos::prelude::*;
use planner::reminders::Due;

use super::driver::{ReminderDriver, SNOOZES, Snooze};
use crate::{
    items::Actions,
    session::session,
    ui::{Glyph, Icon, IconButton},
};

/// More cards wait until these are answered.
const MAX_CARDS: usize = 2;

/// Reminders fire only while this is mounted.
#[component]
pub fn Reminders() -> impl IntoView {
    let (driver, actions) = (ReminderDriver::start(session()), Actions::get());
    let card = move |due: Due| {
        let (title, when) = driver.describe(due, &driver.session.now.get())?;
        let is_task = driver
            .session
            .read(|planner| planner.item(due.entry.id).is_some_and(|item| item.is_task()));
        let snooze_button = move |snooze: Snooze| {
            view! {
                <button
                    class="chip"
                    aria-label=snooze.label.text()
                    on:click=move |_| driver.snooze(due, snooze)
                >
                    {snooze.length.text()}
                </button>
            }
        };
        let done_button = is_task.then(|| {
            view! {
                <button class="chip on" on:click=move |_| actions.toggle_complete(&[due.entry])>
                    {t!("reminders-done")}
                </button>
            }
        });
        Some(view! {
            <div class="reminder">
                <Glyph icon=Icon::BELL />
                <button class="reminder-open" on:click=move |_| driver.open(due)>
                    <bdi class="clip">{title}</bdi>
                    <span class="hint">{when}</span>
                </button>
                <IconButton
                    icon=Icon::CLOSE
                    label=t!("reminders-dismiss")
                    on_press=move |_| driver.dismiss(due)
                />
                <div class="cluster">
                    <span class="hint" aria-hidden="true">
                        {t!("reminders-snooze")}
                    </span>
                    {SNOOZES.map(snooze_button)}
                    {done_button}
                </div>
            </div>
        })
    };
    let dismiss_all_button = move || {
        let count = driver.cards.read().len();
        let dismiss_all =
            move |_| driver.cards.get_untracked().into_iter().for_each(|due| driver.dismiss(due));
        (count > MAX_CARDS).then(|| {
            view! {
                <button class="button" on:click=dismiss_all>
                    {t!("reminders-dismiss-all", count)}
                </button>
            }
        })
    };
    view! {
        <section class="reminders" aria-label=t!("reminders-cards") aria-live="assertive">
            {move || driver.cards.get().into_iter().rev().take(MAX_CARDS).map(card).collect_view()}
            {dismiss_all_button}
        </section>
    }
}
