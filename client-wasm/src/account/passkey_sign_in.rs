//! Signing in or unlocking with a passkey.

use std::{pin::pin, time::Duration};

use futures_util::future::{Either, select};
use leptos::prelude::*;
use protocol::Blob;
use vault::{Error, Gate, PasskeyOutcome, Vault};

use super::webauthn::{self, PrfOutput};
use crate::{
    browser::timer,
    text::Failure,
    ui::{Attempt, Dialog, Form, Handler, PasswordField, Username},
};

/// How long a passkey that can unlock by itself waits for the server.
const SERVER_TIMEOUT: Duration = Duration::from_secs(3);

/// The button that signs in with a passkey. It shows nothing where there can be no passkeys.
#[component]
pub fn PasskeyButton(gate: Gate, #[prop(into)] on_open: Handler<Vault>) -> impl IntoView {
    let (gate, attempt) = (StoredValue::new_local(gate), Attempt::default());
    let signed_in_as = RwSignal::new(None::<String>);
    let press = move |_| {
        let gate = gate.get_value();
        attempt.run(t!("account-passkey-waiting"), async move {
            match sign_in(&gate).await? {
                PasskeyOutcome::Open(vault) => on_open.run(vault),
                PasskeyOutcome::NeedsPassword { email } => drop(signed_in_as.try_set(Some(email))),
            }
            Ok::<_, Failure>(())
        });
    };
    let password_dialog = move |email: String| {
        view! { <PasswordDialog gate email on_open on_close=move |()| signed_in_as.set(None) /> }
    };
    let busy = move || attempt.busy().to_string();
    webauthn::is_available().then(|| {
        view! {
            <div class="stack">
                <button type="button" class="button large" aria-disabled=busy on:click=press>
                    {t!("account-passkey-use")}
                </button>
                {attempt.view()}
            </div>
            {move || signed_in_as.get().map(password_dialog)}
        }
    })
}

/// Signs in through the server if it answers, so that one touch also renews the session. Otherwise
/// it unlocks the copy on this device.
async fn sign_in(gate: &Gate) -> Result<PasskeyOutcome, Failure> {
    let unlocking = gate.unlocking_passkeys().await;
    // Not a `Timer`: the timeout is raced against the request, and is dropped with it.
    let challenge = if unlocking.is_empty() {
        gate.passkey_challenge().await?
    } else if let Either::Left((Ok(challenge), _)) =
        select(pin!(gate.passkey_challenge()), pin!(timer::sleep(SERVER_TIMEOUT))).await
    {
        challenge
    } else {
        let (id, prf) = webauthn::evaluate_prf(&unlocking).await?;
        return unlock(gate, &id, prf).await;
    };
    let (login, prf) = webauthn::sign(&challenge).await?;
    match gate.sign_in_with_passkey(&login, prf.as_deref()).await {
        // The PRF output is already here, so the local copy opens without a second touch.
        Err(Error::Offline | Error::EarlierKey) if unlocking.contains(&login.id) => {
            unlock(gate, &login.id, prf).await
        }
        outcome => Ok(outcome?),
    }
}

async fn unlock(gate: &Gate, id: &Blob, prf: Option<PrfOutput>) -> Result<PasskeyOutcome, Failure> {
    let prf = prf.ok_or(Error::StaleKey)?;
    Ok(PasskeyOutcome::Open(gate.unlock_with_passkey(id, &prf).await?))
}

/// Asks for the password after a passkey that signs in but holds no key.
#[component]
fn PasswordDialog(
    gate: StoredValue<Gate, LocalStorage>,
    email: String,
    on_open: Handler<Vault>,
    #[prop(into)] on_close: Handler,
) -> impl IntoView {
    let (email, password, attempt) =
        (StoredValue::new(email), RwSignal::<String>::default(), Attempt::default());
    let submit = move |()| {
        let (gate, email, password) =
            (gate.get_value(), email.get_value(), password.get_untracked());
        attempt.run(t!("account-unlock-working"), async move {
            gate.sign_in(&email, &password, None).await.map(|vault| on_open.run(vault))
        });
    };
    view! {
        <Dialog title=t!("account-passkey-password-title") on_close>
            <p>{t!("account-passkey-password-intro", email = email.get_value())}</p>
            <Form attempt action=t!("account-unlock-submit") on_submit=submit>
                <Username email=email.get_value() />
                <PasswordField label=t!("account-password") value=password autofocus=true />
            </Form>
        </Dialog>
    }
}
