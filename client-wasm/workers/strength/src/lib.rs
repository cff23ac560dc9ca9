//! The worker that estimates how guessable a password is.

use wasm_bindgen::prelude::wasm_bindgen;

/// A score from 1 to 4, then advice, separated by a space. `known` is what a guesser starts from,
/// such as the email address.
///
/// The bounds are stricter than zxcvbn's own, which assume a server that limits tries. Whoever has
/// the database can guess here at leisure, slowed only by the stretch.
#[wasm_bindgen]
pub fn judge(password: &str, known: &str) -> String {
    let words = known.split(|letter: char| !letter.is_alphanumeric());
    let known: Vec<&str> = words.chain(known.split(' ')).chain(["hushday"]).collect();
    let estimate = zxcvbn::zxcvbn(password, &known);
    let (score, verdict) = match estimate.guesses_log10() {
        ..8.0 => (1, "Easy to guess."),
        ..11.0 => (2, "Someone with the server's files could guess this."),
        ..14.0 => (3, "Good, unless you use it elsewhere."),
        _ => (4, "Strong, unless you use it elsewhere."),
    };
    let warning = estimate.feedback().and_then(|feedback| feedback.warning());
    let advice = match warning {
        Some(warning) => format!(" {warning}"),
        None if score < 3 => " Add a word or two.".to_owned(),
        None => String::new(),
    };
    format!("{score} {verdict}{advice}")
}

#[cfg(test)]
mod tests {
    use super::judge;

    #[test]
    fn length_alone_does_not_pass_for_strength() {
        for weak in ["passwordpassword", "aaaaaaaaaaaaaaaaaaaa", "qwertyuiop123", "Hushday2027!"] {
            assert!(judge(weak, "").starts_with("1 "), "{weak}: {}", judge(weak, ""));
        }
        assert!(judge("gravel otter lantern mosaic", "").starts_with("4 "));
    }

    #[test]
    fn the_users_own_address_is_no_secret() {
        let address = "zofia.krawczyk@example.org";
        assert!(judge(address, "").starts_with("4 "));
        assert!(judge(address, address).starts_with("1 "));
    }
}
