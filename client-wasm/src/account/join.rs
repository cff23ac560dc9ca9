//! Creating an account: the details, then the recovery kit.

use std::rc::Rc;

use leptos::{prelude::*, task::spawn_local};
use protocol::auth::Signups;
use vault::NewAccount;

use super::{AuthForm, KitSteps, NewPassword};
use crate::{
    navigation::Route,
    ui::{Attempt, Form, TextField},
};

#[component]
pub(super) fn Join(door: AuthForm, invite: Option<String>) -> impl IntoView {
    let (handle, password) = (RwSignal::<String>::default(), RwSignal::<String>::default());
    let prepared = RwSignal::new_local(None::<Rc<NewAccount>>);
    let signups = RwSignal::new(Signups::Open);
    let invited = invite.is_some();
    let invite = StoredValue::new(invite);
    let gate = door.gate();
    spawn_local(async move {
        if let Ok(instance) = gate.instance().await {
            signups.try_set(instance.signups);
        }
    });
    let obstacle = move || match signups.get() {
        Signups::Invite if !invited => Some(
            "This Hushday is by invitation. Ask whoever runs it for an invite link, and open that.",
        ),
        Signups::Closed => Some("This Hushday takes no new accounts. Ask whoever runs it."),
        _ => None,
    };

    let details = move || {
        let attempt = Attempt::default();
        let submit = move |()| {
            let (gate, invite) = (door.gate(), invite.get_value());
            let [email, handle, password] =
                [door.email, handle, password].map(|field| field.get_untracked());
            attempt.run("Making your keys…", async move {
                let account =
                    gate.prepare_account(&email, &handle, invite.as_deref(), &password).await?;
                prepared.try_set(Some(Rc::new(account)));
                Ok::<_, vault::Error>(())
            });
        };
        view! {
            <header>
                <h1>"Create your account"</h1>
                <p class="quiet">
                    "Your password encrypts everything. The server never sees it, so no one there can reset it."
                </p>
            </header>
            {move || {
                obstacle()
                    .map(|text| {
                        view! {
                            <p class="notice warning" role="status">
                                {text}
                            </p>
                        }
                    })
            }}
            <Form attempt action="Continue" on_submit=submit>
                <TextField
                    label="Handle"
                    value=handle
                    autocomplete="nickname"
                    hint="Shown only on what you choose to share in public. Letters, digits, - and _."
                    autofocus=true
                />
                <TextField
                    label="Email"
                    kind="email"
                    autocomplete="username"
                    value=door.email
                    hint="For signing in. Hushday sends no mail."
                />
                <NewPassword
                    label="Password"
                    value=password
                    known=Signal::derive(move || format!("{} {}", door.email.get(), handle.get()))
                />
            </Form>
            <footer>
                <a href=Route::Today.href()>"I already have an account"</a>
            </footer>
        }
    };

    let kit = move |account: Rc<NewAccount>| {
        let (attempt, code) = (Attempt::default(), account.code().expose_text().to_string());
        let create = move |()| {
            let account = account.clone();
            attempt.run("Creating your account…", async move {
                account.create().await.map(|vault| door.enter(vault, false))
            });
        };
        view! {
            <header>
                <h1>"Save your recovery kit"</h1>
                <p class="quiet">
                    "If you forget your password, this code is the only way back to your plans."
                </p>
            </header>
            <KitSteps
                email=door.email.get_untracked()
                code
                attempt
                action="Create account"
                on_confirm=create
            />
            <footer>
                <button on:click=move |_| prepared.set(None)>"Change my details"</button>
            </footer>
        }
    };
    move || prepared.get().map_or_else(|| details().into_any(), |account| kit(account).into_any())
}
