//! What reminders need from the user, and their preferences.

use leptos::{prelude::*, task::spawn_local};

use super::ringer;
use crate::settings::controls::{choice, switch};

/// Asks for leave to notify, or says why there will be no notification. Nothing, once allowed.
#[component]
pub fn AllowNotifications() -> impl IntoView {
    let permission = RwSignal::new(ringer::permission());
    let ask = move |_| {
        spawn_local(async move {
            ringer::ask_for_permission().await;
            permission.try_set(ringer::permission());
        });
    };
    let hint = |text: &'static str| Some(view! { <p class="hint">{text}</p> }.into_any());
    move || match permission.read().as_str() {
        "granted" => None,
        "default" => Some(
            view! {
                <div>
                    <button type="button" class="button" on:click=ask>
                        "Allow notifications"
                    </button>
                </div>
            }
            .into_any(),
        ),
        "denied" => hint(
            "Notifications are blocked for this site, so reminders show only in the \
             page. The browser's site settings can allow them.",
        ),
        _ => hint(
            "This browser has no notifications here, so reminders show only in the page. \
             On an iPhone, add Hushday to the Home Screen.",
        ),
    }
}

#[component]
pub fn ReminderSettings() -> impl IntoView {
    let named =
        switch("Name the item in notifications", |settings| &mut settings.notification_titles);
    let usual = [
        (None, "No reminder"),
        (Some(0), "At the time"),
        (Some(5), "5 minutes before"),
        (Some(10), "10 minutes before"),
        (Some(15), "15 minutes before"),
        (Some(30), "30 minutes before"),
        (Some(60), "1 hour before"),
    ];
    view! {
        <section class="section">
            <h2>"Reminders"</h2>
            <p class="quiet">
                "A tab must be open and unlocked for a reminder to ring, because the server "
                "does not know your dates. Those missed since yesterday show when you come back."
            </p>
            <AllowNotifications />
            {choice("New items with a time", |settings| &mut settings.reminder_minutes, &usual)}
            <div>
                {named}
                <p class="hint">
                    "The system may show that text on the lock screen and keep it unencrypted."
                </p>
            </div>
        </section>
    }
}
