//! A month, with as many lines in each day as the window has room for.

use std::time::Duration;

use jiff::civil::Date;
use leptos::{ev, html, prelude::*};
use planner::{calendar::month_weeks, when::add_days};

use super::{
    state::State,
    strip::{self, Cell},
};
use crate::{browser::page, ui::by_position};

/// In `rem`, as in the stylesheet: a line of bars, and a day's number above them.
const LANE: f64 = 1.625;
const DAY_NUMBER: f64 = 2.0;
/// By then a month is on the screen, and its neighbours can be worked out.
const AFTER_PAINT: Duration = Duration::from_millis(60);

/// All that a month's layout depends on, besides the planner.
#[derive(Clone, Copy, PartialEq)]
struct Page {
    first: Date,
    weeks: usize,
    lanes: usize,
}

/// The days of the month shown and of its neighbours, so that turning to one expands no rule.
#[derive(Clone, Copy)]
struct Pages {
    state: State,
    kept: StoredValue<Vec<(Page, ArcMemo<Vec<Cell>>)>>,
}

impl Pages {
    fn cells(self, page: Page) -> ArcMemo<Vec<Cell>> {
        if let Some((_, cells)) = self.kept.read_value().iter().find(|(of, _)| *of == page) {
            return cells.clone();
        }
        let cells = ArcMemo::new(move |_| {
            self.state.session.read_now(|planner, now| {
                let strips = planner.month(page.first, page.weeks, page.lanes, now);
                strips
                    .iter()
                    .flat_map(|week| strip::cells(self.state, planner, now, week))
                    .collect()
            })
        });
        self.kept.write_value().push((page, cells.clone()));
        cells
    }

    fn prepare(self, shown: Page, around: [Page; 2]) {
        let wanted = |(page, _): &(Page, _)| *page == shown || around.contains(page);
        if self.kept.try_update_value(|kept| kept.retain(wanted)).is_some() {
            around.into_iter().for_each(|page| self.cells(page).with_untracked(|_| ()));
        }
    }
}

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
    let lanes_in = move |weeks: usize| {
        (((height.get() / weeks.max(1) as f64 - DAY_NUMBER) / LANE) as usize).max(1)
    };
    let page_of = move |day| {
        let (first, weeks) = month_weeks(day, state.session.locale.get().week_start);
        Page { first, weeks, lanes: lanes_in(weeks) }
    };
    let shown = Memo::new(move |_| page_of(state.day.get()));
    let pages = Pages { state, kept: StoredValue::default() };
    let cells = Memo::new(move |_| pages.cells(shown.get()));
    let timer = StoredValue::new(None::<TimeoutHandle>);
    Effect::new(move || {
        let (day, shown) = (state.day.get(), shown.get());
        let around = [-1, 1].map(|by| page_of(day.saturating_add(jiff::Span::new().months(by))));
        let prepare = move || pages.prepare(shown, around);
        let waiting = set_timeout_with_handle(prepare, AFTER_PAINT).ok();
        if let Some(earlier) = std::mem::replace(&mut *timer.write_value(), waiting) {
            earlier.clear();
        }
    });
    let lanes = Signal::derive(move || shown.get().lanes);
    let week = move |week: usize| {
        let cell = move |column| {
            let at = week * 7 + column;
            let cell = Memo::new(move |_| cells.get().read().get(at).cloned().unwrap_or_default());
            strip::cell(state, cell, lanes, true)
        };
        let first = Memo::new(move |_| add_days(shown.get().first, week as i32 * 7));
        view! {
            <div class="days">
                {strip::gutter(state, first, "")} {(0..7).map(cell).collect_view()}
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
                {by_position(move || shown.get().weeks, week)}
            </div>
        </div>
    }
    .into_any()
}
