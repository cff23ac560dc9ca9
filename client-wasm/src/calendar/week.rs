//! A week or a day, with the hours down the page.

use jiff::{
    ZonedDateTime,
    civil::{Date, Time},
};
use leptos::{html, prelude::*};
use planner::{
    Planner,
    calendar::{Block, week_start},
    when::add_days,
};

use super::{
    entry::{self, Shape, Shown},
    state::{State, View},
    strip::{self, Cell},
};
use crate::ui::by_position;

/// The most lines of bars above the hours.
const LANES: usize = 3;
/// The hour at the top when the calendar opens, unless the present is far from it.
const MORNING: i8 = 7;

#[derive(Clone, PartialEq)]
struct Days {
    above: Vec<Cell>,
    lanes: usize,
    hours: Vec<(Date, Vec<Shown>)>,
}

fn share_of_day(minutes: i32) -> String {
    format!("{:.3}%", f64::from(minutes) / 14.4)
}

fn block(
    state: State,
    planner: &Planner,
    now: &ZonedDateTime,
    day: Date,
    block: &Block,
) -> Option<Shown> {
    let (entry, span, minutes) =
        (block.planned.entry, block.planned.span, block.bottom - block.top);
    let across = |columns: usize| format!("{:.3}%", 100.0 * columns as f64 / block.columns as f64);
    let place = &planner.occurrence(entry, now)?.location().label;
    let height = match minutes {
        ..45 => " short",
        45..90 => "",
        _ => " tall",
    };
    let shape = Shape {
        classes: format!(
            "block{height}{}",
            if block.span < block.columns { " beside" } else { "" }
        ),
        detail: if place.is_empty() {
            state.times(span)
        } else {
            format!("{}, {place}", state.times(span))
        },
        resizes: span.days().1 == day,
        place: [
            across(block.column),
            share_of_day(block.top),
            across(block.span),
            share_of_day(minutes),
        ],
    };
    Shown::new(state, planner, now, entry, shape)
}

pub fn view(state: State) -> AnyView {
    let session = state.session;
    let days = Memo::new(move |_| {
        let (first, count) = state.range.get();
        session.read_now(|planner, now| {
            let grid = planner.grid(first, count, LANES, now);
            let crowded = grid.strip.hidden.iter().any(|hidden| *hidden > 0);
            let used = grid.strip.bars.iter().map(|bar| bar.lane + 1).max().unwrap_or(1);
            let hours = grid.days.iter().zip(0..).map(|(blocks, column)| {
                let day = add_days(first, column);
                (
                    day,
                    blocks.iter().filter_map(|one| block(state, planner, now, day, one)).collect(),
                )
            });
            Days {
                above: strip::cells(state, planner, now, &grid.strip),
                lanes: if crowded { LANES } else { used },
                hours: hours.collect(),
            }
        })
    });
    let scroller = NodeRef::<html::Div>::new();
    scroller.on_load(move |scroller| {
        let hour = session.now.read_untracked().hour();
        let top = if (MORNING..MORNING + 8).contains(&hour) { MORNING } else { hour - 3 };
        scroller.set_scroll_top(
            (f64::from(scroller.scroll_height()) * (f64::from(top) - 0.25) / 24.0) as _,
        );
    });
    // A day also has its week above it, to get about in.
    let first = Memo::new(move |_| week_start(state.day.get(), session.locale.get().week_start));
    let name = move |column| {
        let day = Memo::new(move |_| add_days(first.get(), column));
        view! { <div>{strip::day_button(state, day)}</div> }
    };
    let cell = move |at: usize| {
        let cell = Memo::new(move |_| days.read().above.get(at).cloned().unwrap_or_default());
        strip::cell(state, cell, LANES.into(), false)
    };
    let column = move |at: usize| {
        column(state, Memo::new(move |_| days.read().hours.get(at).cloned().unwrap_or_default()))
    };
    let count = move || days.read().hours.len();
    let hour = move |hour| {
        let locale = session.locale.get();
        let time = Time::new(hour, 0, 0, 0).unwrap_or_default();
        let twelve = || {
            locale.format(
                Date::constant(2000, 1, 1).to_datetime(time),
                r#"{"hour":"numeric","hourCycle":"h12"}"#,
            )
        };
        view! { <div>{if locale.hours_24 { locale.time(time) } else { twelve() }}</div> }
    };
    view! {
        <div class="calendar-days week" class:narrow=move || state.view.get() == View::Week>
            <div class="week-top">
                <div class="days">
                    {strip::gutter(state, first, "W")} {(0..7).map(name).collect_view()}
                </div>
                <div class="days all-day" style=("--lanes", move || days.read().lanes.to_string())>
                    <div class="gutter" aria-hidden="true">
                        <span>"all day"</span>
                    </div>
                    {by_position(count, cell)}
                </div>
            </div>
            <div
                node_ref=scroller
                class="hours-scroll"
                tabindex="0"
                role="group"
                aria-label="Hours"
            >
                <div class="days hours">
                    <div class="gutter" aria-hidden="true">
                        {move || (0..24).map(hour).collect_view()}
                    </div>
                    {by_position(count, column)}
                </div>
            </div>
        </div>
    }
    .into_any()
}

fn column(state: State, hours: Memo<(Date, Vec<Shown>)>) -> impl IntoView {
    let day = Memo::new(move |_| hours.read().0);
    let block = move |at: usize| entry::view(state, move || hours.read().1.get(at).cloned());
    let now_line = move || {
        let now = state.session.now.read().datetime();
        let top = share_of_day(i32::from(now.hour()) * 60 + i32::from(now.minute()));
        (now.date() == day.get()).then(|| view! { <div class="now-line" style:top=top></div> })
    };
    let mark = move || {
        let span = state.marked.get().filter(|span| !span.is_long())?;
        let (top, bottom) = span.minutes_on(day.get())?;
        Some(view! {
            <div class="marked" style:top=share_of_day(top) style:height=share_of_day(bottom - top)>
                {state.times(span)}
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
            <div class="blocks">{by_position(move || hours.read().1.len(), block)}</div>
            {now_line}
            {mark}
        </div>
    }
}
