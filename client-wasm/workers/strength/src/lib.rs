//! The worker that estimates how guessable a password is.

use wasm_bindgen::prelude::wasm_bindgen;
use zxcvbn::feedback::Warning;

/// A score from 1 to 4. If there is advice, a space and its key follow: `1 common-password`.
///
/// The page words both, with the `account-strength` messages. `known` is what a guesser starts
/// from, such as the email address.
#[wasm_bindgen]
pub fn estimate(password: &str, known: &str) -> String {
    // An address counts both whole and as the words in it.
    let words = known.split(|letter: char| !letter.is_alphanumeric());
    let known: Vec<&str> = words.chain(known.split(' ')).chain(["hushday"]).collect();
    let entropy = zxcvbn::zxcvbn(password, &known);
    // Stricter than zxcvbn's own bounds, which assume a server that limits tries. Whoever has the
    // database can guess at leisure, slowed only by the stretch.
    let score = match entropy.guesses_log10() {
        ..8.0 => 1,
        ..11.0 => 2,
        ..14.0 => 3,
        _ => 4,
    };
    match entropy.feedback().and_then(|feedback| feedback.warning()) {
        Some(warning) => format!("{score} {}", advice_key(warning)),
        None if score < 3 => format!("{score} add-words"),
        None => score.to_string(),
    }
}

/// The warning's key in the message `account-strength-advice`.
fn advice_key(warning: Warning) -> &'static str {
    match warning {
        Warning::StraightRowsOfKeysAreEasyToGuess => "keyboard-row",
        Warning::ShortKeyboardPatternsAreEasyToGuess => "keyboard-pattern",
        Warning::RepeatsLikeAaaAreEasyToGuess => "repeated-character",
        Warning::RepeatsLikeAbcAbcAreOnlySlightlyHarderToGuess => "repeated-group",
        Warning::ThisIsATop10Password => "top-10",
        Warning::ThisIsATop100Password => "top-100",
        Warning::ThisIsACommonPassword => "common-password",
        Warning::ThisIsSimilarToACommonlyUsedPassword => "similar-to-common",
        Warning::SequencesLikeAbcAreEasyToGuess => "sequence",
        Warning::RecentYearsAreEasyToGuess => "recent-year",
        Warning::AWordByItselfIsEasyToGuess => "single-word",
        Warning::DatesAreOftenEasyToGuess => "date",
        Warning::NamesAndSurnamesByThemselvesAreEasyToGuess => "single-name",
        Warning::CommonNamesAndSurnamesAreEasyToGuess => "common-name",
    }
}

#[cfg(test)]
mod tests {
    use zxcvbn::feedback::Warning::*;

    use super::{advice_key, estimate};

    #[test]
    fn length_alone_does_not_pass_for_strength() {
        for weak in ["passwordpassword", "aaaaaaaaaaaaaaaaaaaa", "qwertyuiop123", "Hushday2027!"] {
            assert!(estimate(weak, "").starts_with("1 "), "{weak}: {}", estimate(weak, ""));
        }
        assert_eq!(estimate("gravel otter lantern mosaic", ""), "4");
    }

    #[test]
    fn the_users_own_address_is_no_secret() {
        let address = "zofia.krawczyk@example.org";
        assert_eq!(estimate(address, ""), "4");
        assert!(estimate(address, address).starts_with("1 "));
    }

    // The build checks the ids of messages, but not the keys of their variants.
    #[test]
    fn each_warning_has_its_text() {
        let messages = include_str!("../../../../locales/en/account.ftl");
        for warning in [
            StraightRowsOfKeysAreEasyToGuess,
            ShortKeyboardPatternsAreEasyToGuess,
            RepeatsLikeAaaAreEasyToGuess,
            RepeatsLikeAbcAbcAreOnlySlightlyHarderToGuess,
            ThisIsATop10Password,
            ThisIsATop100Password,
            ThisIsACommonPassword,
            ThisIsSimilarToACommonlyUsedPassword,
            SequencesLikeAbcAreEasyToGuess,
            RecentYearsAreEasyToGuess,
            AWordByItselfIsEasyToGuess,
            DatesAreOftenEasyToGuess,
            NamesAndSurnamesByThemselvesAreEasyToGuess,
            CommonNamesAndSurnamesAreEasyToGuess,
        ] {
            let variant = format!("[{}] {warning}\n", advice_key(warning));
            assert!(messages.contains(&variant), "{variant}");
        }
    }
}
