//! Making untrusted text safe to quote in a message, a log or a terminal.

/// The start of `text`, without control characters, which could forge a line or steer a terminal.
pub fn sanitized(text: &str) -> String {
    text.chars().filter(|c| !c.is_control()).take(200).collect()
}
