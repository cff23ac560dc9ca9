//! What the instance's people share, and how an item becomes part of it.

mod browse;
mod consent;
mod feed;
mod profile;

use leptos::prelude::*;
use wasm_split_helpers::wasm_split;

pub use self::{
    consent::Sharing,
    feed::{Feed, Source},
};
use crate::ui::{LoadedView, lazy_view};

/// The place "Shared".
pub fn shared() -> AnyView {
    lazy_view(fetch_shared, ())
}

/// What one person shares in public.
pub fn profile(handle: String) -> AnyView {
    lazy_view(fetch_profile, handle)
}

#[wasm_split(on_demand, fallible)]
fn fetch_shared() -> LoadedView<()> {
    Ok(|()| view! { <browse::Shared /> }.into_any())
}

#[wasm_split(on_demand, fallible)]
fn fetch_profile() -> LoadedView<String> {
    Ok(|handle| view! { <profile::Profile handle /> }.into_any())
}
