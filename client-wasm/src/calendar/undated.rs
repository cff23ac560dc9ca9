//! The tasks without a date, to drag onto the calendar.

use leptos::prelude::*;
use planner::places::Place;

use super::{
    entry::{self, Shape, Shown},
    state::State,
};
use crate::navigation;

/// The rest are in Someday, whose order this follows.
const SHOWN: usize = 60;

pub fn view(state: State) -> AnyView {
    let tasks = Memo::new(move |_| {
        state.session.read_now(|planner, now| {
            let lines = planner.lines(&Place::Someday, now);
            let entries = lines.iter().filter_map(|line| line.entry()).take(SHOWN);
            let shown: Vec<_> = entries
                .filter_map(|entry| Shown::new(state, planner, now, entry, Shape::default()))
                .collect();
            (shown, lines.len().saturating_sub(SHOWN))
        })
    });
    let hint = move || match (tasks.read().0.is_empty(), state.session.phone.get()) {
        (true, _) => "Tasks without a date wait here. Drag one in to take its date away.",
        (false, true) => "Hold a task, then drag it to a time.",
        (false, false) => "Drag a task to a day or a time.",
    };
    let shown = Memo::new(move |_| tasks.read().0.clone());
    let rest = move || {
        let rest = tasks.read().1;
        (rest > 0).then(|| {
            view! {
                <li>
                    <a class="chip" href=navigation::Route::Someday.href()>
                        {rest}
                        " more in Someday"
                    </a>
                </li>
            }
        })
    };
    view! {
        <section class="undated" aria-label="Undated tasks">
            <div>
                <h2 class="desktop-only">"Undated"</h2>
                <p class="hint">{hint}</p>
            </div>
            <ul class="plain-list">
                {entry::lines(state, shown.into())} {rest}
            </ul>
        </section>
    }
    .into_any()
}
