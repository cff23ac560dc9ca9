//! Validating and normalizing email addresses and handles.

use protocol::{
    Reason,
    limits::{MAX_EMAIL_BYTES, MAX_HANDLE_CHARS, MIN_HANDLE_CHARS},
};
use unicode_normalization::UnicodeNormalization;

use crate::error::Result;

/// The address as it is stored and compared.
pub fn email(typed: &str) -> Result<String> {
    let email: String = typed.trim().to_lowercase().nfc().collect();
    let has_parts =
        email.rsplit_once('@').is_some_and(|(name, domain)| !name.is_empty() && !domain.is_empty());
    let plain = !email.chars().any(|c| c.is_whitespace() || c.is_control());
    if has_parts && plain && email.len() <= MAX_EMAIL_BYTES {
        return Ok(email);
    }
    Err(Reason::InvalidEmail { max: MAX_EMAIL_BYTES }.into())
}

/// The handle as it is stored. It is ASCII, so that no other script's letters can imitate one.
pub fn handle(typed: &str) -> Result<&str> {
    let handle = typed.trim();
    if (MIN_HANDLE_CHARS..=MAX_HANDLE_CHARS).contains(&handle.len())
        && handle.starts_with(|c: char| c.is_ascii_alphanumeric())
        && handle.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
    {
        return Ok(handle);
    }
    Err(Reason::InvalidHandle { min: MIN_HANDLE_CHARS, max: MAX_HANDLE_CHARS }.into())
}

/// Handles that could pass for each other have the same shape.
pub fn shape(handle: &str) -> String {
    let lower = handle.to_ascii_lowercase();
    lower.replace(['1', 'i'], "l").replace('0', "o").replace('_', "-").replace("rn", "m")
}
