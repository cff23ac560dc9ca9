//! Signing in again without closing the planner, so that waiting edits go through.

use leptos::prelude::*;
use vault::Error;
use wasm_split_helpers::wasm_split;

use super::move_planner::MovePlannerButton;
use crate::{
    account::{NewPassword, SecondFactor},
    browser::tabs::TabMessage,
    session::session,
    text::ToText,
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
            {t!("reauth-title")}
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
        let (vault, second) = (session.vault(), factor.code());
        let (password, code) =
            (password.get_untracked(), by_code.get_untracked().then(|| code.get_untracked()));
        attempt.run(t!("reauth-running"), async move {
            let answer = match code {
                Some(code) => vault.recover_in_place(&code, &password, second.as_deref()).await,
                None => vault.sign_in_again(&password, second.as_deref()).await,
            };
            is_refused.try_set(matches!(
                answer,
                Err(Error::WrongPassword | Error::WrongCode | Error::OtherAccount { .. })
            ));
            let signed_in = factor.ask_if_required(answer).map_err(|why| match why {
                Error::WrongPassword => t!("reauth-wrong-password").to_owned(),
                Error::WrongCode => t!("reauth-wrong-code").to_owned(),
                Error::OtherAccount { .. } => t!("reauth-other-account").to_owned(),
                other => other.to_text(),
            });
            if signed_in?.is_some() {
                on_close.run(());
                session.sync_now();
                // Tabs share one cookie, so the others can sync again too.
                TabMessage::Opened.emit();
            }
            Ok::<_, String>(())
        });
    };
    let with_password = move || view! { <PasswordField label=t!("reauth-password") value=password autofocus=true /> };
    view! {
        <Dialog title=t!("reauth-title") on_close>
            <p class="quiet">{t!("reauth-account", email = email())}</p>
            <Form attempt action=t!("reauth-submit") on_submit=submit>
                <Username email=email() />
                <Show when=move || by_code.get() fallback=with_password>
                    <TextField label=t!("reauth-code") value=code class="code-input" autofocus=true />
                    <NewPassword label=t!("reauth-new-password") value=password known=email() />
                </Show>
                {factor.view()}
            </Form>
            <button class="button plain" on:click=move |_| by_code.set(!by_code.get())>
                {move || if by_code.get() { t!("reauth-use-password") } else { t!("reauth-use-code") }}
            </button>
            <Show when=move || is_refused.get()>
                <PossibleCauses />
            </Show>
        </Dialog>
    }
}

/// The server answers all of these alike, so that no one learns which addresses have an account.
#[component]
fn PossibleCauses() -> impl IntoView {
    view! {
        <p>{t!("reauth-causes")}</p>
        <ul class="stack possibilities">
            <li>{t!("reauth-cause-changed")}</li>
            <li>
                {t!("reauth-cause-restored")}
            </li>
            <li>
                {t!("reauth-cause-deleted")}
            </li>
        </ul>
        <MovePlannerButton label=t!("reauth-move") to=Destination::NewAccount />
    }
}
