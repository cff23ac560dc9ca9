//! Reading the values back out of a message that was formatted from a template.

use std::str::FromStr;

/// The most placeholders that one template may have.
const MAX_VALUES: usize = 2;

/// The texts that stood for a template's `{placeholders}`, in order.
pub(crate) struct Values<'a>(std::array::IntoIter<&'a str, MAX_VALUES>);

impl<'a> Values<'a> {
    /// None unless `message` is `template` with some text for each placeholder.
    pub fn of(template: &str, message: &'a str) -> Option<Self> {
        let mut values = [""; MAX_VALUES];
        let mut parts = template.split('{');
        let mut rest = message.strip_prefix(parts.next()?)?;
        let mut parts = parts.peekable();
        for value in &mut values {
            let Some(part) = parts.next() else { break };
            let (_name, literal) = part.split_once('}')?;
            // The last value runs up to the message's ending, so it may contain that text itself.
            (*value, rest) = match parts.peek() {
                Some(_) => rest.split_once(literal)?,
                None => (rest.strip_suffix(literal)?, ""),
            };
        }
        rest.is_empty().then(|| Self(values.into_iter()))
    }

    pub fn parse_next<T: FromStr>(&mut self) -> Option<T> {
        self.0.next()?.parse().ok()
    }
}
