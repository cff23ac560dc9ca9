//! The names of months and weekdays, and other words of dates, in several languages.

use std::{collections::BTreeMap, sync::LazyLock};

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Each line is an English word and its translations, folded. The months come first, then the
/// weekdays. The words after `-` add nothing to a date.
const WORDS: &str = include_str!("words.txt");

/// Each word's line and its English.
static MEANINGS: LazyLock<BTreeMap<&str, (usize, &str)>> = LazyLock::new(|| {
    let lines = WORDS.lines().enumerate().filter_map(|(at, line)| {
        let english = line.split(' ').next()?;
        Some(line.split(' ').map(move |word| (word, (at, english))))
    });
    lines.flatten().collect()
});

/// `text` in lower case and without accents.
pub(super) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let plain = text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase);
    // Unicode does not decompose these two into a letter and a mark.
    plain.collect::<String>().replace('ø', "o").replace('ł', "l")
}

/// The lines of the folded words that begin with `start`.
fn lines_of(start: &str) -> impl Iterator<Item = usize> {
    let words = MEANINGS.range(start..).take_while(move |(word, _)| word.starts_with(start));
    words.map(|(_, (line, _))| *line)
}

/// The month that a folded word names, in full or by three letters or more.
pub(super) fn month(word: &str) -> Option<i8> {
    let mut months = lines_of(word).filter(|&line| line < 12);
    let first = months.next().filter(|_| word.len() >= 3)?;
    months.all(|line| line == first).then_some(first as i8 + 1)
}

/// Whether a folded word can stand in a written date without changing it, as a weekday does.
pub(super) fn is_filler(word: &str) -> bool {
    ["st", "nd", "rd", "th", "er", "of", "the", "年", "月", "日"].contains(&word)
        || MEANINGS.get(word).is_some_and(|(_, english)| ["-", "at"].contains(english))
        || (word.len() >= 2 && lines_of(word).any(|line| (12..19).contains(&line)))
}

/// A date in words, put into English word by word. `language` is a two-letter code.
pub(super) fn in_english(text: &str, language: &str) -> String {
    let text = fold(text);
    let mut english = String::new();
    for piece in text.split_inclusive(|c: char| !c.is_alphabetic()) {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        let abbreviated = || WORDS.lines().nth(month(word)? as usize - 1)?.split(' ').next();
        let meaning = match (word, language) {
            // In German it means "every".
            ("alle", "it") => Some("at"),
            // Todoist's short forms.
            ("ev", _) => Some("every"),
            ("tod", _) => Some("today"),
            ("tom", _) => Some("tomorrow"),
            (_, "en" | "") => None,
            _ => MEANINGS.get(word).map(|(_, english)| *english).or_else(abbreviated),
        };
        english += meaning.unwrap_or(word).trim_start_matches('-');
        english += piece[word.len()..].trim_start_matches(['\'', '’']);
    }
    english.replace("- ", " ").trim_end_matches('-').into()
}
