//! Hushday's views and browser adapters.

mod account;
mod admin;
mod app;
mod browser;
mod calendar;
mod items;
mod lists;
mod locale;
mod navigation;
mod pane;
mod reminders;
mod repeat;
mod security;
mod session;
mod settings;
mod sharing;
mod shell;
mod transfer;
mod ui;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(browser::page::report_crash));
    leptos::mount::mount_to_body(app::App);
}
