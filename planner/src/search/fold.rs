//! Case and accent folding, for comparing texts.

use unicode_normalization::char::decompose_canonical;

/// The form in which two texts are compared.
///
/// ```
/// assert_eq!(planner::search::fold("Crème BRÛLÉE, Straße, Tromsø"), "creme brulee, strasse, tromso");
/// ```
pub fn fold(text: &str) -> String {
    // Most texts are, and every text of every item passes through here.
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_ascii() {
            folded.push(letter.to_ascii_lowercase());
        } else {
            decompose_canonical(letter, |part| {
                part.to_lowercase().for_each(|part| push(&mut folded, part))
            });
        }
    }
    folded
}

fn push(folded: &mut String, letter: char) {
    // Unicode counts these as letters of their own, but people type them without the stroke.
    folded.push_str(match letter {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'đ' | 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ł' => "l",
        'ς' => "σ",
        '‘' | '’' => "'",
        '“' | '”' => "\"",
        // Accents, the optional vowel points of Hebrew and Arabic, and what does not show. The
        // marks of other scripts spell different words, and stay.
        '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{64b}'..='\u{65f}' => "",
        '\u{ad}' | '\u{200b}' | '\u{fe0f}' => "",
        _ => return folded.push(letter),
    });
}
