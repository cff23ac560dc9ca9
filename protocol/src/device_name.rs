//! The name that the server gives a signed-in browser, such as "Firefox on Linux".

use std::fmt;

const UNKNOWN_BROWSER: &str = "A browser";
const UNKNOWN_DEVICE: &str = "Unknown device";

/// The parts of a device's name, which are product names and need no translation.
///
/// The server stores and sends the English `Display`, in the account's devices and its log.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DeviceName<'a> {
    /// Such as "Firefox". None where the server did not recognise it.
    pub browser: Option<&'a str>,
    /// Such as "Linux". None where the server did not recognise it.
    pub system: Option<&'a str>,
}

impl<'a> DeviceName<'a> {
    /// Reads what `Display` writes. Any other text is taken for a browser's name.
    pub fn parse(name: &'a str) -> Self {
        let (browser, system, unknown) = match name.split_once(" on ") {
            Some((browser, system)) => (browser, Some(system), UNKNOWN_BROWSER),
            None => (name, None, UNKNOWN_DEVICE),
        };
        Self { browser: (browser != unknown).then_some(browser), system }
    }
}

impl fmt::Display for DeviceName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.system {
            Some(system) => write!(f, "{} on {system}", self.browser.unwrap_or(UNKNOWN_BROWSER)),
            None => f.write_str(self.browser.unwrap_or(UNKNOWN_DEVICE)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_reads_back_whichever_part_is_missing() {
        for (browser, system, text) in [
            (Some("Samsung Internet"), Some("Android"), "Samsung Internet on Android"),
            (None, Some("Linux"), "A browser on Linux"),
            (Some("Firefox"), None, "Firefox"),
            (None, None, "Unknown device"),
        ] {
            let name = DeviceName { browser, system };
            assert_eq!((name.to_string().as_str(), DeviceName::parse(text)), (text, name));
        }
    }
}
