//! The form that asks for the title of a new event or task on the marked span.

use leptos::{ev, prelude::*};
use planner::{
    calendar::Span,
    item::Item,
    quick_add::{self, Context},
};

use super::state::CalendarState;
use crate::{text::describe_repeat, ui::Segments};

/// The item that `text` makes. It is read as in the add box, so it may hold a time or a tag.
fn draft(state: CalendarState, text: &str, span: Span, is_event: bool) -> Item {
    let locale = state.session.locale.get();
    state.session.read_now(|planner, now| {
        let context = Context {
            now,
            date_order: locale.date_order,
            week_start: locale.week_start,
            hours_24: locale.hours_24,
            lists: &planner.list_names(),
            literal: &[],
        };
        quick_add::parse_on_span(text, &context, span, is_event)
    })
}

pub fn form(state: CalendarState, span: Span) -> AnyView {
    let (text, is_event) = (RwSignal::new(String::new()), RwSignal::new(true));
    let item = Memo::new(move |_| draft(state, &text.read(), span, is_event.get()));
    // From the draft and not from the mark, since a day or a time that was typed wins.
    let when = move || {
        let (item, zone) = (item.read(), state.session.now.read().time_zone().clone());
        let span = Span::of(&item.occurrence(None), &zone).unwrap_or(span);
        let when = state.describe_span(span);
        match &item.repeat {
            Some(repeat) => format!("{when} · {}", describe_repeat(repeat, span.from.date())),
            None => when,
        }
    };
    let add = move || state.session.add(item.get_untracked());
    let add_and_open = move |_| {
        if let Some(id) = add() {
            state.close_popup_and_open(id.into());
        }
    };
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        if let Some(id) = add() {
            state.close_popup();
            state
                .session
                .offer_undo(t!("calendar-added", name = state.actions.caption(&[id.into()])));
        }
    };
    view! {
        <form class="new-entry stack" on:submit=submit>
            <input
                class="input"
                aria-label=t!("calendar-new-title")
                placeholder=t!("calendar-new-title-placeholder")
                dir="auto"
                autocomplete="off"
                spellcheck="false"
                required=true
                autofocus=true
                bind:value=text
            />
            <p class="hint" role="status">
                {when}
            </p>
            <div class="cluster">
                <Segments
                    label=t!("calendar-new-kind")
                    options=vec![
                        (true, t!("calendar-new-kind-event")),
                        (false, t!("calendar-new-kind-task")),
                    ]
                    value=is_event.into()
                    on_change=move |chosen| is_event.set(chosen)
                />
                <button type="button" class="button plain" on:click=add_and_open>
                    {t!("calendar-new-details")}
                </button>
                <button class="button primary">{t!("calendar-new-submit")}</button>
            </div>
        </form>
    }
    .into_any()
}
