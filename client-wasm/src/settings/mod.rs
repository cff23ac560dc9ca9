//! The settings place and its pages.

pub mod general;

use leptos::prelude::*;
use wasm_split_helpers::wasm_split;

use crate::{
    header::PageHeader,
    navigation::{Route, SettingsPage},
    session::session,
    ui::{LoadedView, lazy_view},
};

pub fn view(page: SettingsPage) -> AnyView {
    lazy_view(fetch, page)
}

#[wasm_split(on_demand, fallible)]
fn fetch() -> LoadedView<SettingsPage> {
    Ok(|page| view! { <Settings page /> }.into_any())
}

#[component]
fn Settings(page: SettingsPage) -> impl IntoView {
    let session = session();
    let tab = move |to: SettingsPage, name: &'static str| {
        view! {
            <a href=Route::Settings(to).href() aria-current=(to == page).then_some("page")>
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
        <PageHeader title="Settings" />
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
