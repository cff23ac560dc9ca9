//! The calendar's header: the title, the buttons that turn the page, and the choice of view.

use leptos::prelude::*;
use planner::{calendar::Period, when::add_days};

use super::state::{CalendarState, OpenPopup};
use crate::{
    header::PhoneTools,
    ui::{Anchor, Glyph, Icon, IconButton, Segments},
};

pub fn view(state: CalendarState) -> AnyView {
    let page_button = move |icon, label_for: fn(Period) -> &'static str, pages| {
        move || {
            let label = label_for(state.period.get());
            view! { <IconButton icon label on_press=move |_| state.turn_page(pages) /> }
        }
    };
    let go_to = move |event| state.popup.set(Some(OpenPopup::GoToDay(Anchor::of(&event))));
    let toggle_undated = move |_| state.shows_undated.update(|shown| *shown = !*shown);
    let periods = vec![
        (Period::Month, t!("calendar-month")),
        (Period::Week, t!("calendar-week")),
        (Period::Day, t!("calendar-day")),
    ];
    view! {
        <header class="calendar-head">
            <h1 aria-live="polite">
                <button
                    class="clip"
                    title=t!("calendar-go-to")
                    aria-haspopup="dialog"
                    on:click=go_to
                >
                    {move || title(state)}
                </button>
            </h1>
            <div class="calendar-steps">
                {page_button(Icon::LEFT, previous_label, -1)}
                <button class="button" on:click=move |_| state.go_to_today()>
                    {t!("calendar-today")}
                </button>
                {page_button(Icon::RIGHT, next_label, 1)}
            </div>
            <div class="calendar-tools">
                <Segments
                    label=t!("calendar-view")
                    options=periods
                    value=state.period.into()
                    on_change=move |period| state.choose_period(period)
                />
                <PhoneTools />
                <button
                    class="calendar-undated icon-button"
                    aria-label=t!("calendar-undated-tasks")
                    title=t!("calendar-undated-tasks")
                    aria-pressed=move || state.shows_undated.get().to_string()
                    on:click=toggle_undated
                >
                    <Glyph icon=Icon::SOMEDAY />
                    <span>{t!("calendar-undated")}</span>
                </button>
                <button
                    class="calendar-new icon-button"
                    aria-label=t!("calendar-new-event")
                    title=t!("calendar-new-event")
                    on:click=move |_| state.begin_new_on_chosen_day()
                >
                    <Glyph icon=Icon::PLUS />
                </button>
            </div>
        </header>
    }
    .into_any()
}

fn title(state: CalendarState) -> String {
    let (locale, (first, days)) = (state.session.locale.get(), state.range.get());
    let last = add_days(first, days as i32 - 1);
    if state.period.get() == Period::Week && first.month() != last.month() {
        let from = locale.format(first, r#"{"month":"short"}"#);
        let until = locale.format(last, r#"{"month":"short","year":"numeric"}"#);
        return format!("{from} – {until}");
    }
    // A month's page may begin and end in its neighbours, but its middle day is its own.
    locale.month(add_days(first, days as i32 / 2))
}

fn previous_label(period: Period) -> &'static str {
    match period {
        Period::Month => t!("calendar-previous-month"),
        Period::Week => t!("calendar-previous-week"),
        Period::Day => t!("calendar-previous-day"),
    }
}

fn next_label(period: Period) -> &'static str {
    match period {
        Period::Month => t!("calendar-next-month"),
        Period::Week => t!("calendar-next-week"),
        Period::Day => t!("calendar-next-day"),
    }
}
