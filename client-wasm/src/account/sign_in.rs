//! Signing in, or unlocking the account that this device holds.

use leptos::{prelude::*, task::spawn_local};
use vault::Resident;

use super::{AuthForm, SecondFactor};
use crate::{
    browser::tabs::TabMessage,
    navigation::Route,
    security::PasskeyButton,
    session::SignOutLocked,
    ui::{Attempt, Checkbox, Form, PasswordField, TextField, Username},
};

const AFTER_A_RESTORE: &str =
    "A server that was put back to a backup knows only the accounts and passwords of that time.";

#[component]
pub(super) fn SignIn(door: AuthForm, resident: Option<Resident>) -> impl IntoView {
    let (password, factor, attempt) =
        (RwSignal::<String>::default(), SecondFactor::default(), Attempt::default());
    let locked = resident.is_some();
    let submit = move |()| {
        let (gate, email) = (door.gate(), door.email.get_untracked());
        let (password, code) = (password.get_untracked(), factor.typed());
        attempt.run(if locked { "Unlocking…" } else { "Signing in…" }, async move {
            let opened = if locked {
                gate.unlock(&password, code.as_deref()).await
            } else {
                gate.sign_in(&email, &password, code.as_deref()).await
            };
            let opened = factor.or_ask(opened).map_err(|why| match why {
                vault::Error::WrongPassword if !locked => format!("{why} {AFTER_A_RESTORE}"),
                other => other.to_string(),
            });
            if let Some(vault) = opened? {
                door.enter(vault, false);
            }
            Ok::<_, String>(())
        });
    };
    let (heading, below, who, other_way) = match resident {
        Some(Resident { email, .. }) => (
            "Welcome back",
            email.clone(),
            view! { <Username email /> }.into_any(),
            view! { <Leave door /> }.into_any(),
        ),
        None => (
            "Your day, kept to yourself",
            "Tasks, events and someday ideas, encrypted before they leave this browser.".to_owned(),
            view! {
                <TextField
                    label="Email"
                    kind="email"
                    autocomplete="username"
                    value=door.email
                    autofocus=true
                />
            }
            .into_any(),
            view! { <a href=Route::Join(None).href()>"Create account"</a> }.into_any(),
        ),
    };
    view! {
        <header>
            <h1>{heading}</h1>
            <p class="quiet">{below}</p>
        </header>
        <Form attempt action=if locked { "Unlock" } else { "Sign in" } on_submit=submit>
            {who}
            <PasswordField label="Password" value=password autofocus=locked />
            {factor.view()}
            <Checkbox
                label="Keep me unlocked on this device"
                checked=door.keep
                on_change=move |keep| door.keep.set(keep)
            />
            <Show when=move || door.keep.get()>
                <p class="hint">
                    "Anyone who can use this browser or read its files can then read your plans, until you press Lock."
                </p>
            </Show>
        </Form>
        <PasskeyButton gate=door.gate() on_open=move |vault| door.enter(vault, false) />
        <footer>{other_way} <a href=Route::Recover.href()>"Forgot your password?"</a></footer>
    }
}

#[component]
fn Leave(door: AuthForm) -> impl IntoView {
    let (asking, waiting) = (RwSignal::new(false), RwSignal::new(0));
    // Another tab may be unlocked, and editing.
    let count = move |then_ask: bool| {
        let gate = door.gate();
        spawn_local(async move {
            waiting.try_set(gate.resident().await.map_or(0, |resident| resident.waiting));
            asking.try_update(|asking| *asking |= then_ask);
        });
    };
    TabMessage::Stored.on(move || count(false));
    // Any answer ties a session of the first release to the cookie that signing out deletes.
    let gate = door.gate();
    spawn_local(async move { _ = gate.instance().await });
    view! {
        <button on:click=move |_| count(true)>"Sign out"</button>
        <Show when=move || asking.get()>
            <SignOutLocked gate=door.gate() waiting on_close=move |()| asking.set(false) />
        </Show>
    }
}
