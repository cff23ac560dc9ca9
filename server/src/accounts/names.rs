//! What may be an email address or a handle.

use protocol::limits::{MAX_EMAIL_BYTES, MAX_HANDLE_CHARS, MIN_HANDLE_CHARS};
use unicode_normalization::UnicodeNormalization;

use crate::refusal::{Refusal, Result};

/// The address as it is stored and compared.
pub fn email(typed: &str) -> Result<String> {
    let email: String = typed.trim().to_lowercase().nfc().collect();
    let has_parts =
        email.rsplit_once('@').is_some_and(|(name, domain)| !name.is_empty() && !domain.is_empty());
    let plain = !email.chars().any(|c| c.is_whitespace() || c.is_control());
    if has_parts && plain && email.len() <= MAX_EMAIL_BYTES {
        return Ok(email);
    }
    Err(Refusal::bad_request(format!(
        "That is not an email address. One looks like name@example.org, and has at most {MAX_EMAIL_BYTES} characters."
    )))
}

pub fn handle(typed: &str) -> Result<&str> {
    let handle = typed.trim();
    if (MIN_HANDLE_CHARS..=MAX_HANDLE_CHARS).contains(&handle.len())
        && handle.starts_with(|c: char| c.is_ascii_alphanumeric())
        && handle.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
    {
        return Ok(handle);
    }
    Err(Refusal::bad_request(format!(
        "A handle has {MIN_HANDLE_CHARS} to {MAX_HANDLE_CHARS} characters: letters from a to z, digits, - and _. It starts with a letter or digit."
    )))
}

/// Handles that could pass for each other have the same shape.
pub fn shape(handle: &str) -> String {
    let lower = handle.to_ascii_lowercase();
    lower.replace(['1', 'i'], "l").replace('0', "o").replace('_', "-").replace("rn", "m")
}
