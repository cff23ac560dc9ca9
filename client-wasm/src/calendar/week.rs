//! The week view and the day view, with the hours down the page.

use jiff::{
    ZonedDateTime,
    civil::{Date, Time},
};
use leptos::{html, prelude::*};
use planner::{
    Planner,
    calendar::{Block, Period, week_start},
    when::add_days,
};

use super::{
    day_row::{self, DayCell},
    entry::{self, EntryLayout, EntryModel, Rect},
    state::CalendarState,
};
use crate::{locale::Locale, ui::by_position};

/// The most lines of bars in the all-day row.
const MAX_LANES: usize = 3;
/// The hour at the top when the calendar opens, unless the present is far from it.
const MORNING: i8 = 7;

/// All that the view shows of the planner.
#[derive(Clone, PartialEq)]
struct WeekModel {
    all_day: Vec<DayCell>,
    /// The height of the all-day row.
    lanes: usize,
    columns: Vec<DayColumn>,
}

/// One day's hours.
#[derive(Clone, Default, PartialEq)]
struct DayColumn {
    day: Date,
    blocks: Vec<EntryModel>,
}

impl WeekModel {
    fn new(state: CalendarState, planner: &Planner, now: &ZonedDateTime) -> Self {
        let (first, days) = state.range.get();
        let grid = planner.grid(first, days, MAX_LANES, now);
        let is_crowded = grid.strip.hidden.iter().any(|hidden| *hidden > 0);
        // An empty row keeps one lane, as somewhere to click or drop.
        let used_lanes = grid.strip.bars.iter().map(|bar| bar.lane + 1).max().unwrap_or(1);
        let columns = grid.days.iter().zip(0..).map(|(blocks, offset)| {
            let day = add_days(first, offset);
            let model = |block| block_model(state, planner, now, day, block);
            DayColumn { day, blocks: blocks.iter().filter_map(model).collect() }
        });
        Self {
            all_day: day_row::cells(state, planner, now, &grid.strip),
            // The button for the hidden entries is in the last lane.
            lanes: if is_crowded { MAX_LANES } else { used_lanes },
            columns: columns.collect(),
        }
    }
}

fn percent_of_day(minutes: i32) -> String {
    format!("{:.3}%", f64::from(minutes) / 14.4)
}

fn block_model(
    state: CalendarState,
    planner: &Planner,
    now: &ZonedDateTime,
    day: Date,
    block: &Block,
) -> Option<EntryModel> {
    let (entry, span, minutes) =
        (block.planned.entry, block.planned.span, block.bottom - block.top);
    let percent_across =
        |columns: usize| format!("{:.3}%", 100.0 * columns as f64 / block.columns as f64);
    let location = &planner.occurrence(entry, now)?.location().label;
    let times = state.describe_times(span);
    let height_class = match minutes {
        ..45 => " short",
        45..90 => "",
        _ => " tall",
    };
    let width_class = if block.span < block.columns { " beside" } else { "" };
    let layout = EntryLayout {
        classes: format!("block{height_class}{width_class}"),
        detail: if location.is_empty() { times } else { format!("{times}, {location}") },
        shows_end: span.days().1 == day,
        rect: Rect {
            left: percent_across(block.column),
            top: percent_of_day(block.top),
            width: percent_across(block.span),
            height: percent_of_day(minutes),
        },
    };
    EntryModel::new(state, planner, now, entry, layout)
}

pub fn view(state: CalendarState) -> AnyView {
    let session = state.session;
    let model =
        Memo::new(move |_| session.read_now(|planner, now| WeekModel::new(state, planner, now)));
    let scroller = NodeRef::<html::Div>::new();
    scroller.on_load(move |scroller| {
        let hour = session.now.read_untracked().hour();
        let top = if (MORNING..MORNING + 8).contains(&hour) { MORNING } else { hour - 3 };
        // A quarter of an hour earlier, so that the hour's label is not cut in half.
        let fraction = (f64::from(top) - 0.25) / 24.0;
        scroller.set_scroll_top((f64::from(scroller.scroll_height()) * fraction) as _);
    });
    // Not `state.range`: the day view also has buttons for its whole week.
    let first = Memo::new(move |_| week_start(state.day.get(), session.locale.get().week_start));
    let day_heading = move |offset| {
        let day = Memo::new(move |_| add_days(first.get(), offset));
        view! { <div>{day_row::day_button(state, day)}</div> }
    };
    // With a memo for each day, an edit redraws only the days that it changes.
    let all_day_cell = move |index: usize| {
        let cell = Memo::new(move |_| model.read().all_day.get(index).cloned().unwrap_or_default());
        day_row::cell_view(state, cell, MAX_LANES.into(), false)
    };
    let column = move |index: usize| {
        let column =
            Memo::new(move |_| model.read().columns.get(index).cloned().unwrap_or_default());
        column_view(state, column)
    };
    let days = move || model.read().columns.len();
    let hour = move |hour| view! { <div>{hour_label(session.locale.get(), hour)}</div> };
    view! {
        <div class="calendar-days week" class:narrow=move || state.period.get() == Period::Week>
            <div class="week-top">
                <div class="days">
                    {day_row::week_gutter(state, first, false)}
                    {(0..7).map(day_heading).collect_view()}
                </div>
                <div class="days all-day" style=("--lanes", move || model.read().lanes.to_string())>
                    <div class="gutter" aria-hidden="true">
                        <span>{t!("calendar-all-day")}</span>
                    </div>
                    {by_position(days, all_day_cell)}
                </div>
            </div>
            <div
                node_ref=scroller
                class="hours-scroll"
                tabindex="0"
                role="group"
                aria-label=t!("calendar-hours")
            >
                <div class="days hours">
                    <div class="gutter" aria-hidden="true">
                        {move || (0..24).map(hour).collect_view()}
                    </div>
                    {by_position(days, column)}
                </div>
            </div>
        </div>
    }
    .into_any()
}

/// "15:00" or "3 pm".
fn hour_label(locale: Locale, hour: i8) -> String {
    let time = Time::new(hour, 0, 0, 0).unwrap_or_default();
    if locale.hours_24 {
        return locale.time(time);
    }
    let any_day = Date::constant(2000, 1, 1);
    locale.format(any_day.to_datetime(time), r#"{"hour":"numeric","hourCycle":"h12"}"#)
}

fn column_view(state: CalendarState, column: Memo<DayColumn>) -> impl IntoView {
    let day = Memo::new(move |_| column.read().day);
    let block =
        move |index: usize| entry::view(state, move || column.read().blocks.get(index).cloned());
    let now_line = move || {
        let now = state.session.now.read().datetime();
        let top = percent_of_day(i32::from(now.hour()) * 60 + i32::from(now.minute()));
        (now.date() == day.get()).then(|| view! { <div class="now-line" style:top=top></div> })
    };
    let mark = move || {
        let span = state.marked.get().filter(|span| !span.is_long())?;
        let (top, bottom) = span.minutes_on(day.get())?;
        let (top, height) = (percent_of_day(top), percent_of_day(bottom - top));
        Some(view! {
            <div class="marked" style:top=top style:height=height>
                {state.describe_times(span)}
            </div>
        })
    };
    view! {
        <div
            class="day-hours"
            role="group"
            aria-label=move || state.session.locale.get().long_date(day.get())
            data-day=move || day.get().to_string()
        >
            <div class="blocks">{by_position(move || column.read().blocks.len(), block)}</div>
            {now_line}
            {mark}
        </div>
    }
}
