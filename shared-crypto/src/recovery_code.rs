//! The recovery code: 140 random bits and a checksum, in Crockford's base 32.

use std::{fmt, str::FromStr};

use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use crate::primitives::{NoRandomness, hash, random};

const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const LEN: usize = 30;
const RANDOM_LEN: usize = 28;
const GROUP_LEN: usize = 5;

/// The secret that opens an account whose password is forgotten.
///
/// Reading ignores case, spaces and dashes of any kind, and takes O as 0, and I and L as 1.
/// ```
/// # use shared_crypto::RecoveryCode;
/// let code: RecoveryCode = "ol234 56789 abcde–fghjk–mnpqr–stvhe\n".parse()?;
/// assert_eq!(*code.expose_text(), "01234-56789-ABCDE-FGHJK-MNPQR-STVHE");
/// # Ok::<(), shared_crypto::CodeError>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct RecoveryCode(Zeroizing<[u8; LEN]>);

/// Why a text is not a recovery code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum CodeError {
    /// It has this many characters, not 30.
    #[error("There is a typo: a recovery code has 30 letters and digits, and this has {0}.")]
    Length(usize),
    /// It holds a character that no code has.
    #[error("There is a typo: a recovery code never contains “{0}”.")]
    Character(char),
    /// Its last two characters do not fit the rest.
    #[error("There is a typo in the recovery code. Compare it with your kit, group by group.")]
    Check,
}

impl RecoveryCode {
    /// The number of groups that a code is shown in.
    const GROUPS: usize = LEN / GROUP_LEN;

    /// A new random code.
    pub fn generate() -> Result<Self, NoRandomness> {
        let mut code = Zeroizing::new(random::<LEN>()?);
        // 32 divides 256, so every symbol is equally likely.
        code.iter_mut().for_each(|byte| *byte = symbol(*byte));
        let checksum = checksum(&code);
        code[RANDOM_LEN..].copy_from_slice(&checksum);
        Ok(Self(code))
    }

    /// Six groups of five, joined by hyphens, for the kit.
    pub fn expose_text(&self) -> Zeroizing<String> {
        let mut text = Zeroizing::new(String::with_capacity(LEN + Self::GROUPS));
        for group in self.0.chunks(GROUP_LEN) {
            if !text.is_empty() {
                text.push('-');
            }
            text.extend(group.iter().copied().map(char::from));
        }
        text
    }

    /// Whether `typed` is the last two groups, or the whole code, read as leniently as a code is.
    pub fn is_confirmed_by(&self, typed: &str) -> bool {
        normalize(typed).is_ok_and(|typed| {
            [2 * GROUP_LEN, LEN].contains(&typed.len()) && self.0.ends_with(&typed)
        })
    }

    pub(crate) fn characters(&self) -> &[u8; LEN] {
        &self.0
    }
}

impl FromStr for RecoveryCode {
    type Err = CodeError;

    fn from_str(typed: &str) -> Result<Self, CodeError> {
        let symbols = normalize(typed)?;
        let code = <[u8; LEN]>::try_from(symbols.as_slice()).map(Zeroizing::new);
        let code = code.map_err(|_| CodeError::Length(symbols.len()))?;
        if code.ends_with(&checksum(&code)) { Ok(Self(code)) } else { Err(CodeError::Check) }
    }
}

impl fmt::Debug for RecoveryCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RecoveryCode(..)")
    }
}

fn symbol(bits: u8) -> u8 {
    ALPHABET[usize::from(bits % 32)]
}

/// The first ten bits of the hash of the random characters.
fn checksum(code: &[u8; LEN]) -> [u8; 2] {
    let [first, second, ..] = hash(&[&code[..RANDOM_LEN]]);
    [symbol(first >> 3), symbol((first << 2) | (second >> 6))]
}

/// The symbols of a code as it was typed or pasted.
fn normalize(typed: &str) -> Result<Zeroizing<Vec<u8>>, CodeError> {
    let mut symbols = Zeroizing::new(Vec::with_capacity(typed.len()));
    // NFKD undoes full-width letters and a PDF's ligatures. A Japanese keyboard's dash key gives
    // "ー", which Unicode counts as a letter.
    let meant = typed.nfkd().filter(|c| c.is_alphanumeric() && *c != 'ー');
    for c in meant.flat_map(char::to_uppercase) {
        symbols.push(match u8::try_from(c) {
            Ok(b'O') => b'0',
            Ok(b'I' | b'L') => b'1',
            Ok(byte) if ALPHABET.contains(&byte) => byte,
            _ => return Err(CodeError::Character(c)),
        });
    }
    Ok(symbols)
}
