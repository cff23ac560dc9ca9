//! The settings of reminders and their notifications.

use leptos::prelude::*;

use super::controls::{choice, switch};
use crate::reminders::AllowNotifications;

#[component]
pub fn ReminderSettings() -> impl IntoView {
    let name_item = switch(t!("reminders-name-item"), |settings| &mut settings.notification_titles);
    let defaults = [None, Some(0), Some(5), Some(10), Some(15), Some(30), Some(60)];
    let defaults = defaults.map(|minutes| (minutes, default_text(minutes)));
    let options = defaults.each_ref().map(|(minutes, text)| (*minutes, text.as_str()));
    view! {
        <section class="section">
            <h2>{t!("reminders-settings-title")}</h2>
            <p class="quiet">{t!("reminders-settings-intro")}</p>
            <AllowNotifications />
            {choice(t!("reminders-default"), |settings| &mut settings.reminder_minutes, &options)}
            <div>{name_item} <p class="hint">{t!("reminders-name-item-hint")}</p></div>
        </section>
    }
}

fn default_text(minutes_before: Option<u16>) -> String {
    match minutes_before {
        None => t!("reminders-default-none").to_owned(),
        Some(0) => t!("reminders-default-at-start").to_owned(),
        Some(60) => t!("reminders-default-hour").to_owned(),
        Some(count) => t!("reminders-default-minutes", count),
    }
}
