//! Looks messages up in the catalog, a script that the bundler compiles from `locales/`.

use std::{cell::RefCell, fmt::Display};

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(raw_module = "./text.js")]
extern "C" {
    #[wasm_bindgen(js_name = formatMessage)]
    fn format_message(index: u16, values: Vec<String>) -> String;
}

thread_local! {
    /// Each text without variables that was asked for, by its message's index.
    static TEXTS: RefCell<Vec<Option<&'static str>>> = const { RefCell::new(Vec::new()) };
}

/// A message, by its position in the catalog.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Message(pub(super) u16);

impl Message {
    /// The text of a message without variables.
    // Inlined at hundreds of call sites, this would grow the download.
    #[inline(never)]
    pub fn text(self) -> &'static str {
        TEXTS.with_borrow_mut(|texts| {
            let index = usize::from(self.0);
            if texts.len() <= index {
                texts.resize(index + 1, None);
            }
            // Leaked at most once for each message, so that views can take a `&'static str`.
            *texts[index].get_or_insert_with(|| self.format(&[]).leak())
        })
    }

    /// `values` are in the order of their variables' names.
    #[inline(never)]
    pub(super) fn format(self, values: &[&dyn Display]) -> String {
        format_message(self.0, values.iter().map(ToString::to_string).collect())
    }
}
