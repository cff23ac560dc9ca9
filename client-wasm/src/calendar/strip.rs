//! A row of days with bars across it: a week of the month, or what is above the hours.

use jiff::{ZonedDateTime, civil::Date};
use leptos::prelude::*;
use planner::{
    Planner,
    calendar::{Bar, Strip, week_number},
    when::add_days,
};

use super::{
    entry::{self, Shape, Shown},
    state::{State, View},
};
use crate::ui::by_position;

#[derive(Clone, Default, PartialEq)]
pub struct Cell {
    day: Date,
    bars: Vec<Shown>,
    hidden: usize,
}

pub fn cells(state: State, planner: &Planner, now: &ZonedDateTime, strip: &Strip) -> Vec<Cell> {
    let cell = |(column, &hidden): (usize, &usize)| {
        let day = add_days(strip.first, column as i32);
        let bars = strip.bars.iter().filter(|bar| bar.column == column);
        let bars = bars.filter_map(|bar| {
            Shown::new(state, planner, now, bar.planned.entry, shape(state, bar, day))
        });
        Cell { day, bars: bars.collect(), hidden }
    };
    strip.hidden.iter().enumerate().map(cell).collect()
}

fn lane_top(lane: usize) -> String {
    format!("calc({lane} * var(--lane))")
}

fn shape(state: State, bar: &Bar, day: Date) -> Shape {
    let span = bar.planned.span;
    let (first, last) = span.days();
    let (from_before, goes_on) =
        (first < day, span.is_long() && last >= add_days(day, bar.span as i32));
    let width = format!("calc({}00% - 2 * var(--inset))", bar.span);
    let time =
        (!span.all_day && !from_before).then(|| state.session.locale.get().time(span.from.time()));
    Shape {
        classes: [
            "bar",
            if from_before { " from-before" } else { "" },
            if goes_on { " goes-on" } else { "" },
        ]
        .concat(),
        detail: time.unwrap_or_default(),
        resizes: span.is_long() && !goes_on,
        place: [String::new(), lane_top(bar.lane), width, String::new()],
    }
}

/// In a month it has its number, and looks faint outside that month.
pub fn cell(state: State, cell: Memo<Cell>, lanes: Signal<usize>, in_month: bool) -> impl IntoView {
    let (day, hidden) = (Memo::new(move |_| cell.read().day), move || cell.read().hidden);
    let name = move || {
        let name = state.session.locale.get().long_date(day.get());
        if in_month { name } else { format!("{name}, all day") }
    };
    let covered = move || {
        let marked = state.marked.get().filter(|span| span.is_long() || in_month);
        marked.is_some_and(|span| {
            let (first, last) = span.days();
            first == day.get() || (span.is_long() && (first..=last).contains(&day.get()))
        })
    };
    let bar = move |at: usize| entry::view(state, move || cell.read().bars.get(at).cloned());
    view! {
        <div
            class="day-cell"
            class:outside=move || in_month && state.day.get().month() != day.get().month()
            class:covered=covered
            role="group"
            aria-label=name
            data-day=move || day.get().to_string()
        >
            {in_month.then(|| day_button(state, day))}
            {by_position(move || cell.read().bars.len(), bar)}
            <Show when=move || hidden() != 0>
                <button class="more" style:top=move || lane_top(lanes.get() - 1)>
                    {move || format!("+{}", hidden())}
                    <span class:unseen=move || state.session.phone.get()>" more"</span>
                </button>
            </Show>
        </div>
    }
}

/// Opens a day. Only one of them is a stop for Tab; the arrow keys reach the rest.
pub fn day_button(state: State, day: Memo<Date>) -> impl IntoView {
    let is_chosen = move || state.day.get() == day.get();
    let weekday = (state.view.get_untracked() != View::Month)
        .then(|| view! { <span class="weekday">{move || weekday_name(state, day.get())}</span> });
    view! {
        <button
            class="day-button"
            data-opens=move || day.get().to_string()
            tabindex=move || if is_chosen() { "0" } else { "-1" }
            aria-current=move || (day.get() == state.session.today.get()).then_some("date")
            aria-pressed=move || (state.view.get() == View::Day).then(|| is_chosen().to_string())
        >
            {weekday}
            <span class="day-number">{move || day.get().day()}</span>
            <span class="unseen">{move || state.session.locale.get().month(day.get())}</span>
        </button>
    }
}

pub fn weekday_name(state: State, day: Date) -> String {
    state.session.locale.get().format(day, r#"{"weekday":"short"}"#)
}

/// The gutter of the week that begins on `first`.
pub fn gutter(state: State, first: Memo<Date>, prefix: &'static str) -> impl IntoView {
    view! {
        <div class="gutter">
            <Show when=move || state.session.settings.read().week_numbers>
                <span class="week-number" title="Week">
                    <span>
                        <span class="unseen">"Week "</span>
                        <span aria-hidden="true">{prefix}</span>
                        {move || week_number(first.get())}
                    </span>
                </span>
            </Show>
        </div>
    }
}
