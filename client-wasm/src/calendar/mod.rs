//! The calendar page, with its month, week and day views.
//!
//! `planner::calendar` lays the entries out, and the files here draw the result. Entries and days
//! have no listeners of their own: the page's body takes every pointer event, and `drag` and
//! `click` work out what was hit.

mod click;
mod day_row;
mod drag;
mod entry;
mod header;
mod hit_test;
mod keys;
mod month;
mod new_item;
mod popups;
mod state;
mod undated;
mod week;

use leptos::{ev, prelude::*};
use planner::{Planner, calendar::Period};

use self::{drag::GridSurface, state::CalendarState};
use crate::ui::drag::DragController;

#[component]
pub fn Calendar() -> impl IntoView {
    let state = CalendarState::new();
    let surface = GridSurface(state);
    let drag = DragController::new(surface);
    keys::listen(state);
    // A week and a day share one view, which stays in place and so keeps its scroll position.
    let is_month = Memo::new(move |_| state.period.get() == Period::Month);
    let days = move || {
        if is_month.get() { untrack(|| month::view(state)) } else { untrack(|| week::view(state)) }
    };
    let is_blank = Memo::new(move |_| !state.session.read_now(Planner::has_plans));
    let on_touch_move = move |event: ev::TouchEvent| drag.stop_scroll(&event);
    let on_context_menu = move |event: ev::MouseEvent| {
        if drag.is_touched() {
            event.prevent_default();
        }
    };
    let on_click = move |event: ev::MouseEvent| {
        // A click that no pointer made comes from the keyboard, and is never a drag's end.
        if !drag.swallows_click() || event.detail() == 0 {
            click::handle(state, &event);
        }
    };
    view! {
        <div class="calendar">
            {header::view(state)}
            <div
                class="calendar-body"
                class:dragging=move || state.dragged.get().is_some()
                on:pointerdown=move |event| drag.press(surface.grip_at(&event), &event)
                on:touchmove=on_touch_move
                on:contextmenu=on_context_menu
                on:click=on_click
            >
                {days}
                {move || is_blank.get().then(|| blank_hint(state))}
                {move || state.shows_undated.get().then(|| untrack(|| undated::view(state)))}
            </div>
        </div>
        {drag.ghost()}
        {move || state.popup.get().map(|popup| untrack(|| popups::view(state, popup)))}
    }
}

fn blank_hint(state: CalendarState) -> impl IntoView {
    let text = if state.session.view.phone.get() {
        t!("calendar-blank-phone")
    } else {
        t!("calendar-blank")
    };
    view! { <p class="calendar-hint">{text}</p> }
}
