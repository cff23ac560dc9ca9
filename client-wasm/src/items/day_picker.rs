//! Choosing a day: the usual ones by name, and any other from a small month.

use jiff::{ToSpan, civil::Date};
use leptos::{ev::KeyboardEvent, prelude::*};
use planner::{
    places::{next_week, weekend},
    when::add_days,
};

use crate::{
    browser::page,
    session::session,
    ui::{Handler, Icon, IconButton},
};

/// `none` names the choice of no day.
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
    let first_cell =
        move || add_days(month.get(), -i32::from(month.get().weekday().since(locale.week_start)));
    let turn = move |months: i32| cursor.update(|day| *day = day.saturating_add(months.months()));

    let named = |name: &'static str, day: Option<Date>| {
        view! {
            <button class="chip" on:click=move |_| on_pick.run(day)>
                {name}
            </button>
        }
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
            "PageUp" => turn(-1),
            "PageDown" => turn(1),
            _ => return,
        }
        event.prevent_default();
        page::focus_soon(".day-grid [tabindex='0']");
    };
    view! {
        <div class="day-picker">
            <div class="day-names">
                {named("Today", Some(today))} {named("Tomorrow", Some(add_days(today, 1)))}
                {named("Weekend", Some(weekend(today)))}
                {named("Next week", Some(next_week(today, locale.week_start)))} {named(none, None)}
            </div>
            <div class="day-picker-month">
                <strong class="grow" aria-live="polite">
                    {move || locale.month(month.get())}
                </strong>
                <IconButton icon=Icon::LEFT label="Previous month" on_press=move |_| turn(-1) />
                <IconButton icon=Icon::RIGHT label="Next month" on_press=move |_| turn(1) />
            </div>
            <div class="day-grid" role="group" aria-label="Days" on:keydown=on_key>
                {(0..7).map(weekday).collect_view()}
                <For
                    each=move || {
                        (0..42)
                            .map(move |index| (month.get(), add_days(first_cell(), index)))
                            .collect::<Vec<_>>()
                    }
                    key=|cell| *cell
                    children=move |(_, day)| cell(day)
                />
            </div>
        </div>
    }
}
