//! A month, with as many lines in each day as the window has room for.

use leptos::{ev, html, prelude::*};
use planner::when::add_days;

use super::{
    state::State,
    strip::{self, Cell},
};
use crate::browser::page;

/// In `rem`, as in the stylesheet: a line of bars, and a day's number above them.
const LANE: f64 = 1.625;
const DAY_NUMBER: f64 = 2.0;

pub fn view(state: State) -> AnyView {
    let node = NodeRef::<html::Div>::new();
    // A guess, until there is something to measure.
    let height = RwSignal::new(page::window_size().1 / page::rem() - 6.0);
    let measure = move || {
        if let Some(weeks) = node.try_get_untracked().flatten() {
            height.set(f64::from(weeks.client_height()) / page::rem());
        }
    };
    page::listen(ev::resize, move |_| measure());
    Effect::new(move || {
        // Each of these can take room above or below.
        _ = (node.get(), state.shows_undated.get(), state.session.opened());
        request_animation_frame(measure);
    });
    let lanes = Memo::new(move |_| {
        let week = height.get() / (state.range.get().1 / 7).max(1) as f64;
        (((week - DAY_NUMBER) / LANE) as usize).max(1)
    });
    let weeks = Memo::new(move |_| {
        let ((first, days), lanes) = (state.range.get(), lanes.get());
        state.session.read_now(|planner, now| {
            let strips = planner.month(first, days / 7, lanes, now);
            strips.iter().map(|strip| strip::cells(state, planner, now, strip)).collect::<Vec<_>>()
        })
    });
    let week = move |cells: Vec<Cell>| {
        let (lanes, month) = (lanes.get(), state.day.get().month());
        view! {
            <div class="days">
                {cells.first().map(|first| strip::gutter(state, first.day, ""))}
                {cells.into_iter().map(|cell| cell.view(state, lanes, Some(month))).collect_view()}
            </div>
        }
    };
    let weekday = move |column| {
        view! {
            <div class="weekday">
                {strip::weekday_name(state, add_days(state.range.get().0, column))}
            </div>
        }
    };
    view! {
        <div
            class="calendar-days month narrow"
            class:numbered=move || state.session.settings.read().week_numbers
        >
            <div class="days" aria-hidden="true">
                <div class="gutter"></div>
                {move || (0..7).map(weekday).collect_view()}
            </div>
            <div node_ref=node class="month-weeks">
                {move || weeks.get().into_iter().map(week).collect_view()}
            </div>
        </div>
    }
    .into_any()
}
