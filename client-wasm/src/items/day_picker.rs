//! The date picker: buttons for the usual days, and a month grid for any other.

use jiff::civil::Date;
use leptos::{ev::KeyboardEvent, prelude::*};
use planner::{
    calendar::{Period, week_start},
    places::{next_week, weekend},
    when::add_days,
};

use crate::{
    browser::page,
    session::session,
    ui::{Handler, Icon, IconButton},
};

/// Six weeks hold any month, and a fixed number keeps the picker's height from month to month.
const GRID_DAYS: i32 = 6 * 7;

/// A date picker. `none` labels the button that picks no day.
#[component]
pub fn DayPicker(
    #[prop(into)] chosen: Signal<Option<Date>>,
    none: &'static str,
    #[prop(into)] on_pick: Handler<Option<Date>>,
) -> impl IntoView {
    let session = session();
    let (locale, today) = (session.locale.get_untracked(), session.today.get_untracked());
    // The one day that Tab reaches, which also decides the month.
    let cursor = RwSignal::new(chosen.get_untracked().unwrap_or(today));
    Effect::new(move || _ = chosen.get().map(|day| cursor.set(day)));
    let month = Memo::new(move |_| cursor.get().first_of_month());
    let first_cell = move || week_start(month.get(), locale.week_start);
    let shift_month = move |months| cursor.update(|day| *day = Period::Month.step(*day, months));

    let shortcut = |name: &'static str, day: Option<Date>| {
        view! {
            <button class="chip" on:click=move |_| on_pick.run(day)>
                {name}
            </button>
        }
    };
    // The month is part of a cell's key: a day that two months' grids share is faint in only one.
    let cells = move || -> Vec<_> {
        (0..GRID_DAYS).map(|index| (month.get(), add_days(first_cell(), index))).collect()
    };
    let cell = move |day: Date| {
        view! {
            <button
                class:quiet=day.month() != month.get_untracked().month()
                aria-label=locale.long_date(day)
                aria-current=(day == today).then_some("date")
                aria-pressed=move || (chosen.get() == Some(day)).to_string()
                tabindex=move || if cursor.get() == day { 0 } else { -1 }
                on:click=move |_| on_pick.run(Some(day))
            >
                {day.day()}
            </button>
        }
    };
    let weekday = |index| {
        view! {
            <span aria-hidden="true">
                {locale.format(add_days(untrack(first_cell), index), r#"{"weekday":"narrow"}"#)}
            </span>
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let step = |days| cursor.update(|day| *day = add_days(*day, days));
        match event.key().as_str() {
            "ArrowLeft" => step(-1),
            "ArrowRight" => step(1),
            "ArrowUp" => step(-7),
            "ArrowDown" => step(7),
            "PageUp" => shift_month(-1),
            "PageDown" => shift_month(1),
            _ => return,
        }
        event.prevent_default();
        page::focus_soon(".day-grid [tabindex='0']");
    };
    view! {
        <div class="day-picker">
            <div class="day-names">
                {shortcut(t!("items-day-today"), Some(today))}
                {shortcut(t!("items-day-tomorrow"), Some(add_days(today, 1)))}
                {shortcut(t!("items-day-weekend"), Some(weekend(today)))}
                {shortcut(t!("items-day-next-week"), Some(next_week(today, locale.week_start)))}
                {shortcut(none, None)}
            </div>
            <div class="day-picker-month">
                <strong class="grow" aria-live="polite">
                    {move || locale.month(month.get())}
                </strong>
                <IconButton
                    icon=Icon::LEFT
                    label=t!("items-day-previous-month")
                    on_press=move |_| shift_month(-1)
                />
                <IconButton
                    icon=Icon::RIGHT
                    label=t!("items-day-next-month")
                    on_press=move |_| shift_month(1)
                />
            </div>
            <div class="day-grid" role="group" aria-label=t!("items-day-grid") on:keydown=on_key>
                {(0..7).map(weekday).collect_view()}
                <For each=cells key=|cell| *cell children=move |(_, day)| cell(day) />
            </div>
        </div>
    }
}
