//! A new session in place, so that waiting edits go through.

use leptos::prelude::*;
use vault::Error;
use wasm_split_helpers::wasm_split;

use super::carry::CarryButton;
use crate::{
    account::{NewPassword, SecondFactor},
    browser::tabs::TabMessage,
    session::session,
    transfer::Destination,
    ui::{
        Attempt, Dialog, Form, Handler, LoadedView, PasswordField, TextField, Username, lazy_view,
    },
};

#[component]
pub fn SignInAgain() -> impl IntoView {
    let asking = RwSignal::new(false);
    let on_close = Handler::new(move |()| asking.set(false));
    view! {
        <button class="button" on:click=move |_| asking.set(true)>
            "Sign in again"
        </button>
        <Show when=move || asking.get()>{lazy_view(fetch, on_close)}</Show>
    }
}

#[wasm_split(on_demand, fallible)]
fn fetch() -> LoadedView<Handler> {
    Ok(|on_close| view! { <Credentials on_close /> }.into_any())
}

#[component]
fn Credentials(on_close: Handler) -> impl IntoView {
    let session = session();
    let email = move || session.account.get_untracked().email;
    let [password, code] = [(); 2].map(|()| RwSignal::<String>::default());
    let (factor, attempt, by_code) =
        (SecondFactor::default(), Attempt::default(), RwSignal::new(false));
    let is_refused = RwSignal::new(false);
    let submit = move |()| {
        let (vault, second) = (session.vault(), factor.typed());
        let (password, code) =
            (password.get_untracked(), by_code.get_untracked().then(|| code.get_untracked()));
        attempt.run("Signing in…", async move {
            let admitted = match code {
                Some(code) => vault.recover_in_place(&code, &password, second.as_deref()).await,
                None => vault.sign_in_again(&password, second.as_deref()).await,
            };
            is_refused.try_set(matches!(
                admitted,
                Err(Error::WrongPassword | Error::WrongCode | Error::OtherAccount { .. })
            ));
            let signed_in = factor.or_ask(admitted).map_err(|why| match why {
                Error::WrongPassword => "The server did not accept that password.".to_owned(),
                Error::WrongCode => "The server did not accept that recovery code.".to_owned(),
                Error::OtherAccount { .. } => "That opens a new account under the same email address, not the one whose planner is on this device.".to_owned(),
                other => other.to_string(),
            });
            if signed_in?.is_some() {
                on_close.run(());
                session.sync_now();
                TabMessage::Opened.emit();
            }
            Ok::<_, String>(())
        });
    };
    let with_password =
        move || view! { <PasswordField label="Password" value=password autofocus=true /> };
    view! {
        <Dialog title="Sign in again" on_close>
            <p class="quiet">"As "{email()}". Your planner stays on this device meanwhile."</p>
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
            <Show when=move || is_refused.get()>
                <Possibilities />
            </Show>
        </Dialog>
    }
}

/// The server answers all of these alike, so that no one learns which addresses have an account.
#[component]
fn Possibilities() -> impl IntoView {
    view! {
        <p>"Unless it was a slip of the finger, one of these has happened:"</p>
        <ul class="stack possibilities">
            <li>"You changed your password on another device. Use the new one."</li>
            <li>
                "The server was put back to a backup from before you changed it. Use the earlier password, or the recovery code of that time."
            </li>
            <li>
                "The account was deleted, or the backup is older than the account. Then no password works, and this device may hold the only copy. Do not sign out before you have taken it along."
            </li>
        </ul>
        <CarryButton label="Take my planner to a new account" to=Destination::NewAccount />
    }
}
