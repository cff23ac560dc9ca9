//! A new session in place, so that waiting edits go through.

use leptos::prelude::*;
use wasm_split_helpers::wasm_split;

use crate::{
    account::{NewPassword, SecondFactor},
    browser::tabs::News,
    session::session,
    ui::{Attempt, Dialog, Fetched, Form, Handler, PasswordField, TextField, Username, later},
};

#[component]
pub fn SignInAgain() -> impl IntoView {
    let asking = RwSignal::new(false);
    let on_close = Handler::new(move |()| asking.set(false));
    view! {
        <button class="button" on:click=move |_| asking.set(true)>
            "Sign in again"
        </button>
        <Show when=move || asking.get()>{later(fetch, on_close)}</Show>
    }
}

#[wasm_split(seldom, fallible)]
fn fetch() -> Fetched<Handler> {
    Ok(|on_close| view! { <Credentials on_close /> }.into_any())
}

#[component]
fn Credentials(on_close: Handler) -> impl IntoView {
    let session = session();
    let email = move || session.account.get_untracked().email;
    let [password, code] = [(); 2].map(|()| RwSignal::<String>::default());
    let (factor, attempt, by_code) =
        (SecondFactor::default(), Attempt::default(), RwSignal::new(false));
    let submit = move |()| {
        let (vault, second) = (session.vault(), factor.typed());
        let (password, code) =
            (password.get_untracked(), by_code.get_untracked().then(|| code.get_untracked()));
        attempt.run("Signing in…", async move {
            let admitted = match code {
                Some(code) => vault.recover_in_place(&code, &password, second.as_deref()).await,
                None => vault.sign_in_again(&password, second.as_deref()).await,
            };
            if factor.or_ask(admitted)?.is_some() {
                on_close.run(());
                session.sync_now();
                News::Opened.tell();
            }
            Ok::<_, vault::Error>(())
        });
    };
    let with_password =
        move || view! { <PasswordField label="Password" value=password autofocus=true /> };
    view! {
        <Dialog title="Sign in again" on_close>
            <p class="quiet">
                "As "{email()}". If you changed your password on another device, use the new one."
            </p>
            <Form attempt action="Sign in" on_submit=submit>
                <Username email=email() />
                <Show when=move || by_code.get() fallback=with_password>
                    <TextField label="Recovery code" value=code class="code-input" autofocus=true />
                    <NewPassword label="New password" value=password known=email() />
                </Show>
                {factor.view()}
            </Form>
            <button class="button plain" on:click=move |_| by_code.set(!by_code.get())>
                {move || if by_code.get() { "Use my password" } else { "Use my recovery code" }}
            </button>
        </Dialog>
    }
}
