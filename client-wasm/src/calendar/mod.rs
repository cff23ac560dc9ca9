//! The month, the week and the day.

mod drag;
mod entry;
mod keys;
mod month;
mod popups;
mod spots;
mod state;
mod strip;
mod undated;
mod week;

use leptos::{ev, prelude::*};
use planner::{Planner, when::add_days};

use self::{
    drag::Drag,
    state::{Asking, State, VIEWS, View},
};
use crate::{
    header::PhoneTools,
    ui::{Anchor, Glyph, Icon, IconButton, Segments},
};

#[component]
pub fn Calendar() -> impl IntoView {
    let state = State::new();
    let drag = Drag::new(state);
    keys::listen(state);
    let is_month = Memo::new(move |_| state.view.get() == View::Month);
    let days = move || {
        if is_month.get() { untrack(|| month::view(state)) } else { untrack(|| week::view(state)) }
    };
    let is_blank = Memo::new(move |_| !state.session.read_now(Planner::has_plans));
    // A browser scrolls under a dragging finger unless this listens from the touch's start.
    let hold_still = move |event: ev::TouchEvent| drag.stop_scroll(&event);
    view! {
        <div class="calendar">
            {head(state)}
            <div
                class="calendar-body"
                class:dragging=move || state.lifted.get().is_some()
                on:pointerdown=move |event| drag.press(&event)
                on:touchmove=hold_still
                on:contextmenu=move |event| drag.stop_menu(&event)
                on:click=move |event| drag.click(&event)
            >
                {days}
                {move || is_blank.get().then(|| hint(state))}
                {move || state.shows_undated.get().then(|| untrack(|| undated::view(state)))}
            </div>
        </div>
        {drag.view()}
        {move || state.asking.get().map(|asking| untrack(|| popups::view(state, asking)))}
    }
}

fn hint(state: State) -> impl IntoView {
    let how = if state.session.phone.get() { "Tap" } else { "Click or drag" };
    let text = format!("Events and tasks with a date show here. {how} anywhere to add one.");
    view! { <p class="calendar-hint">{text}</p> }
}

fn title(state: State) -> String {
    let (locale, (first, days)) = (state.session.locale.get(), state.range.get());
    let (last, middle) = (add_days(first, days as i32 - 1), add_days(first, days as i32 / 2));
    let short = |day| locale.format(day, r#"{"month":"short","year":"numeric"}"#);
    match state.view.get() {
        View::Week if first.month() != last.month() => {
            format!("{} – {}", locale.format(first, r#"{"month":"short"}"#), short(last))
        }
        _ => locale.month(middle),
    }
}

fn head(state: State) -> AnyView {
    let step = move |icon, word: &'static str, pages| {
        move || {
            let label = format!("{word} {}", VIEWS[state.view.get() as usize].1.to_lowercase());
            view! { <IconButton icon label on_press=move |_| state.turn(pages) /> }
        }
    };
    let go_to = move |event| state.asking.set(Some(Asking::Where(Anchor::of(&event))));
    let toggle_undated = move |_| state.shows_undated.update(|shown| *shown = !*shown);
    view! {
        <header class="calendar-head">
            <h1 aria-live="polite">
                <button class="clip" title="Go to a day" aria-haspopup="dialog" on:click=go_to>
                    {move || title(state)}
                </button>
            </h1>
            <div class="calendar-steps">
                {step(Icon::LEFT, "Previous", -1)}
                <button
                    class="button"
                    on:click=move |_| state.day.set(state.session.today.get_untracked())
                >
                    "Today"
                </button> {step(Icon::RIGHT, "Next", 1)}
            </div>
            <div class="calendar-tools">
                <Segments
                    label="View"
                    options=VIEWS.into()
                    value=state.view.into()
                    on_change=move |view| state.choose_view(view)
                />
                <PhoneTools />
                <button
                    class="calendar-undated icon-button"
                    aria-label="Undated tasks"
                    title="Undated tasks"
                    aria-pressed=move || state.shows_undated.get().to_string()
                    on:click=toggle_undated
                >
                    <Glyph icon=Icon::SOMEDAY />
                    <span>"Undated"</span>
                </button>
                <button
                    class="calendar-new icon-button"
                    aria-label="New event"
                    title="New event"
                    on:click=move |_| keys::create(state)
                >
                    <Glyph icon=Icon::PLUS />
                </button>
            </div>
        </header>
    }
    .into_any()
}
