//! The calendar by keyboard. Whatever a drag does, a key does too.

use leptos::{ev, prelude::*};
use planner::{
    calendar::{STEP, Span, Spot},
    editor::Scope,
    occurrence::Entry,
    when::add_days,
};

use super::{
    entry,
    state::{State, View},
};
use crate::browser::page;

const CHOSEN_DAY: &str = ".day-button[tabindex='0']";
/// The hour of something new on another day than today.
const USUAL_HOUR: i32 = 9;

pub fn listen(state: State) {
    page::listen_for_keys(move |event| {
        let elsewhere = page::is_typing(&event) || page::closest(&event, "dialog, .pane").is_some();
        let is_command =
            event.ctrl_key() || event.meta_key() || state.session.awaits_second_key.get_value();
        if elsewhere || is_command || event.default_prevented() {
            return;
        }
        let key = event.key();
        if key.len() == 1 && !state.session.settings.read_untracked().key_shortcuts {
            return;
        }
        let on_entry = entry::target(&event).and_then(|entry| on_entry(state, entry, &key, &event));
        if on_entry.or_else(|| anywhere(state, &key, &event)).is_some() {
            event.prevent_default();
        }
    });
}

/// Begins something new on the chosen day: at the next full hour, or for all of it in a month.
pub fn create(state: State) {
    let (day, now) = (state.day.get_untracked(), state.session.now.get_untracked());
    let hour = if day == now.date() { i32::from(now.hour()) + 1 } else { USUAL_HOUR };
    let minute = (state.view.get_untracked() != View::Month).then_some(hour * 60);
    state.begin_new(Span::at(Spot { day, minute }, 60, state.usual_minutes(None)));
}

/// Across and down.
fn arrow(key: &str) -> Option<(i32, i32)> {
    Some(match key {
        "ArrowLeft" => (-1, 0),
        "ArrowRight" => (1, 0),
        "ArrowUp" => (0, -1),
        "ArrowDown" => (0, 1),
        _ => return None,
    })
}

fn anywhere(state: State, key: &str, event: &ev::KeyboardEvent) -> Option<()> {
    if event.alt_key() {
        return None;
    }
    let on_day = page::closest(event, ".day-button").is_some();
    match (key, arrow(key)) {
        (_, Some((across, down))) if on_day => {
            state.day.update(|day| *day = add_days(*day, across + 7 * down))
        }
        ("ArrowLeft" | "PageUp" | "k", _) => state.turn(-1),
        ("ArrowRight" | "PageDown" | "j", _) => state.turn(1),
        ("t", _) => state.day.set(state.session.today.get_untracked()),
        ("m", _) => state.choose_view(View::Month),
        ("w", _) => state.choose_view(View::Week),
        ("d", _) => state.choose_view(View::Day),
        ("c", _) => create(state),
        _ => return None,
    }
    // What had the focus may now show something else, or be gone.
    if key != "c" && page::closest(event, ".calendar-days button").is_some() {
        page::focus_soon(CHOSEN_DAY);
    }
    Some(())
}

fn on_entry(state: State, entry: Entry, key: &str, event: &ev::KeyboardEvent) -> Option<()> {
    let in_hours = page::closest(event, ".day-hours").is_some();
    let span = match (key, arrow(key)) {
        ("x", _) => {
            state.actions.toggle_done(&[entry]);
            page::focus_soon(entry::selector(entry));
            return Some(());
        }
        ("Delete" | "Backspace", _) => {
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
    let moved = state.move_to(entry, Scope::This, span)?;
    let ((first, days), (from, last)) = (state.range.get_untracked(), span.days());
    if last < first || from >= add_days(first, days as i32) {
        state.day.set(from);
    }
    request_animation_frame(move || {
        let _ = page::find(&entry::selector(moved))
            .or_else(|| page::find(CHOSEN_DAY))
            .map(|next| next.focus());
    });
    Some(())
}
