//! Adding the items that the add box parsed, and showing the user where they went.

use leptos::prelude::*;
use planner::item::Item;

use crate::{browser::timer::Timer, items::describe_span, lists::listing::Listing};

/// Adds an item for each of `drafts`, as one undo step. Returns false if the planner refused.
pub fn add_items(listing: Listing, mut drafts: Vec<Item>, scroll_timer: Timer) -> bool {
    let (session, place) = (listing.session, listing.place.get_untracked());
    // The page fills in what the text left open: its day, its list or its tag.
    drafts.iter_mut().for_each(|draft| place.adopt(draft, session.today.get_untracked()));
    let Some(ids) = session.edit(t!("lists-undo-add"), |editor| {
        drafts.iter().map(|draft| editor.add(draft.clone())).collect::<Vec<_>>()
    }) else {
        return false;
    };
    let (&[id], [draft]) = (&ids[..], &drafts[..]) else {
        session.offer_undo(t!("lists-added-several", count = ids.len()));
        return true;
    };
    let position = (listing.lines.read_untracked().iter())
        .position(|line| line.entry().is_some_and(|entry| entry.id == id));
    match position {
        // The list can scroll to the new line only once it has been drawn at its new height.
        Some(index) => scroll_timer.next_frame(move || listing.viewport.reveal(index)),
        // The item is on another page, so without a toast it would seem lost.
        None => {
            let (now, locale) = (session.now.get_untracked(), session.locale.get_untracked());
            let toast = match describe_span(&draft.occurrence(None), &now, locale, None) {
                Some(when) => t!("lists-added-for", when),
                None => t!("lists-added-to-someday").to_owned(),
            };
            session
                .toasts
                .offer(toast, t!("lists-added-open"), move || session.view.pane.open(id.into()));
        }
    }
    true
}
