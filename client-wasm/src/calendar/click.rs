//! Clicks on the calendar's body.

use leptos::{ev, prelude::*};
use planner::calendar::{Period, Span};

use super::{
    day_row::CHOSEN_DAY,
    entry,
    hit_test::{GridPosition, position_at},
    state::{CalendarState, OpenPopup},
};
use crate::{
    browser::page,
    ui::{Anchor, drag::Point},
};

/// A click starts a new item on the half hour.
const CLICK_STEP_MINUTES: i32 = 30;

/// The span of a new item for a click, or a hold, at `position`.
pub fn new_span_at(state: CalendarState, position: GridPosition) -> Span {
    Span::at(position, CLICK_STEP_MINUTES, state.default_minutes(None))
}

pub fn handle(state: CalendarState, event: &ev::MouseEvent) {
    let day_of = |selector, name| page::closest(event, selector)?.get_attribute(name)?.parse().ok();
    if let Some(entry) = entry::of_event(event) {
        match page::closest(event, ".task .entry-mark") {
            Some(_) => state.actions.toggle_complete(&[entry]),
            None => state.session.view.pane.open(entry),
        }
    } else if let Some(day) = day_of(".day-button", "data-opens") {
        state.day.set(day);
        // Not `choose_period`: a look at one day does not change the view that the device keeps.
        state.period.set(Period::Day);
        page::focus_soon(CHOSEN_DAY);
    } else if let (Some(day), Some(_)) =
        (day_of(".day-cell", "data-day"), page::closest(event, ".more"))
    {
        state.popup.set(Some(OpenPopup::DayEntries(day, Anchor::of(event))));
    } else if let Some(position) = position_at(Point::of(event)) {
        state.begin_new(new_span_at(state, position));
    }
}
