//! The month view, with as many lines in each day as the window has room for.

use std::time::Duration;

use jiff::civil::Date;
use leptos::{ev, html, prelude::*};
use planner::{
    calendar::{Period, month_weeks},
    when::add_days,
};

use super::{
    day_row::{self, DayCell},
    state::CalendarState,
};
use crate::{
    browser::{page, timer::Timer},
    ui::by_position,
};

/// The height of a line of bars, as in the stylesheet.
const LANE_REMS: f64 = 1.625;
/// The height of a day's number above its bars, as in the stylesheet.
const DAY_NUMBER_REMS: f64 = 2.0;
/// By then a month is on the screen, so working out its neighbours does not delay it.
const PREFETCH_DELAY: Duration = Duration::from_millis(60);

/// All that a month's layout depends on, besides the planner.
#[derive(Clone, Copy, PartialEq)]
struct MonthKey {
    first: Date,
    weeks: usize,
    lanes: usize,
}

/// The cells of the month shown and of its neighbours, so that turning to one expands no repeat.
#[derive(Clone, Copy)]
struct MonthCache {
    state: CalendarState,
    /// Memos, so that they follow edits. An `ArcMemo` outlives the computation that made it.
    months: StoredValue<Vec<(MonthKey, ArcMemo<Vec<DayCell>>)>>,
}

impl MonthCache {
    fn cells(self, key: MonthKey) -> ArcMemo<Vec<DayCell>> {
        if let Some((_, cells)) = self.months.read_value().iter().find(|(of, _)| *of == key) {
            return cells.clone();
        }
        let cells = ArcMemo::new(move |_| {
            self.state.session.read_now(|planner, now| {
                let weeks = planner.month(key.first, key.weeks, key.lanes, now);
                weeks
                    .iter()
                    .flat_map(|week| day_row::cells(self.state, planner, now, week))
                    .collect()
            })
        });
        self.months.write_value().push((key, cells.clone()));
        cells
    }

    /// Works out `neighbours`, and forgets every other month but `shown`.
    fn prefetch(self, shown: MonthKey, neighbours: [MonthKey; 2]) {
        self.months.write_value().retain(|(key, _)| *key == shown || neighbours.contains(key));
        for key in neighbours {
            // A memo computes nothing until it is read.
            self.cells(key).with_untracked(|_| ());
        }
    }
}

/// The height of `weeks` in `rem`, kept up to date.
fn track_height(state: CalendarState, weeks: NodeRef<html::Div>) -> RwSignal<f64> {
    // A guess, until there is something to measure.
    let height = RwSignal::new(page::window_size().1 / page::rem() - 6.0);
    let measure = move || {
        if let Some(weeks) = weeks.get_untracked() {
            height.set(f64::from(weeks.client_height()) / page::rem());
        }
    };
    page::listen(ev::resize, move |_| measure());
    let measure_timer = Timer::new();
    Effect::new(move || {
        // Each of these can take room above or below.
        _ = (weeks.get(), state.shows_undated.get(), state.session.view.pane.entry());
        measure_timer.next_frame(measure);
    });
    height
}

pub fn view(state: CalendarState) -> AnyView {
    let weeks_node = NodeRef::<html::Div>::new();
    let height = track_height(state, weeks_node);
    let key_of = move |day| {
        let (first, weeks) = month_weeks(day, state.session.locale.get().week_start);
        let room = height.get() / weeks.max(1) as f64 - DAY_NUMBER_REMS;
        // At least one, for the button that counts the hidden entries.
        MonthKey { first, weeks, lanes: ((room / LANE_REMS) as usize).max(1) }
    };
    let shown = Memo::new(move |_| key_of(state.day.get()));
    let cache = MonthCache { state, months: StoredValue::default() };
    let cells = Memo::new(move |_| cache.cells(shown.get()));
    // Each turn of the page replaces the last callback, so quick turns prefetch only once.
    let prefetch_timer = Timer::new();
    Effect::new(move || {
        let (day, shown) = (state.day.get(), shown.get());
        let neighbours = [-1, 1].map(|months| key_of(Period::Month.step(day, months)));
        prefetch_timer.after(PREFETCH_DELAY, move || cache.prefetch(shown, neighbours));
    });
    let lanes = Signal::derive(move || shown.get().lanes);
    let week = move |week: usize| {
        let cell = move |column| {
            let index = week * 7 + column;
            let cell =
                Memo::new(move |_| cells.get().read().get(index).cloned().unwrap_or_default());
            day_row::cell_view(state, cell, lanes, true)
        };
        let first = Memo::new(move |_| add_days(shown.get().first, week as i32 * 7));
        view! {
            <div class="days">
                {day_row::week_gutter(state, first, true)} {(0..7).map(cell).collect_view()}
            </div>
        }
    };
    let weekday = move |column| {
        view! {
            <div class="weekday">
                {day_row::weekday_name(state, add_days(state.range.get().0, column))}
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
            <div node_ref=weeks_node class="month-weeks">
                {by_position(move || shown.get().weeks, week)}
            </div>
        </div>
    }
    .into_any()
}
