//! A list by keyboard.

use leptos::{ev, prelude::*};
use planner::{occurrence::Entry, places::Place};

use super::{listing::Listing, menu::Asking};
use crate::{browser::page, ui::Anchor};

/// How far Page Up and Page Down go, in entries.
const PAGE: usize = 10;

/// The keys that need no row to have the focus.
pub fn listen(listing: Listing) {
    page::listen_for_keys(move |event| {
        let elsewhere = page::is_typing(&event) || page::closest(&event, "dialog, .pane").is_some();
        if elsewhere || event.default_prevented() {
            return;
        }
        match event.key().as_str() {
            "ArrowDown" => listing.focus(0),
            "a" if event.ctrl_key() || event.meta_key() => {
                listing.selected.set(
                    listing.lines.read_untracked().iter().filter_map(|line| line.entry()).collect(),
                );
            }
            "Escape" if !listing.selected.read_untracked().is_empty() => {
                listing.selected.set(Default::default())
            }
            _ => return,
        }
        event.prevent_default();
    });
}

pub fn on_row(listing: Listing, entry: Entry, event: &ev::KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || listing.session.awaits_second_key.get_value() {
        return;
    }
    let (Listing { session, actions, .. }, entries) = (listing, listing.meant_by(entry));
    let step = |down: bool, count: usize| {
        let Some(at) = listing.position(entry) else { return };
        let next = listing.lines.with_untracked(|lines| {
            let entry_at = |index: usize| Some((index, lines[index].entry()?));
            if down {
                (at + 1..lines.len()).filter_map(entry_at).take(count).last()
            } else {
                (0..at).rev().filter_map(entry_at).take(count).last()
            }
        });
        match next {
            Some((index, next)) => {
                if event.shift_key() {
                    listing.select_range(entry, next);
                }
                listing.focus(index);
            }
            None if down => {}
            None => page::focus_soon(".add-input, .search-input"),
        }
    };
    let (key, in_trash) = (event.key(), *listing.place.read_untracked() == Place::Trash);
    if key.len() == 1 && !session.settings.read_untracked().key_shortcuts {
        return;
    }
    match key.as_str() {
        "ArrowDown" | "ArrowUp" if event.alt_key() => listing.nudge(&entries, key == "ArrowDown"),
        _ if event.alt_key() => return,
        "ArrowDown" | "j" => step(true, 1),
        "ArrowUp" | "k" => step(false, 1),
        "PageDown" => step(true, PAGE),
        "PageUp" => step(false, PAGE),
        "End" => step(true, usize::MAX),
        "Home" => step(false, usize::MAX),
        "x" => listing.holding_focus(entry, || actions.toggle_done(&entries)),
        "t" => listing.holding_focus(entry, || {
            actions.move_to_day(&entries, Some(session.today.get_untracked()))
        }),
        "m" => listing.asking.set(
            page::closest(event, "button").map(|button| Asking::menu(entries, Anchor::at(&button))),
        ),
        "Delete" | "Backspace" if in_trash => actions.delete_for_ever(&entries),
        "Delete" | "Backspace" => listing.holding_focus(entry, || actions.trash(&entries)),
        _ => return,
    }
    event.prevent_default();
}
