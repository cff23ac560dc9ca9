//! A row of days with bars across it: a week of the month, or what is above the hours.

use jiff::{ZonedDateTime, civil::Date};
use leptos::prelude::*;
use planner::{
    Planner,
    calendar::{Bar, Strip, week_number},
    when::add_days,
};

use super::{
    entry::{Shape, Shown},
    state::{State, View},
};

#[derive(Clone, PartialEq)]
pub struct Cell {
    pub day: Date,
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

impl Cell {
    /// In a month it has its number, and looks faint outside `month`.
    pub fn view(self, state: State, lanes: usize, month: Option<i8>) -> impl IntoView {
        let Self { day, bars, hidden } = self;
        let name = state.session.locale.get().long_date(day);
        let covered = move || {
            let marked = state.marked.get().filter(|span| span.is_long() || month.is_some());
            marked.is_some_and(|span| {
                span.days().0 == day
                    || (span.is_long() && (span.days().0..=span.days().1).contains(&day))
            })
        };
        let more = (hidden > 0).then(|| {
            let word = if state.session.phone.get() { "unseen" } else { "" };
            view! {
                <button class="more" style:top=lane_top(lanes - 1)>
                    {format!("+{hidden}")}
                    <span class=word>" more"</span>
                </button>
            }
        });
        view! {
            <div
                class="day-cell"
                class:outside=month.is_some_and(|month| month != day.month())
                class:covered=covered
                role="group"
                aria-label=if month.is_some() { name } else { format!("{name}, all day") }
                data-day=day.to_string()
            >
                {month.map(|_| day_button(state, day))}
                {bars.into_iter().map(|bar| bar.view(state)).collect_view()}
                {more}
            </div>
        }
    }
}

/// Opens a day. Only one of them is a stop for Tab; the arrow keys reach the rest.
pub fn day_button(state: State, day: Date) -> impl IntoView {
    let (locale, view) = (state.session.locale.get(), state.view.get());
    let is_chosen = state.day.get() == day;
    let weekday = (view != View::Month)
        .then(|| view! { <span class="weekday">{weekday_name(state, day)}</span> });
    view! {
        <button
            class="day-button"
            data-opens=day.to_string()
            tabindex=if is_chosen { "0" } else { "-1" }
            aria-current=(day == state.session.today.get()).then_some("date")
            aria-pressed=(view == View::Day).then(|| is_chosen.to_string())
        >
            {weekday}
            <span class="day-number">{day.day()}</span>
            <span class="unseen">{locale.month(day)}</span>
        </button>
    }
}

pub fn weekday_name(state: State, day: Date) -> String {
    state.session.locale.get().format(day, r#"{"weekday":"short"}"#)
}

/// The gutter of the week that begins on `first`.
pub fn gutter(state: State, first: Date, prefix: &'static str) -> impl IntoView {
    let number = state.session.settings.read().week_numbers.then(|| {
        view! {
            <span class="week-number" title="Week">
                <span>
                    <span class="unseen">"Week "</span>
                    <span aria-hidden="true">{prefix}</span>
                    {week_number(first)}
                </span>
            </span>
        }
    });
    view! { <div class="gutter">{number}</div> }
}
