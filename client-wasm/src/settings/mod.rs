//! The settings place and its pages.

pub mod general;

use leptos::prelude::*;
use wasm_split_helpers::wasm_split;

use crate::{
    navigation::{Place, SettingsPage},
    session::session,
    shell::PlaceHead,
    ui::{Fetched, later},
};

pub fn view(page: SettingsPage) -> AnyView {
    later(fetch, page)
}

#[wasm_split(seldom, fallible)]
fn fetch() -> Fetched<SettingsPage> {
    Ok(|page| view! { <Settings page /> }.into_any())
}

#[component]
fn Settings(page: SettingsPage) -> impl IntoView {
    let session = session();
    let tab = move |to: SettingsPage, name: &'static str| {
        view! {
            <a href=Place::Settings(to).href() aria-current=(to == page).then_some("page")>
                {name}
            </a>
        }
    };
    let content = match page {
        SettingsPage::General => view! { <general::General /> }.into_any(),
        SettingsPage::Transfer => view! { <crate::transfer::TransferPage /> }.into_any(),
        SettingsPage::Security => view! { <crate::security::SecurityPage /> }.into_any(),
        SettingsPage::Admin => view! { <crate::admin::AdminPage /> }.into_any(),
    };
    view! {
        <PlaceHead title="Settings" />
        <div class="column">
            <nav class="tabs" aria-label="Settings">
                {tab(SettingsPage::General, "General")}
                {tab(SettingsPage::Security, "Security")}
                {tab(SettingsPage::Transfer, "Import and export")}
                {move || session.account.read().admin.then(|| tab(SettingsPage::Admin, "Admin"))}
            </nav>
        </div>
        <div class="place-scroll">
            <div class="column">{content}</div>
        </div>
    }
}
