//! A row of day cells with bars across it: a week of the month, or the all-day row above the hours.

use jiff::{ZonedDateTime, civil::Date};
use leptos::prelude::*;
use planner::{
    Planner,
    calendar::{Bar, Period, Strip, week_number},
    when::add_days,
};

use super::{
    entry::{self, EntryLayout, EntryModel, Rect},
    state::CalendarState,
};
use crate::ui::by_position;

/// The CSS selector for the chosen day's button.
pub const CHOSEN_DAY: &str = ".day-button[tabindex='0']";

/// What one day of a row shows.
#[derive(Clone, Default, PartialEq)]
pub struct DayCell {
    day: Date,
    /// The bars that start here. Each may reach over the cells that follow.
    bars: Vec<EntryModel>,
    /// How many entries there is no room for.
    hidden: usize,
}

/// A cell for each day of `strip`.
pub fn cells(
    state: CalendarState,
    planner: &Planner,
    now: &ZonedDateTime,
    strip: &Strip,
) -> Vec<DayCell> {
    let cell = |(column, &hidden): (usize, &usize)| {
        let day = add_days(strip.first, column as i32);
        let bars = strip.bars.iter().filter(|bar| bar.column == column).filter_map(|bar| {
            EntryModel::new(state, planner, now, bar.planned.entry, bar_layout(state, bar, day))
        });
        DayCell { day, bars: bars.collect(), hidden }
    };
    strip.hidden.iter().enumerate().map(cell).collect()
}

/// A lane is one line of bars.
fn lane_top(lane: usize) -> String {
    format!("calc({lane} * var(--lane))")
}

fn bar_layout(state: CalendarState, bar: &Bar, day: Date) -> EntryLayout {
    let span = bar.planned.span;
    let (first, last) = span.bar_days();
    let (starts_earlier, ends_later) = (first < day, last >= add_days(day, bar.span as i32));
    let time = (!span.all_day && !starts_earlier)
        .then(|| state.session.locale.get().time(span.from.time()));
    EntryLayout {
        classes: [
            "bar",
            if starts_earlier { " from-before" } else { "" },
            if ends_later { " goes-on" } else { "" },
        ]
        .concat(),
        detail: time.unwrap_or_default(),
        shows_end: span.is_long() && !ends_later,
        rect: Rect {
            top: lane_top(bar.lane),
            // The percentage is of the bar's first cell, and all cells are equally wide.
            width: format!("calc({}00% - 2 * var(--inset))", bar.span),
            ..Rect::default()
        },
    }
}

/// One day's cell. In a month it has its number, and looks faint outside that month.
pub fn cell_view(
    state: CalendarState,
    cell: Memo<DayCell>,
    lanes: Signal<usize>,
    in_month: bool,
) -> impl IntoView {
    let (day, hidden) = (Memo::new(move |_| cell.read().day), move || cell.read().hidden);
    let label = move || {
        let date = state.session.locale.get().long_date(day.get());
        if in_month { date } else { t!("calendar-all-day-cell", date) }
    };
    let is_marked = move || {
        // In a week, the hours show the mark of anything shorter.
        let marked = state.marked.get().filter(|span| span.is_long() || in_month);
        marked
            .map(|span| span.bar_days())
            .is_some_and(|(first, last)| (first..=last).contains(&day.get()))
    };
    let bar = move |index: usize| entry::view(state, move || cell.read().bars.get(index).cloned());
    let more = move || {
        let count = hidden();
        let text = t!("calendar-more", count);
        if state.session.view.phone.get() {
            abbreviated(t!("calendar-more-short", count), text).into_any()
        } else {
            text.into_any()
        }
    };
    view! {
        <div
            class="day-cell"
            class:outside=move || in_month && state.day.get().month() != day.get().month()
            class:covered=is_marked
            role="group"
            aria-label=label
            data-day=move || day.get().to_string()
        >
            {in_month.then(|| day_button(state, day))}
            {by_position(move || cell.read().bars.len(), bar)}
            <Show when=move || hidden() != 0>
                <button class="more" style:top=move || lane_top(lanes.get() - 1)>
                    {more}
                </button>
            </Show>
        </div>
    }
}

/// The button that opens a day. Only the chosen one is a stop for Tab; arrow keys reach the rest.
pub fn day_button(state: CalendarState, day: Memo<Date>) -> impl IntoView {
    let is_chosen = move || state.day.get() == day.get();
    // A month names the weekdays once, above its first week.
    let weekday = (state.period.get_untracked() != Period::Month)
        .then(|| view! { <span class="weekday">{move || weekday_name(state, day.get())}</span> });
    let pressed = move || (state.period.get() == Period::Day).then(|| is_chosen().to_string());
    view! {
        <button
            class="day-button"
            data-opens=move || day.get().to_string()
            tabindex=move || if is_chosen() { "0" } else { "-1" }
            aria-current=move || (day.get() == state.session.today.get()).then_some("date")
            aria-pressed=pressed
        >
            {weekday}
            <span class="day-number">{move || day.get().day()}</span>
            <span class="unseen">{move || state.session.locale.get().month(day.get())}</span>
        </button>
    }
}

pub fn weekday_name(state: CalendarState, day: Date) -> String {
    state.session.locale.get().format(day, r#"{"weekday":"short"}"#)
}

/// The gutter with the number of the week that begins on `first`.
pub fn week_gutter(state: CalendarState, first: Memo<Date>, in_month: bool) -> impl IntoView {
    let number = move || {
        let number = week_number(first.get());
        let short =
            if in_month { number.to_string() } else { t!("calendar-week-number-short", number) };
        abbreviated(short, t!("calendar-week-number", number))
    };
    view! {
        <div class="gutter">
            <Show when=move || state.session.settings.read().week_numbers>
                <span class="week-number" title=t!("calendar-week-number-tooltip")>
                    <span>{number}</span>
                </span>
            </Show>
        </div>
    }
}

/// Shows `short`, and has a screen reader say `full`.
fn abbreviated(short: String, full: String) -> impl IntoView {
    view! {
        <span class="unseen">{full}</span>
        <span aria-hidden="true">{short}</span>
    }
}
