//! Tags: their one spelling.

use unicode_normalization::UnicodeNormalization;

/// The stored form of a typed tag: trimmed, in lower case, without a leading `#`.
pub fn normalize(tag: &str) -> String {
    let words: Vec<_> = tag.trim().trim_start_matches('#').split_whitespace().collect();
    words.join(" ").to_lowercase().nfc().collect()
}
