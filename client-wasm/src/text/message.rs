//! A message, and the formatting of one that has variables.
//!
//! Each text is compiled in where it is used, so it downloads with the part of the app that shows
//! it. One catalog of all texts would add 13 KB to the first screen.

use std::fmt::Display;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(raw_module = "./text.js")]
extern "C" {
    #[wasm_bindgen(js_name = formatMessage)]
    fn format_message(pattern: &str, values: Vec<String>) -> String;
}

/// A message without variables.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Message(pub(super) &'static str);

impl Message {
    /// Not `const`, so that no caller comes to rely on a language that is fixed at build time.
    pub fn text(self) -> &'static str {
        self.0
    }
}

/// Fills in a pattern of `message-compiler`. `values` are in the order of their variables' names.
// Inlined at hundreds of call sites, this would grow the download.
#[inline(never)]
pub(super) fn format(pattern: &str, values: &[&dyn Display]) -> String {
    format_message(pattern, values.iter().map(ToString::to_string).collect())
}
