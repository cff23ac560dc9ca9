//! Preferences, and this device's lock.

use leptos::prelude::*;
use planner::settings::{DateOrder, Settings, Theme};

use crate::{
    browser::page,
    navigation::Route,
    session::{SignOut, session},
    transfer::ExportEverything,
    ui::{Checkbox, Select},
};

/// Reaches one preference.
pub type Field<T> = fn(&mut Settings) -> &mut T;

/// A preference with a few values, on one line.
pub fn choice<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    field: Field<T>,
    options: &[(T, &str)],
) -> AnyView {
    let session = session();
    let options = options.iter().map(|(value, name)| (value.clone(), (*name).to_owned())).collect();
    let value = Signal::derive(move || field(&mut session.settings.get()).clone());
    let on_change = move |value| session.change_settings(|settings| *field(settings) = value);
    setting(label, view! { <Select label options value on_change /> }.into_any())
}

fn setting(label: &'static str, control: AnyView) -> AnyView {
    view! {
        <div class="setting">
            <span aria-hidden="true">{label}</span>
            {control}
        </div>
    }
    .into_any()
}

/// A preference that is on or off.
pub fn switch(label: &'static str, field: Field<bool>) -> impl IntoView {
    let session = session();
    let checked = Signal::derive(move || *field(&mut session.settings.get()));
    view! {
        <Checkbox
            label
            checked
            on_change=move |on| session.change_settings(|settings| *field(settings) = on)
        />
    }
}

#[component]
pub fn General() -> impl IntoView {
    const AUTOMATIC: &str = "As the browser";
    let session = session();
    let themes =
        [(None, "As the system"), (Some(Theme::Light), "Light"), (Some(Theme::Dark), "Dark")];
    let orders = [
        (None, AUTOMATIC),
        (Some(DateOrder::Dmy), "Day, month, year"),
        (Some(DateOrder::Mdy), "Month, day, year"),
        (Some(DateOrder::Ymd), "Year, month, day"),
    ];
    let clocks = [(None, AUTOMATIC), (Some(true), "24 hours"), (Some(false), "12 hours")];
    let weekdays = [
        (None, AUTOMATIC),
        (Some(1), "Monday"),
        (Some(5), "Friday"),
        (Some(6), "Saturday"),
        (Some(7), "Sunday"),
    ];
    let lengths = [
        (15, "15 minutes"),
        (30, "30 minutes"),
        (45, "45 minutes"),
        (60, "1 hour"),
        (90, "90 minutes"),
        (120, "2 hours"),
    ];
    let idle = [
        (None, "Never"),
        (Some(1), "After 1 minute"),
        (Some(5), "After 5 minutes"),
        (Some(15), "After 15 minutes"),
        (Some(60), "After 1 hour"),
        (Some(480), "After 8 hours"),
    ];
    view! {
        <section class="section">
            <h2>"Look and feel"</h2>
            {choice("Theme", |settings| &mut settings.theme, &themes)}
            {switch("Shortcuts on single keys", |settings| &mut settings.key_shortcuts)}
        </section>
        <section class="section">
            <h2>"Dates and times"</h2>
            {choice("Dates", |settings| &mut settings.date_order, &orders)}
            {choice("Clock", |settings| &mut settings.hours_24, &clocks)}
            {choice("First day of the week", |settings| &mut settings.week_start, &weekdays)}
            {choice("Length of a new event", |settings| &mut settings.event_minutes, &lengths)}
            {switch("Show week numbers", |settings| &mut settings.week_numbers)}
        </section>
        <crate::reminders::ReminderSettings />
        <section class="section">
            <h2>"Locking"</h2>
            {choice("Lock when idle", |settings| &mut settings.auto_lock_minutes, &idle)}
            <div>
                <Checkbox
                    label="Keep me unlocked on this device"
                    checked=session.kept
                    on_change=move |keep| session.keep_unlocked(keep)
                />
                <p class="hint">
                    "Anyone who can use this browser or read its files can then read your plans. Locking turns it off again."
                </p>
            </div>
        </section>
        <Account />
    }
}

#[component]
fn Account() -> impl IntoView {
    let session = session();
    let account = session.account.get_untracked();
    let leaving = RwSignal::new(false);
    view! {
        <section class="section">
            <h2>"Account"</h2>
            <div class="setting">
                <div>
                    <p>{account.email}</p>
                    <p class="hint">
                        "Your public page: "
                        <a href=Route::Profile(account.handle.clone()).href()>
                            {format!("{}u/{}", page::base_url(), account.handle)}
                        </a>
                    </p>
                </div>
                <button class="button" on:click=move |_| leaving.set(true)>
                    "Sign out"
                </button>
            </div>
            <p class="hint">"Hushday "{env!("CARGO_PKG_VERSION")}</p>
        </section>
        <Show when=move || leaving.get()>
            <SignOut on_close=move |()| leaving.set(false)>
                <ExportEverything />
            </SignOut>
        </Show>
    }
}
