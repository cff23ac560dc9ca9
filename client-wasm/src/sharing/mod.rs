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
use crate::ui::{Fetched, later};

/// The place "Shared".
pub fn shared() -> AnyView {
    later(fetch_shared, ())
}

/// What one person shares in public.
pub fn profile(handle: String) -> AnyView {
    later(fetch_profile, handle)
}

#[wasm_split(seldom, fallible)]
fn fetch_shared() -> Fetched<()> {
    Ok(|()| view! { <browse::Shared /> }.into_any())
}

#[wasm_split(seldom, fallible)]
fn fetch_profile() -> Fetched<String> {
    Ok(|handle| view! { <profile::Profile handle /> }.into_any())
}
