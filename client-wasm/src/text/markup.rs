//! Sentences with a link or other markup inside them.
//!
//! `with_views(&t!("join-terms", link = slot(0)), vec![link_view])` keeps the sentence whole, so a
//! translation can put the link where its grammar needs it.

use leptos::prelude::*;

/// Unicode reserves these for a program's own use, so no message holds one.
const SLOTS: [char; 4] = ['\u{FDD0}', '\u{FDD1}', '\u{FDD2}', '\u{FDD3}'];

/// The value for a variable whose place the view at `index` takes.
pub const fn slot(index: usize) -> char {
    SLOTS[index]
}

/// `sentence` as text, with each [`slot`] replaced by its view.
pub fn with_views(sentence: &str, views: Vec<AnyView>) -> AnyView {
    let mut views: Vec<_> = views.into_iter().map(Some).collect();
    let mut parts = Vec::new();
    for piece in sentence.split_inclusive(SLOTS) {
        parts.push(piece.trim_end_matches(SLOTS).to_owned().into_any());
        let index = SLOTS.iter().position(|slot| piece.ends_with(*slot));
        parts.extend(index.and_then(|index| views.get_mut(index)?.take()));
    }
    parts.into_any()
}
