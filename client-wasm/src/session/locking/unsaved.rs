//! The screen of a tab that had to lock while an edit was only in its memory.

use std::time::Duration;

use app_core::sync::RETRY;
use leptos::{ev, mount::mount_to, prelude::*, task::spawn_local};
use vault::Vault;

use crate::{
    browser::{
        page,
        timer::{self, Timer},
    },
    ui::{Attempt, Brand, Form, PasswordField, Username},
};

const CHECK_EVERY: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    /// The disk or the server has the edit, or the device was signed out.
    Resolved,
    /// The user gave the password.
    Unlocked,
}

/// Shows the screen until the edit is saved or the user unlocks.
pub async fn wait(vault: &Vault) -> Outcome {
    let unlocked = ArcRwSignal::new(false);
    let screen = {
        let (vault, unlocked) = (vault.clone(), unlocked.clone());
        move || view! { <UnsavedScreen vault unlocked /> }
    };
    let _shown = document().body().map(|body| mount_to(body, screen));
    while vault.status().unsaved {
        if unlocked.get_untracked() {
            return Outcome::Unlocked;
        }
        // Not a `Timer`: this task owns the screen, and no view owns the task.
        timer::sleep(CHECK_EVERY).await;
    }
    if unlocked.get_untracked() { Outcome::Unlocked } else { Outcome::Resolved }
}

#[component]
fn UnsavedScreen(vault: Vault, unlocked: ArcRwSignal<bool>) -> impl IntoView {
    let email = vault.account().email;
    let vault = StoredValue::new_local(vault);
    let (password, attempt) = (RwSignal::<String>::default(), Attempt::default());
    // The session has ended, and its sync scheduler with it.
    Timer::new().every(RETRY, move || {
        let vault = vault.get_value();
        if !vault.status().syncing {
            spawn_local(async move { _ = vault.sync().await });
        }
    });
    page::listen(ev::beforeunload, |event| event.prevent_default());
    let submit = move |()| {
        let (vault, password) = (vault.get_value(), password.get_untracked());
        let unlocked = unlocked.clone();
        attempt.run(t!("session-unsaved-unlocking"), async move {
            vault.confirm(&password).await.map(|_| unlocked.set(true))
        });
    };
    view! {
        <main class="gate">
            <Brand />
            <h1>{t!("session-unsaved-title")}</h1>
            <p class="notice warning" role="alert">
                {t!("session-unsaved-warning")}
            </p>
            <Form attempt action=t!("session-unsaved-unlock") on_submit=submit>
                <Username email />
                <PasswordField label=t!("session-unsaved-password") value=password autofocus=true />
            </Form>
        </main>
    }
}
