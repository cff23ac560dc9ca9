//! Which texts hold which words.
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
pub(super) struct Words {
    /// Every word once, each followed by a space.
    vocabulary: String,
    /// Where each word's space is.
    ends: Vec<usize>,
    numbers: HashMap<Box<str>, usize>,
    /// For each word: twice the number of each text that holds it, plus one if in its title.
    holders: Vec<Vec<u32>>,
}

impl Words {
    pub fn add(&mut self, holder: u32, text: &str, is_title: bool) {
        for word in fold(text).split_whitespace() {
            let number = self.numbers.get(word).copied().unwrap_or_else(|| self.learn(word));
            let holders = &mut self.holders[number];
            if holders.last().is_none_or(|last| last / 2 != holder) {
                holders.push(holder * 2 + u32::from(is_title));
            }
        }
    }

    fn learn(&mut self, word: &str) -> usize {
        self.vocabulary.push_str(word);
        self.ends.push(self.vocabulary.len());
        self.vocabulary.push(' ');
        self.holders.push(Vec::new());
        self.numbers.insert(word.into(), self.ends.len() - 1);
        self.ends.len() - 1
    }

    /// How each of the first `count` texts matches the folded `term`, which has no spaces.
    pub fn find(&self, term: &str, count: usize) -> Vec<Hit> {
        let mut hits = vec![Hit::None; count];
        let mut passed = 0;
        for (at, _) in self.vocabulary.match_indices(term) {
            if passed > 0 && at < self.ends[passed - 1] {
                continue;
            }
            passed += self.ends[passed..].partition_point(|end| *end < at) + 1;
            for holder in &self.holders[passed - 1] {
                let hit = &mut hits[*holder as usize / 2];
                *hit = (*hit).max(if holder % 2 == 1 { Hit::InTitle } else { Hit::Elsewhere });
            }
        }
        hits
    }
}
