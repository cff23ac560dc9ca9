//! The recovery form, which sets a new password with the recovery code.

use leptos::prelude::*;

use super::{auth_form::AuthForm, new_password::NewPassword, second_factor::SecondFactor};
use crate::{
    navigation::Route,
    ui::{Attempt, Form, TextField},
};

#[component]
pub fn Recover(form: AuthForm) -> impl IntoView {
    let (code, password) = (RwSignal::<String>::default(), RwSignal::<String>::default());
    let (factor, attempt) = (SecondFactor::default(), Attempt::default());
    let submit = move |()| {
        let (gate, factor_code) = (form.gate(), factor.code());
        let [email, code, password] =
            [form.email, code, password].map(|field| field.get_untracked());
        attempt.run(t!("account-recover-working"), async move {
            let opened = gate.recover(&email, &code, &password, factor_code.as_deref()).await;
            if let Some(vault) = factor.ask_if_required(opened)? {
                form.finish(vault, true);
            }
            Ok::<_, vault::Error>(())
        });
    };
    let has_email = !form.email.get_untracked().is_empty();
    view! {
        <header>
            <h1>{t!("account-recover-title")}</h1>
            <p class="quiet">{t!("account-recover-intro")}</p>
        </header>
        <Form attempt action=t!("account-recover-submit") on_submit=submit>
            <TextField
                label=t!("account-email")
                kind="email"
                autocomplete="username"
                value=form.email
                autofocus=!has_email
            />
            <TextField
                label=t!("account-recovery-code")
                value=code
                class="code-input"
                hint=t!("account-recover-code-hint")
                autofocus=has_email
            />
            <NewPassword label=t!("account-new-password") value=password known=form.email />
            {factor.view()}
        </Form>
        <footer>
            <a href=Route::Today.href()>{t!("account-recover-back")}</a>
        </footer>
    }
}
