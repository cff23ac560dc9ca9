//! Signing in or unlocking with a passkey.

use std::{pin::pin, time::Duration};

use futures_util::future::{Either, select};
use leptos::prelude::*;
use protocol::Blob;
use vault::{Error, Gate, PasskeyOutcome, Vault};

use super::{
    parts::Failure,
    webauthn::{self, PrfOutput},
};
use crate::{
    browser::timer,
    ui::{Attempt, Dialog, Form, Handler, PasswordField, Username},
};

/// How long a passkey that can unlock by itself waits for the server.
const PATIENCE: Duration = Duration::from_secs(3);

/// Shows nothing where there can be no passkeys.
#[component]
pub fn PasskeyButton(gate: Gate, #[prop(into)] on_open: Handler<Vault>) -> impl IntoView {
    let (gate, attempt) = (StoredValue::new_local(gate), Attempt::default());
    let signed_in_as = RwSignal::new(None::<String>);
    let press = move |_| {
        let gate = gate.get_value();
        attempt.run("Waiting for your passkey…", async move {
            match enter(&gate).await? {
                PasskeyOutcome::Open(vault) => on_open.run(vault),
                PasskeyOutcome::NeedsPassword { email } => drop(signed_in_as.try_set(Some(email))),
            }
            Ok::<_, Failure>(())
        });
    };
    let finish = move |email: String| {
        view! { <Finish gate email on_open on_close=move |()| signed_in_as.set(None) /> }
    };
    let busy = move || attempt.busy().to_string();
    webauthn::is_available().then(|| {
        view! {
            <div class="stack">
                <button type="button" class="button large" aria-disabled=busy on:click=press>
                    "Use a passkey"
                </button>
                {attempt.view()}
            </div>
            {move || signed_in_as.get().map(finish)}
        }
    })
}

/// Through the server where it answers, so that the same touch also renews the session.
async fn enter(gate: &Gate) -> Result<PasskeyOutcome, Failure> {
    let unlocking = gate.unlocking_passkeys().await;
    let challenge = if unlocking.is_empty() {
        gate.passkey_challenge().await?
    } else if let Either::Left((Ok(challenge), _)) =
        select(pin!(gate.passkey_challenge()), pin!(timer::sleep(PATIENCE))).await
    {
        challenge
    } else {
        let (id, prf) = webauthn::evaluate(&unlocking).await?;
        return unlock(gate, &id, prf).await;
    };
    let (login, prf) = webauthn::sign(&challenge).await?;
    match gate.sign_in_with_passkey(&login, prf.as_deref()).await {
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

#[component]
fn Finish(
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
        attempt.run("Unlocking…", async move {
            gate.sign_in(&email, &password, None).await.map(|vault| on_open.run(vault))
        });
    };
    view! {
        <Dialog title="Now your password" on_close>
            <p>
                "The passkey signed you in as " {email.get_value()}
                ". It holds no key to your planner, so your password unlocks it."
            </p>
            <Form attempt action="Unlock" on_submit=submit>
                <Username email=email.get_value() />
                <PasswordField label="Password" value=password autofocus=true />
            </Form>
        </Dialog>
    }
}
