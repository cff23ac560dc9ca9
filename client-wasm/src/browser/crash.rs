//! What the page shows after a panic.

use std::panic::PanicHookInfo;

use leptos::prelude::document;

/// Replaces the page with a notice. After a panic nothing works, and a page that
/// still looked alive would take edits and drop them.
pub fn report(panic: &PanicHookInfo) {
    // The panic's own message could quote the user's text.
    let location = panic.location().map(ToString::to_string).unwrap_or_default();
    web_sys::console::error_1(&format!("Hushday stopped at {location}").into());
    if let Some(body) = document().body() {
        body.set_class_name("splash");
        let _ = body.set_attribute("role", "alert");
        body.set_text_content(Some(t!("browser-crashed")));
    }
}
