//! Keyboard control of a list page: moving the focus, selecting, and the shortcuts on a row.

use leptos::{ev::KeyboardEvent, prelude::*};
use planner::{occurrence::Entry, places::Place};

use super::listing::Listing;
use crate::{browser::page, ui::Anchor};

/// How far Page Up and Page Down go, in entries.
const PAGE_ENTRIES: usize = 10;

/// Handles the keys that work while no row has the focus, for as long as the current view lives.
pub fn listen_on_page(listing: Listing) {
    page::listen_for_keys(move |event| {
        let elsewhere = page::is_typing(&event) || page::closest(&event, "dialog, .pane").is_some();
        // A key that a row has handled still bubbles up to here, with its default prevented.
        if elsewhere || event.default_prevented() {
            return;
        }
        match event.key().as_str() {
            "ArrowDown" => listing.focus(0),
            "a" if event.ctrl_key() || event.meta_key() => listing.select_all(),
            "Escape" if listing.has_selection() => listing.clear_selection(),
            _ => return,
        }
        event.prevent_default();
    });
}

/// Handles a key pressed in the row of `entry`.
pub fn on_row_key(listing: Listing, entry: Entry, event: &KeyboardEvent) {
    let Listing { session, actions, .. } = listing;
    // After G, a letter names a page: "G T" must not also move this row to today.
    if event.ctrl_key() || event.meta_key() || session.view.awaits_second_key.get_value() {
        return;
    }
    let key = event.key();
    // The setting turns off only single characters, which speech input can type by accident.
    if key.len() == 1 && !session.settings.read_untracked().key_shortcuts {
        return;
    }
    let entries = listing.targets_of(entry);
    let in_trash = *listing.place.read_untracked() == Place::Trash;
    let step = |down, count| move_focus(listing, entry, down, count, event.shift_key());
    match key.as_str() {
        "ArrowDown" | "ArrowUp" if event.alt_key() => {
            listing.move_one_line(&entries, key == "ArrowDown")
        }
        _ if event.alt_key() => return,
        "ArrowDown" | "j" => step(true, 1),
        "ArrowUp" | "k" => step(false, 1),
        "PageDown" => step(true, PAGE_ENTRIES),
        "PageUp" => step(false, PAGE_ENTRIES),
        "End" => step(true, usize::MAX),
        "Home" => step(false, usize::MAX),
        "x" => listing.keeping_focus(entry, || actions.toggle_complete(&entries)),
        "t" => listing.keeping_focus(entry, || {
            actions.move_to_day(&entries, Some(session.today.get_untracked()))
        }),
        "m" => {
            if let Some(button) = page::closest(event, "button") {
                listing.open_menu(entry, Anchor::at(&button));
            }
        }
        "Delete" | "Backspace" if in_trash => actions.delete_for_ever(&entries),
        "Delete" | "Backspace" => listing.keeping_focus(entry, || actions.trash(&entries)),
        _ => return,
    }
    event.prevent_default();
}

/// Moves the focus by up to `count` entries, skipping headings. Up from the first entry is the add
/// box or the search field.
fn move_focus(listing: Listing, from: Entry, down: bool, count: usize, extend_selection: bool) {
    let Some(start) = listing.position(from) else { return };
    let next = listing.lines.with_untracked(|lines| {
        let entry_at = |index: usize| Some((index, lines[index].entry()?));
        if down {
            (start + 1..lines.len()).filter_map(entry_at).take(count).last()
        } else {
            (0..start).rev().filter_map(entry_at).take(count).last()
        }
    });
    match next {
        Some((index, next)) => {
            if extend_selection {
                listing.select_range(from, next);
            }
            listing.focus(index);
        }
        None if down => {}
        None => page::focus_soon(".add-input, .search-input"),
    }
}
