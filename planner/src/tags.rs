//! Tags: normalizing their spelling, listing those in use, and suggesting them.

use std::cmp::Reverse;

use jiff::ZonedDateTime;
use unicode_normalization::UnicodeNormalization;

use crate::{
    Planner,
    index::{Bucket, Index},
    search::fold,
};

/// The stored form of a typed tag: trimmed, in lower case, without a leading `#`.
pub fn normalize(tag: &str) -> String {
    let words: Vec<_> = tag.trim().trim_start_matches('#').split_whitespace().collect();
    // NFC, since keyboards differ in how they encode "é" and two spellings would be two tags.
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
        new != old && self.buckets(Index::Tags, &now.into()).contains_key(&Bucket::Tag(new))
    }

    /// Every tag outside the Trash, by name, with the number of items that have it.
    pub fn tags(&self, now: &ZonedDateTime) -> Vec<(String, usize)> {
        let buckets = self.buckets(Index::Tags, &now.into());
        let named = buckets.iter().filter_map(|(bucket, contents)| match bucket {
            Bucket::Tag(tag) => Some((tag.clone(), contents.len())),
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

    /// As [`Self::suggest_tags`], followed by those of `others` that hold `typed` and are new.
    pub fn suggest_tags_with(
        &self,
        typed: &str,
        others: &[String],
        now: &ZonedDateTime,
    ) -> Vec<String> {
        let (own, typed) = (self.suggest_tags(typed, now), fold(&normalize(typed)));
        let others = others.iter().filter(|tag| fold(tag).contains(&typed) && !own.contains(tag));
        own.iter().chain(others).cloned().collect()
    }
}
