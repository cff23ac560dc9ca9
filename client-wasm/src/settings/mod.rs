//! Settings: the tabs, and the page that each one shows.

mod controls;
mod general;
mod reminders;

use leptos::prelude::*;
use wasm_split_helpers::wasm_split;

use self::general::GeneralPage;
use crate::{
    admin::AdminPage,
    header::PageHeader,
    navigation::{Route, SettingsPage},
    security::SecurityPage,
    session::session,
    transfer::TransferPage,
    ui::{LoadedView, lazy_view},
};

/// Settings with `page` open. All of its pages load together, on first use.
pub fn view(page: SettingsPage) -> AnyView {
    lazy_view(load_settings, page)
}

#[wasm_split(on_demand, fallible)]
fn load_settings() -> LoadedView<SettingsPage> {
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
    // Only the tab is hidden from other members. The server is what refuses them the page's data.
    let admin_tab = move || {
        session.account.read().admin.then(|| tab(SettingsPage::Admin, t!("settings-tab-admin")))
    };
    let content = match page {
        SettingsPage::General => view! { <GeneralPage /> }.into_any(),
        SettingsPage::Transfer => view! { <TransferPage /> }.into_any(),
        SettingsPage::Security => view! { <SecurityPage /> }.into_any(),
        SettingsPage::Admin => view! { <AdminPage /> }.into_any(),
    };
    view! {
        <PageHeader title=t!("settings-title") />
        <div class="column">
            <nav class="tabs" aria-label=t!("settings-title")>
                {tab(SettingsPage::General, t!("settings-tab-general"))}
                {tab(SettingsPage::Security, t!("settings-tab-security"))}
                {tab(SettingsPage::Transfer, t!("settings-tab-transfer"))}
                {admin_tab}
            </nav>
        </div>
        <div class="place-scroll">
            <div class="column">{content}</div>
        </div>
    }
}
