//! A new password, by the recovery code.

use leptos::prelude::*;

use super::{AuthForm, NewPassword, SecondFactor};
use crate::{
    navigation::Route,
    ui::{Attempt, Form, TextField},
};

#[component]
pub(super) fn Recover(door: AuthForm) -> impl IntoView {
    let (code, password) = (RwSignal::<String>::default(), RwSignal::<String>::default());
    let (factor, attempt) = (SecondFactor::default(), Attempt::default());
    let submit = move |()| {
        let (gate, second) = (door.gate(), factor.typed());
        let [email, code, password] =
            [door.email, code, password].map(|field| field.get_untracked());
        attempt.run("Recovering your plans…", async move {
            let opened = gate.recover(&email, &code, &password, second.as_deref()).await;
            if let Some(vault) = factor.or_ask(opened)? {
                door.enter(vault, true);
            }
            Ok::<_, vault::Error>(())
        });
    };
    let has_email = !door.email.get_untracked().is_empty();
    view! {
        <header>
            <h1>"Recover your account"</h1>
            <p class="quiet">
                "The code in your recovery kit brings everything back. Your other devices will ask for the new password."
            </p>
        </header>
        <Form attempt action="Recover" on_submit=submit>
            <TextField
                label="Email"
                kind="email"
                autocomplete="username"
                value=door.email
                autofocus=!has_email
            />
            <TextField
                label="Recovery code"
                value=code
                class="code-input"
                hint="Type or paste it. Case, spaces and dashes do not matter."
                autofocus=has_email
            />
            <NewPassword label="New password" value=password known=door.email />
            {factor.view()}
        </Form>
        <footer>
            <a href=Route::Today.href()>"Back to sign in"</a>
        </footer>
    }
}
