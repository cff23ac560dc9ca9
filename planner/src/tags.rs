//! Tags: their one spelling, and which are in use.

use std::cmp::Reverse;

use jiff::ZonedDateTime;
use unicode_normalization::UnicodeNormalization;

use crate::{
    Planner,
    id::Id,
    index::{Card, Filing, Index, Shelf},
    item::Item,
    search::fold,
};

/// The stored form of a typed tag: trimmed, in lower case, without a leading `#`.
pub fn normalize(tag: &str) -> String {
    let words: Vec<_> = tag.trim().trim_start_matches('#').split_whitespace().collect();
    words.join(" ").to_lowercase().nfc().collect()
}

/// The tags in a text that may hold several, parted by commas or `#`, each in its stored form.
///
/// ```
/// let tags: Vec<_> = planner::tags::split("#Winter #ski trip, ,Home").collect();
/// assert_eq!(tags, ["winter", "ski trip", "home"]);
/// ```
pub fn split(text: &str) -> impl Iterator<Item = String> {
    text.split([',', '#']).map(normalize).filter(|tag| !tag.is_empty())
}

impl Planner {
    /// Whether renaming the tag `old` to the typed name `new` would merge it with one that is in use.
    pub fn tag_rename_merges(&self, old: &str, new: &str, now: &ZonedDateTime) -> bool {
        let new = normalize(new);
        new != old && self.shelves(Index::Tags, &now.into()).contains_key(&Shelf::Tag(new))
    }

    /// Every tag outside the Trash, by name, with the number of items that have it.
    pub fn tags(&self, now: &ZonedDateTime) -> Vec<(String, usize)> {
        let shelves = self.shelves(Index::Tags, &now.into());
        let named = shelves.iter().filter_map(|(shelf, cards)| match shelf {
            Shelf::Tag(tag) => Some((tag.clone(), cards.len())),
            _ => None,
        });
        named.collect()
    }

    /// The tags that hold `typed`: first those that begin with it, and among equals the most used.
    pub fn suggest_tags(&self, typed: &str, now: &ZonedDateTime) -> Vec<String> {
        let typed = fold(&normalize(typed));
        let ranked = self.tags(now).into_iter().filter_map(|(tag, uses)| {
            let folded = fold(&tag);
            Some((folded != typed, folded.find(&typed)? > 0, Reverse(uses), tag))
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., tag)| tag).collect()
    }
}

pub(crate) fn file(id: Id, item: &Item) -> Filing {
    item.tags.iter().map(|tag| (Shelf::Tag(tag.clone()), Card::numbered(0, id.into()))).collect()
}
