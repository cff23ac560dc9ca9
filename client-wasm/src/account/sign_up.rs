//! The sign-up form: first the account's details, then its recovery kit.

use std::rc::Rc;

use leptos::{prelude::*, task::spawn_local};
use protocol::auth::Signups;
use vault::NewAccount;

use super::{auth_form::AuthForm, new_password::NewPassword, recovery_kit::KitSteps};
use crate::{
    navigation::Route,
    ui::{Attempt, Form, TextField},
};

#[component]
pub fn SignUp(form: AuthForm, invite: Option<String>) -> impl IntoView {
    // Made outside the steps, so that going back from the kit finds the fields still filled.
    let (handle, password) = (RwSignal::<String>::default(), RwSignal::<String>::default());
    let prepared = RwSignal::new_local(None::<Rc<NewAccount>>);
    let signups = RwSignal::new(Signups::Open);
    let invited = invite.is_some();
    let invite = StoredValue::new(invite);
    let gate = form.gate();
    spawn_local(async move {
        if let Ok(instance) = gate.instance().await {
            signups.try_set(instance.signups);
        }
    });
    // Only a warning: the server decides when the account is created.
    let signups_warning = move || {
        let text = match signups.get() {
            Signups::Invite if !invited => t!("account-sign-up-needs-invite"),
            Signups::Closed => t!("account-sign-up-closed"),
            _ => return None,
        };
        Some(view! {
            <p class="notice warning" role="status">
                {text}
            </p>
        })
    };

    let details_step = move || {
        let attempt = Attempt::default();
        let submit = move |()| {
            let (gate, invite) = (form.gate(), invite.get_value());
            let [email, handle, password] =
                [form.email, handle, password].map(|field| field.get_untracked());
            attempt.run(t!("account-sign-up-making-keys"), async move {
                let account =
                    gate.prepare_account(&email, &handle, invite.as_deref(), &password).await?;
                prepared.try_set(Some(Rc::new(account)));
                Ok::<_, vault::Error>(())
            });
        };
        view! {
            <header>
                <h1>{t!("account-sign-up-title")}</h1>
                <p class="quiet">{t!("account-sign-up-intro")}</p>
            </header>
            {signups_warning}
            <Form attempt action=t!("account-sign-up-continue") on_submit=submit>
                <TextField
                    label=t!("account-handle")
                    value=handle
                    autocomplete="nickname"
                    hint=t!("account-handle-hint")
                    autofocus=true
                />
                <TextField
                    label=t!("account-email")
                    kind="email"
                    autocomplete="username"
                    value=form.email
                    hint=t!("account-email-hint")
                />
                <NewPassword
                    label=t!("account-password")
                    value=password
                    known=Signal::derive(move || format!("{} {}", form.email.get(), handle.get()))
                />
            </Form>
            <footer>
                <a href=Route::Today.href()>{t!("account-sign-up-have-account")}</a>
            </footer>
        }
    };

    // The account is created only after this step, so none exists whose code was never saved.
    let kit_step = move |account: Rc<NewAccount>| {
        let (attempt, code) = (Attempt::default(), account.code().expose_text().to_string());
        let create = move |()| {
            let account = account.clone();
            attempt.run(t!("account-sign-up-creating"), async move {
                account.create().await.map(|vault| form.finish(vault, false))
            });
        };
        view! {
            <header>
                <h1>{t!("account-sign-up-kit-title")}</h1>
                <p class="quiet">{t!("account-sign-up-kit-intro")}</p>
            </header>
            <KitSteps
                email=form.email.get_untracked()
                code
                attempt
                action=t!("account-sign-up-create")
                on_confirm=create
            />
            <footer>
                <button on:click=move |_| prepared.set(None)>{t!("account-sign-up-back")}</button>
            </footer>
        }
    };
    move || match prepared.get() {
        Some(account) => kit_step(account).into_any(),
        None => details_step().into_any(),
    }
}
