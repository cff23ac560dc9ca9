//! Hushday's views and browser adapters.
#![allow(dead_code, unused_imports)]
mod browser;
mod locale;
mod navigation;
mod ui;
