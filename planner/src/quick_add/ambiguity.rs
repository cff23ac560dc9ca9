//! How likely it is that a phrase is ordinary words, and not a date, a time or a repeat.

use super::tokens::Token;

/// What a phrase needs from its surroundings in order to count, from least to most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ambiguity {
    /// Nothing: `next friday`, `3pm`.
    None,
    /// Not to be part of a name: `Tomorrow Never Dies`, `John 3:16`.
    Name,
    /// Not to describe the next word, unless it opens the line: `buy Sunday roast`.
    Adjective,
    /// Not to count the next word: `on the 4th floor`, `at 5 Main Street`.
    Ordinal,
    /// The same, and not to open the line by itself: `sun`, `weekly`, `6/2`.
    OnlyLast,
    /// Another date or time next to it: `1/2`, `for 10 minutes`.
    NeedsNeighbor,
    /// A day or a repeat right before it: `9-5`, `morning`.
    AfterDay,
}

/// After these, a day is a thing that is talked about, or lies in the past.
const DETERMINERS: &str = "the a an my our your their its some any last past \
    previous of about since from until till before after re than";

/// Whether the words before a phrase show that it is none.
pub(super) fn is_ruled_out(before: &[Token], ambiguity: Ambiguity) -> bool {
    let Some(word) = before.last() else { return false };
    ambiguity != Ambiguity::None && word.is(DETERMINERS)
}
