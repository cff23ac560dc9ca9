//! The screen of a tab that had to lock while an edit was only in its memory.

use std::time::Duration;

use leptos::{ev, mount::mount_to, prelude::*, task::spawn_local};
use vault::Vault;

use crate::{
    browser::page,
    browser::timer,
    ui::{Attempt, Brand, Form, PasswordField, Username},
};

const RETRY: Duration = Duration::from_secs(3);
const CHECK: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    /// The disk or the server has the edit, or the device was signed out.
    Settled,
    /// The user gave the password.
    Unlocked,
}

/// Shows the screen, and keeps trying to save.
pub async fn wait(vault: &Vault) -> Outcome {
    let unlocked = ArcRwSignal::new(false);
    let screen = {
        let (vault, unlocked) = (vault.clone(), unlocked.clone());
        move || view! { <Unsaved vault unlocked /> }
    };
    let _shown = document().body().map(|body| mount_to(body, screen));
    while vault.status().unsaved {
        if unlocked.get_untracked() {
            return Outcome::Unlocked;
        }
        timer::sleep(CHECK).await;
    }
    if unlocked.get_untracked() { Outcome::Unlocked } else { Outcome::Settled }
}

#[component]
fn Unsaved(vault: Vault, unlocked: ArcRwSignal<bool>) -> impl IntoView {
    let email = vault.account().email;
    let vault = StoredValue::new_local(vault);
    let (password, attempt) = (RwSignal::<String>::default(), Attempt::default());
    crate::browser::timer::Timer::new().every(RETRY, move || {
        let vault = vault.get_value();
        if !vault.status().syncing {
            spawn_local(async move { _ = vault.sync().await });
        }
    });
    page::listen(ev::beforeunload, |event| event.prevent_default());
    let submit = move |()| {
        let (vault, password) = (vault.get_value(), password.get_untracked());
        let unlocked = unlocked.clone();
        attempt.run("Unlocking…", async move {
            vault.confirm(&password).await.map(|_| unlocked.set(true))
        });
    };
    view! {
        <main class="gate">
            <Brand />
            <h1>"Locked"</h1>
            <p class="notice warning" role="alert">
                "An edit is not saved yet, because neither this device nor the server has taken it. "
                "Keep this tab open, and Hushday keeps trying. Closing it would lose the edit."
            </p>
            <Form attempt action="Unlock" on_submit=submit>
                <Username email />
                <PasswordField label="Password" value=password autofocus=true />
            </Form>
        </main>
    }
}
