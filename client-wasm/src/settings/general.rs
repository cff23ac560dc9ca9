//! The General page of Settings: preferences, locking, and signing out.

use leptos::prelude::*;
use planner::settings::{DateOrder, Theme};

use super::{
    controls::{choice, switch},
    reminders::ReminderSettings,
};
use crate::{
    browser::page,
    navigation::Route,
    session::{SignOut, session},
    text::{slot, with_views},
    transfer::ExportEverything,
    ui::Checkbox,
};

#[component]
pub fn GeneralPage() -> impl IntoView {
    view! {
        <Appearance />
        <DatesAndTimes />
        <ReminderSettings />
        <Locking />
        <Account />
    }
}

#[component]
fn Appearance() -> impl IntoView {
    let themes = [
        (None, t!("settings-theme-system")),
        (Some(Theme::Light), t!("settings-theme-light")),
        (Some(Theme::Dark), t!("settings-theme-dark")),
    ];
    view! {
        <section class="section">
            <h2>{t!("settings-appearance")}</h2>
            {choice(t!("settings-theme"), |settings| &mut settings.theme, &themes)}
            {switch(t!("settings-shortcuts"), |settings| &mut settings.key_shortcuts)}
        </section>
    }
}

#[component]
fn DatesAndTimes() -> impl IntoView {
    let automatic = t!("settings-as-browser");
    let orders = [
        (None, automatic),
        (Some(DateOrder::Dmy), t!("settings-date-order-dmy")),
        (Some(DateOrder::Mdy), t!("settings-date-order-mdy")),
        (Some(DateOrder::Ymd), t!("settings-date-order-ymd")),
    ];
    let clocks = [
        (None, automatic),
        (Some(true), t!("settings-clock-24")),
        (Some(false), t!("settings-clock-12")),
    ];
    let weekdays = [
        (None, automatic),
        (Some(1), t!("settings-week-start-monday")),
        (Some(5), t!("settings-week-start-friday")),
        (Some(6), t!("settings-week-start-saturday")),
        (Some(7), t!("settings-week-start-sunday")),
    ];
    let lengths = [
        (15, &*t!("settings-length-minutes", count = 15)),
        (30, &*t!("settings-length-minutes", count = 30)),
        (45, &*t!("settings-length-minutes", count = 45)),
        (60, &*t!("settings-length-hours", count = 1)),
        (90, &*t!("settings-length-minutes", count = 90)),
        (120, &*t!("settings-length-hours", count = 2)),
    ];
    view! {
        <section class="section">
            <h2>{t!("settings-dates-and-times")}</h2>
            {choice(t!("settings-date-order"), |settings| &mut settings.date_order, &orders)}
            {choice(t!("settings-clock"), |settings| &mut settings.hours_24, &clocks)}
            {choice(t!("settings-week-start"), |settings| &mut settings.week_start, &weekdays)}
            {choice(t!("settings-length"), |settings| &mut settings.event_minutes, &lengths)}
            {switch(t!("settings-week-numbers"), |settings| &mut settings.week_numbers)}
        </section>
    }
}

#[component]
fn Locking() -> impl IntoView {
    let session = session();
    let delays = [
        (None, t!("settings-idle-never")),
        (Some(1), &*t!("settings-idle-minutes", count = 1)),
        (Some(5), &*t!("settings-idle-minutes", count = 5)),
        (Some(15), &*t!("settings-idle-minutes", count = 15)),
        (Some(60), &*t!("settings-idle-hours", count = 1)),
        (Some(480), &*t!("settings-idle-hours", count = 8)),
    ];
    // Staying unlocked is no preference: those sync, and this holds for one device.
    view! {
        <section class="section">
            <h2>{t!("settings-locking")}</h2>
            {choice(t!("settings-idle"), |settings| &mut settings.auto_lock_minutes, &delays)}
            <div>
                <Checkbox
                    label=t!("account-keep-unlocked")
                    checked=session.kept
                    on_change=move |keep| session.keep_unlocked(keep)
                />
                <p class="hint">{t!("settings-keep-unlocked-hint")}</p>
            </div>
        </section>
    }
}

#[component]
fn Account() -> impl IntoView {
    let session = session();
    let account = session.account.get_untracked();
    let signing_out = RwSignal::new(false);
    let address = format!("{}u/{}", page::base_url(), account.handle);
    let link = view! { <a href=Route::Profile(account.handle).href()>{address}</a> }.into_any();
    let public_page = with_views(&t!("settings-public-page", link = slot(0)), vec![link]);
    view! {
        <section class="section">
            <h2>{t!("settings-account")}</h2>
            <div class="setting">
                <div>
                    <p>{account.email}</p>
                    <p class="hint">{public_page}</p>
                </div>
                <button class="button" on:click=move |_| signing_out.set(true)>
                    {t!("settings-sign-out")}
                </button>
            </div>
            <p class="hint">"Hushday "{env!("CARGO_PKG_VERSION")}</p>
        </section>
        <Show when=move || signing_out.get()>
            <SignOut on_close=move |()| signing_out.set(false)>
                <ExportEverything />
            </SignOut>
        </Show>
    }
}
