//! The tokenizer: splits a line into words, numbers and marks.

use std::ops::Range;

/// A run of letters, a run of digits, or one other character.
#[derive(Debug)]
pub(super) struct Token<'a> {
    pub written: &'a str,
    /// In lower case. Empty for what is quoted or was turned back into text, so nothing matches.
    pub text: String,
    pub range: Range<usize>,
    /// No space lies before it.
    pub glued: bool,
}

impl Token<'_> {
    pub fn is_mark(&self) -> bool {
        !self.written.starts_with(char::is_alphanumeric)
    }

    pub fn is_capitalized(&self) -> bool {
        self.written.starts_with(char::is_uppercase)
    }

    /// Whether this is one of `words`, which are separated by spaces.
    pub fn is(&self, words: &str) -> bool {
        words.split(' ').any(|word| word == self.text)
    }
}

pub(super) fn split<'a>(text: &'a str, literal: &[Range<usize>]) -> Vec<Token<'a>> {
    let quoted = quoted(text);
    let mut tokens: Vec<Token> = Vec::new();
    let mut characters = text.char_indices().peekable();
    while let Some((start, first)) = characters.next() {
        let continues = |&(_, next): &(usize, char)| {
            (first.is_ascii_digit() && next.is_ascii_digit())
                || (first.is_alphabetic() && next.is_alphabetic())
        };
        while characters.next_if(continues).is_some() {}
        if first.is_whitespace() {
            continue;
        }
        let range = start..characters.peek().map_or(text.len(), |&(next, _)| next);
        let is_literal =
            literal.iter().chain(&quoted).any(|kept| kept.start < range.end && start < kept.end);
        let written = &text[range.clone()];
        let text = if is_literal { String::new() } else { written.to_lowercase() };
        let glued = tokens.last().is_some_and(|last| last.range.end == start);
        tokens.push(Token { written, text, range, glued });
    }
    tokens
}

/// The parts in double quotes or backticks.
fn quoted(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let mut open = None;
    for (at, mark) in text.match_indices(['"', '“', '”', '„', '«', '»', '`']) {
        match open.take() {
            Some(start) => ranges.push(start..at + mark.len()),
            // After a digit it stands for inches.
            None if text[..at].ends_with(|c: char| c.is_ascii_digit()) => {}
            None => open = Some(at),
        }
    }
    ranges
}
