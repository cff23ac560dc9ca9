//! Asking for the permission to show notifications.

use leptos::{prelude::*, task::spawn_local};

use super::notifier;

/// Asks for permission to notify, or says why there will be no notification. Empty once allowed.
#[component]
pub fn AllowNotifications() -> impl IntoView {
    let permission = RwSignal::new(notifier::permission());
    let ask = move |_| {
        spawn_local(async move {
            notifier::request_permission().await;
            permission.try_set(notifier::permission());
        });
    };
    let hint = |text: &'static str| Some(view! { <p class="hint">{text}</p> }.into_any());
    move || match permission.read().as_str() {
        "granted" => None,
        "default" => Some(
            view! {
                <div>
                    <button type="button" class="button" on:click=ask>
                        {t!("reminders-allow-notifications")}
                    </button>
                </div>
            }
            .into_any(),
        ),
        "denied" => hint(t!("reminders-notifications-blocked")),
        _ => hint(t!("reminders-notifications-unsupported")),
    }
}
