//! The panel of tasks without a date, to drag onto the calendar.

use leptos::prelude::*;
use planner::places::Place;

use super::{
    entry::{self, EntryLayout, EntryModel},
    state::CalendarState,
};
use crate::navigation::Route;

/// The rest are in Someday, whose order this follows.
const MAX_SHOWN: usize = 60;

#[derive(PartialEq)]
struct UndatedTasks {
    shown: Vec<EntryModel>,
    left_out: usize,
}

pub fn view(state: CalendarState) -> AnyView {
    let tasks = Memo::new(move |_| {
        state.session.read_now(|planner, now| {
            let lines = planner.lines(&Place::Someday, now);
            let entries = lines.iter().filter_map(|line| line.entry()).take(MAX_SHOWN);
            let model = |entry| EntryModel::new(state, planner, now, entry, EntryLayout::default());
            UndatedTasks {
                shown: entries.filter_map(model).collect(),
                left_out: lines.len().saturating_sub(MAX_SHOWN),
            }
        })
    });
    let hint = move || match (tasks.read().shown.is_empty(), state.session.view.phone.get()) {
        (true, _) => t!("calendar-undated-empty"),
        (false, true) => t!("calendar-undated-hint-phone"),
        (false, false) => t!("calendar-undated-hint"),
    };
    let shown = Memo::new(move |_| tasks.read().shown.clone());
    let link_to_rest = move || {
        let count = tasks.read().left_out;
        (count > 0).then(|| {
            view! {
                <li>
                    <a class="chip" href=Route::Someday.href()>
                        {t!("calendar-undated-more", count)}
                    </a>
                </li>
            }
        })
    };
    view! {
        <section class="undated" aria-label=t!("calendar-undated-tasks")>
            <div>
                <h2 class="desktop-only">{t!("calendar-undated")}</h2>
                <p class="hint">{hint}</p>
            </div>
            <ul class="plain-list">{entry::list_items(state, shown.into())} {link_to_rest}</ul>
        </section>
    }
    .into_any()
}
