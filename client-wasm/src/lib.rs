//! Hushday's views and browser adapters.

// First, so that every other module can use its macros.
#[macro_use]
mod text;

mod account;
mod admin;
mod app;
mod browser;
mod calendar;
mod handler;
mod header;
mod items;
mod lists;
mod locale;
mod navigation;
mod pane;
mod publishing;
mod reminders;
mod repeat;
mod security;
mod session;
mod settings;
mod shell;
mod transfer;
mod ui;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(browser::crash::report));
    leptos::mount::mount_to_body(app::App);
}
