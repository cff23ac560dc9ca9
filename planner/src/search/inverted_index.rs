//! An inverted index from words to the records that hold them.
//!
//! A term may be any part of a word, as compounds and scripts without spaces need. So a search
//! scans the vocabulary, which grows far more slowly than the texts do.

use std::collections::HashMap;

use super::fold;

/// How well a text matches. The greater is the better.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Hit {
    None,
    Elsewhere,
    InTitle,
}

#[derive(Debug, Default)]
pub(super) struct InvertedIndex {
    /// Every word once, each followed by a space.
    vocabulary: String,
    /// Where each word's space is.
    ends: Vec<usize>,
    numbers: HashMap<Box<str>, usize>,
    /// For each word: twice the number of each record that holds it, plus one if in its title.
    postings: Vec<Vec<u32>>,
}

impl InvertedIndex {
    pub fn add(&mut self, record: u32, text: &str, is_title: bool) {
        for word in fold(text).split_whitespace() {
            let number = self.numbers.get(word).copied().unwrap_or_else(|| self.add_word(word));
            let postings = &mut self.postings[number];
            // A title is added before its record's other texts, so the first posting is the best.
            if postings.last().is_none_or(|last| last / 2 != record) {
                postings.push(record * 2 + u32::from(is_title));
            }
        }
    }

    fn add_word(&mut self, word: &str) -> usize {
        self.vocabulary.push_str(word);
        self.ends.push(self.vocabulary.len());
        self.vocabulary.push(' ');
        self.postings.push(Vec::new());
        self.numbers.insert(word.into(), self.ends.len() - 1);
        self.ends.len() - 1
    }

    /// How each of the first `count` records matches the folded `term`, which has no spaces.
    pub fn find(&self, term: &str, count: usize) -> Vec<Hit> {
        let mut hits = vec![Hit::None; count];
        let mut passed = 0;
        for (at, _) in self.vocabulary.match_indices(term) {
            // A second match in the word that was just counted.
            if passed > 0 && at < self.ends[passed - 1] {
                continue;
            }
            passed += self.ends[passed..].partition_point(|end| *end < at) + 1;
            for posting in &self.postings[passed - 1] {
                let hit = &mut hits[*posting as usize / 2];
                *hit = (*hit).max(if posting % 2 == 1 { Hit::InTitle } else { Hit::Elsewhere });
            }
        }
        hits
    }
}
