//! Signing out, which erases the device's data.

use std::{pin::pin, time::Duration};

use futures_util::future::{Either, FutureExt, select};
use leptos::{prelude::*, task::spawn_local};
use vault::Vault;

use super::{locking::lock_device, state::session};
use crate::{
    browser::{local_storage::LocalStorageKey, network, page, timer},
    navigation::{self, Route},
    ui::{Attempt, Dialog, Handler},
};

/// A server that takes longer to answer counts as not having confirmed.
const CONFIRM_TIMEOUT: Duration = Duration::from_secs(5);

/// Whether the server shows in time that it holds all that this device has.
async fn confirm_in_time(vault: Vault) -> bool {
    let confirming = async move { vault.confirm_all_on_server().await }.boxed_local();
    // Not a `Timer`: a sign-out that has begun goes on if its dialog closes.
    match select(confirming, pin!(timer::sleep(CONFIRM_TIMEOUT))).await {
        Either::Left((confirmed, _)) => confirmed,
        Either::Right(((), late)) => {
            // A sync must not be dropped half way.
            spawn_local(late.map(drop));
            false
        }
    }
}

async fn erase_and_leave(erase: impl Future<Output = vault::Result<()>>) -> vault::Result<()> {
    // First, so that the session ends even where the server cannot be reached.
    network::invalidate_session_cookie();
    erase.await?;
    return_to_sign_in().await;
    Ok(())
}

/// The sign-out dialog of an unlocked planner. It erases once the server has shown that it holds
/// everything, or the user has been told that it has not. The children are a way to export.
#[component]
pub fn SignOut(#[prop(into)] on_close: Handler, children: ChildrenFn) -> impl IntoView {
    let (session, attempt) = (session(), Attempt::default());
    let waiting = Memo::new(move |_| {
        session.status.track();
        session.refused_texts.track();
        session.vault().only_on_device()
    });
    let unconfirmed = RwSignal::new(false);
    let problem = Memo::new(move |_| session.status.read().problem.clone());
    Effect::new(move || {
        waiting.track();
        problem.track();
        let vault = session.vault();
        spawn_local(async move { _ = unconfirmed.try_set(!confirm_in_time(vault).await) });
    });
    let is_warned = Memo::new(move |_| waiting.get() > 0 || unconfirmed.get());
    let sign_out = move |()| {
        let (vault, is_warned) = (session.vault(), is_warned.get_untracked());
        attempt.run(t!("session-sign-out-running"), async move {
            // The dialog may have been open for long.
            if !is_warned && !confirm_in_time(vault.clone()).await {
                unconfirmed.try_set(true);
                return Ok(());
            }
            erase_and_leave(vault.sign_out()).await
        });
    };
    let explanation = move || {
        if !is_warned.get() {
            return view! {
                <p>
                    {t!("session-sign-out-erases-safely")}
                </p>
            }
            .into_any();
        }
        let unconfirmed_warning = move || {
            // Changes that are simply on their way explain the doubt, and have their own warning.
            let is_unexplained = problem.read().is_some() || waiting.get() == 0;
            (unconfirmed.get() && is_unexplained).then_some(t!("session-sign-out-unconfirmed"))
        };
        let has_refused_text = move || !session.refused_texts.read().is_empty();
        view! {
            <p>{t!("session-sign-out-erases")}</p>
            <p class="notice danger" role="alert">
                {move || unsent_warning(waiting.get())}
                {unconfirmed_warning}
            </p>
            <p>{t!("session-sign-out-advice")}</p>
            <Show when=has_refused_text>
                <p>{t!("session-sign-out-refused-text")}</p>
            </Show>
            {children()}
        }
        .into_any()
    };
    view! {
        <Dialog title=t!("session-sign-out-title") on_close>
            {explanation}
            {attempt.view()}
            <Buttons waiting danger=is_warned on_close on_sign_out=sign_out />
        </Dialog>
    }
}

/// The sign-out dialog of the lock screen. Without the key, nothing can be checked or exported.
/// `waiting` is the number of unsent changes that the device last noted.
#[component]
pub fn SignOutLocked(
    gate: vault::Gate,
    #[prop(into)] waiting: Signal<usize>,
    #[prop(into)] on_close: Handler,
) -> impl IntoView {
    let (attempt, gate) = (Attempt::default(), StoredValue::new_local(gate));
    let sign_out = move |()| {
        let gate = gate.get_value();
        attempt.run(t!("session-sign-out-running"), async move {
            erase_and_leave(gate.sign_out()).await
        });
    };
    view! {
        <Dialog title=t!("session-sign-out-title") on_close>
            <p>{t!("session-sign-out-erases")}</p>
            <p class="notice warning" class:danger=move || waiting.get() != 0 role="alert">
                {move || unsent_warning(waiting.get())}
                {t!("session-sign-out-locked")}
            </p>
            <p>{t!("session-sign-out-locked-advice")}</p>
            {attempt.view()}
            <Buttons waiting danger=true on_close on_sign_out=sign_out />
        </Dialog>
    }
}

/// The warning ends in a space, since another sentence may follow it.
fn unsent_warning(count: usize) -> Option<String> {
    (count > 0).then(|| t!("session-sign-out-unsent", count) + " ")
}

#[component]
fn Buttons(
    #[prop(into)] waiting: Signal<usize>,
    #[prop(into)] danger: Signal<bool>,
    on_close: Handler,
    #[prop(into)] on_sign_out: Handler,
) -> impl IntoView {
    let action = move || {
        if waiting.get() > 0 {
            t!("session-sign-out-confirm-loss")
        } else {
            t!("session-sign-out-confirm")
        }
    };
    view! {
        <div class="cluster end">
            <button class="button" autofocus on:click=move |_| on_close.run(())>
                {t!("session-sign-out-cancel")}
            </button>
            <button class="button primary" class:danger=danger on:click=move |_| on_sign_out.run(())>
                {action}
            </button>
        </div>
    }
}

/// Takes every tab back to the sign-in screen, once the device's data is erased.
pub async fn return_to_sign_in() {
    // An answer that was on its way may have set it again.
    network::invalidate_session_cookie();
    lock_device().await;
    LocalStorageKey::erase_all();
    navigation::redirect(Route::Today);
    // Only a fresh page is sure to hold no copy of what was shown.
    page::reload();
}
