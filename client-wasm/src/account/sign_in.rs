//! The sign-in form, which is also the unlock form where this device holds an account.

use leptos::{prelude::*, task::spawn_local};
use vault::Resident;

use super::{auth_form::AuthForm, passkey_sign_in::PasskeyButton, second_factor::SecondFactor};
use crate::{
    browser::tabs::TabMessage,
    navigation::Route,
    session::SignOutLocked,
    text::Failure,
    ui::{Attempt, Checkbox, Form, PasswordField, TextField, Username},
};

#[component]
pub fn SignIn(form: AuthForm, resident: Option<Resident>) -> impl IntoView {
    let (password, factor, attempt) =
        (RwSignal::<String>::default(), SecondFactor::default(), Attempt::default());
    let locked = resident.is_some();
    let (action, progress) = if locked {
        (t!("account-unlock-submit"), t!("account-unlock-working"))
    } else {
        (t!("account-sign-in-submit"), t!("account-sign-in-working"))
    };
    let submit = move |()| {
        let (gate, email) = (form.gate(), form.email.get_untracked());
        let (password, factor_code) = (password.get_untracked(), factor.code());
        attempt.run(progress, async move {
            let opened = if locked {
                gate.unlock(&password, factor_code.as_deref()).await
            } else {
                gate.sign_in(&email, &password, factor_code.as_deref()).await
            };
            match factor.ask_if_required(opened) {
                Ok(Some(vault)) => form.finish(vault, false),
                Ok(None) => {}
                // The server answers the same for an account or password that a restore has undone.
                Err(vault::Error::WrongPassword) if !locked => {
                    return Err(Failure::from(t!("account-sign-in-wrong-password")));
                }
                Err(error) => return Err(error.into()),
            }
            Ok(())
        });
    };
    let (heading, subheading, email_field, other_account) = match resident {
        Some(Resident { email, .. }) => (
            t!("account-unlock-title"),
            email.clone(),
            view! { <Username email /> }.into_any(),
            view! { <SignOutButton form /> }.into_any(),
        ),
        None => (
            t!("account-sign-in-title"),
            t!("account-sign-in-intro").to_owned(),
            view! {
                <TextField
                    label=t!("account-email")
                    kind="email"
                    autocomplete="username"
                    value=form.email
                    autofocus=true
                />
            }
            .into_any(),
            view! { <a href=Route::Join(None).href()>{t!("account-sign-in-create")}</a> }
                .into_any(),
        ),
    };
    view! {
        <header>
            <h1>{heading}</h1>
            <p class="quiet">{subheading}</p>
        </header>
        <Form attempt action on_submit=submit>
            {email_field}
            <PasswordField label=t!("account-password") value=password autofocus=locked />
            {factor.view()}
            <Checkbox
                label=t!("account-keep-unlocked")
                checked=form.keep_unlocked
                on_change=move |keep| form.keep_unlocked.set(keep)
            />
            <Show when=move || form.keep_unlocked.get()>
                <p class="hint">{t!("account-keep-unlocked-hint")}</p>
            </Show>
        </Form>
        <PasskeyButton gate=form.gate() on_open=move |vault| form.finish(vault, false) />
        <footer>
            {other_account} <a href=Route::Recover.href()>{t!("account-sign-in-forgot")}</a>
        </footer>
    }
}

/// Signs a locked device out, after a dialog that says how many unsent edits would be lost.
#[component]
fn SignOutButton(form: AuthForm) -> impl IntoView {
    let (confirming, waiting) = (RwSignal::new(false), RwSignal::new(0));
    // Counted afresh each time, since another tab may be unlocked, and editing.
    let count_unsent = move |then_confirm: bool| {
        let gate = form.gate();
        spawn_local(async move {
            waiting.try_set(gate.resident().await.map_or(0, |resident| resident.waiting));
            confirming.try_update(|confirming| *confirming |= then_confirm);
        });
    };
    TabMessage::Stored.on(move || count_unsent(false));
    // Signing out offline works by deleting a second cookie. A session from the first release has
    // none until the server answers it, and any request will do for that.
    let gate = form.gate();
    spawn_local(async move { _ = gate.instance().await });
    view! {
        <button on:click=move |_| count_unsent(true)>{t!("account-unlock-sign-out")}</button>
        <Show when=move || confirming.get()>
            <SignOutLocked gate=form.gate() waiting on_close=move |()| confirming.set(false) />
        </Show>
    }
}
