//! The calendar's keyboard shortcuts. Whatever a drag does, a key does too.

use leptos::{ev, prelude::*};
use planner::{
    calendar::{Period, STEP},
    editor::Scope,
    occurrence::Entry,
    when::add_days,
};

use super::{day_row::CHOSEN_DAY, entry, state::CalendarState};
use crate::browser::{page, timer::Timer};

pub fn listen(state: CalendarState) {
    let focus_timer = Timer::new();
    page::listen_for_keys(move |event| {
        let elsewhere = page::is_typing(&event) || page::closest(&event, "dialog, .pane").is_some();
        let is_command = event.ctrl_key()
            || event.meta_key()
            || state.session.view.awaits_second_key.get_value();
        if elsewhere || is_command || event.default_prevented() {
            return;
        }
        let key = event.key();
        // The setting turns off only the keys that type a character.
        if key.len() == 1 && !state.session.settings.read_untracked().key_shortcuts {
            return;
        }
        let handled = entry::of_event(&event)
            .and_then(|entry| on_entry(state, focus_timer, entry, &key, &event))
            .or_else(|| on_page(state, &key, &event));
        if handled.is_some() {
            event.prevent_default();
        }
    });
}

/// An arrow key's direction, across and down.
fn arrow(key: &str) -> Option<(i32, i32)> {
    Some(match key {
        "ArrowLeft" => (-1, 0),
        "ArrowRight" => (1, 0),
        "ArrowUp" => (0, -1),
        "ArrowDown" => (0, 1),
        _ => return None,
    })
}

/// The keys that work wherever the focus is. `None` if `key` is not one of them.
fn on_page(state: CalendarState, key: &str, event: &ev::KeyboardEvent) -> Option<()> {
    // Alt with an arrow is the browser's back and forward.
    if event.alt_key() {
        return None;
    }
    let on_day = page::closest(event, ".day-button").is_some();
    match (key, arrow(key)) {
        (_, Some((across, down))) if on_day => {
            state.day.update(|day| *day = add_days(*day, across + 7 * down))
        }
        ("ArrowLeft" | "PageUp" | "k", _) => state.turn_page(-1),
        ("ArrowRight" | "PageDown" | "j", _) => state.turn_page(1),
        ("t", _) => state.go_to_today(),
        ("m", _) => state.choose_period(Period::Month),
        ("w", _) => state.choose_period(Period::Week),
        ("d", _) => state.choose_period(Period::Day),
        ("c", _) => state.begin_new_on_chosen_day(),
        _ => return None,
    }
    // Buttons are reused by position, so the focused one may show something else, or be gone.
    if key != "c" && page::closest(event, ".calendar-days button").is_some() {
        page::focus_soon(CHOSEN_DAY);
    }
    Some(())
}

/// The keys that act on the focused entry. `None` if `key` did nothing.
fn on_entry(
    state: CalendarState,
    focus_timer: Timer,
    entry: Entry,
    key: &str,
    event: &ev::KeyboardEvent,
) -> Option<()> {
    let in_hours = page::closest(event, ".day-hours").is_some();
    let span = match (key, arrow(key)) {
        ("x", _) => {
            state.actions.toggle_complete(&[entry]);
            // Ticking can change the order of entries, and with it the button that shows this one.
            page::focus_soon(entry::selector(entry));
            return Some(());
        }
        ("Delete" | "Backspace", _) => {
            // First, so that a dialog about a series gives the focus back to what still exists.
            let _ = page::find(CHOSEN_DAY).map(|day| day.focus());
            state.actions.trash(&[entry]);
            return Some(());
        }
        (_, Some((0, down))) if event.alt_key() => state.span_of(entry)?.stretched(down),
        (_, Some((across, down))) if event.shift_key() && in_hours => {
            state.span_of(entry)?.shifted(across, down * STEP)
        }
        (_, Some((across, down))) if event.shift_key() => {
            state.span_of(entry)?.shifted(across + 7 * down, 0)
        }
        _ => return None,
    };
    // A move takes many key presses, so it does not ask each time which occurrences are meant.
    let moved = state.move_to(entry, Scope::This, span)?;
    let ((page_start, days), (first, last)) = (state.range.get_untracked(), span.days());
    if last < page_start || first >= add_days(page_start, days as i32) {
        state.day.set(first);
    }
    focus_timer.next_frame(move || {
        // In a crowded day it may have no button.
        let next = page::find(&entry::selector(moved)).or_else(|| page::find(CHOSEN_DAY));
        let _ = next.map(|next| next.focus());
    });
    Some(())
}
