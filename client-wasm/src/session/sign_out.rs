//! Signing out, which erases the device's data.

use std::{pin::pin, time::Duration};

use futures_util::future::{Either, FutureExt, select};
use leptos::{prelude::*, task::spawn_local};
use vault::Vault;

use super::{locking::shut_device, session};
use crate::{
    browser::timer,
    browser::{local_storage::LocalStorageKey, network, page},
    navigation::{self, Route},
    ui::{Attempt, Dialog, Handler, counted},
};

/// A server that takes longer to answer is in doubt.
const PATIENCE: Duration = Duration::from_secs(5);

async fn confirm_in_time(vault: Vault) -> bool {
    let confirming = async move { vault.confirm_all_on_server().await }.boxed_local();
    match select(confirming, pin!(timer::sleep(PATIENCE))).await {
        Either::Left((confirmed, _)) => confirmed,
        Either::Right(((), late)) => {
            // A sync must not be dropped half way.
            spawn_local(late.map(drop));
            false
        }
    }
}

async fn erase_and_leave(erase: impl Future<Output = vault::Result<()>>) -> vault::Result<()> {
    network::spoil_session_cookie();
    erase.await?;
    leave().await;
    Ok(())
}

/// Signs an unlocked planner out, once the server has shown that it holds everything or the user has
/// been told that it has not. The children are a way to export.
#[component]
pub fn SignOut(#[prop(into)] on_close: Handler, children: ChildrenFn) -> impl IntoView {
    let (session, attempt) = (session(), Attempt::default());
    let waiting = Memo::new(move |_| {
        session.status.track();
        session.refused_texts.track();
        session.vault().only_on_device()
    });
    let in_doubt = RwSignal::new(false);
    let problem = Memo::new(move |_| session.status.read().problem.clone());
    Effect::new(move || {
        waiting.track();
        problem.track();
        let vault = session.vault();
        spawn_local(async move { _ = in_doubt.try_set(!confirm_in_time(vault).await) });
    });
    let is_warned = Memo::new(move |_| waiting.get() > 0 || in_doubt.get());
    let sign_out = move |()| {
        let (vault, is_warned) = (session.vault(), is_warned.get_untracked());
        attempt.run("Signing out…", async move {
            // The dialog may have been open for long.
            if !is_warned && !confirm_in_time(vault.clone()).await {
                in_doubt.try_set(true);
                return Ok(());
            }
            erase_and_leave(vault.sign_out()).await
        });
    };
    let explanation = move || {
        if !is_warned.get() {
            return view! {
                <p>
                    "This erases your planner from this browser, once the server has shown that it holds all of it. It comes back when you sign in."
                </p>
            }
            .into_any();
        }
        let doubt = move || {
            in_doubt.get().then_some(
                "The server has not shown that it holds your planner. If it was put back to a backup, all that you did since may be only here, and would be lost.",
            )
        };
        let has_refused_text = move || !session.refused_texts.read().is_empty();
        view! {
            <p>"This erases your planner from this browser."</p>
            <p class="notice danger" role="alert">
                {move || unsent(waiting.get())}
                {move || doubt().filter(|_| problem.read().is_some() || waiting.get() == 0)}
            </p>
            <p>"To keep everything, cancel and wait until Hushday says Saved, or export it first."</p>
            <Show when=has_refused_text>
                <p>"An export leaves out typed text that did not fit. Cancel, and copy that first."</p>
            </Show>
            {children()}
        }
        .into_any()
    };
    view! {
        <Dialog title="Sign out?" on_close>
            {explanation}
            {attempt.view()}
            <Buttons waiting danger=is_warned on_close on_sign_out=sign_out />
        </Dialog>
    }
}

/// Without the key, nothing can be checked or exported. `waiting` is what the device last noted.
#[component]
pub fn SignOutLocked(
    gate: vault::Gate,
    #[prop(into)] waiting: Signal<usize>,
    #[prop(into)] on_close: Handler,
) -> impl IntoView {
    let (attempt, gate) = (Attempt::default(), StoredValue::new_local(gate));
    let sign_out = move |()| {
        let gate = gate.get_value();
        attempt.run("Signing out…", async move { erase_and_leave(gate.sign_out()).await });
    };
    view! {
        <Dialog title="Sign out?" on_close>
            <p>"This erases your planner from this browser."</p>
            <p class="notice warning" class:danger=move || waiting.get() != 0 role="alert">
                {move || unsent(waiting.get())}
                "While locked, Hushday cannot check what the server holds. If it was put back to a backup, all that you did since may be only here, and would be lost."
            </p>
            <p>"To be sure, or to export first, cancel, unlock, and sign out under Settings."</p>
            {attempt.view()}
            <Buttons waiting danger=true on_close on_sign_out=sign_out />
        </Dialog>
    }
}

fn unsent(waiting: usize) -> Option<String> {
    let changes = counted(waiting, "change");
    (waiting > 0).then(|| {
        format!("{changes} made here did not reach the server yet, and would be lost for good. ")
    })
}

#[component]
fn Buttons(
    #[prop(into)] waiting: Signal<usize>,
    #[prop(into)] danger: Signal<bool>,
    on_close: Handler,
    #[prop(into)] on_sign_out: Handler,
) -> impl IntoView {
    let action =
        move || if waiting.get() > 0 { "Sign out and lose them" } else { "Sign out and erase" };
    view! {
        <div class="cluster end">
            <button class="button" autofocus on:click=move |_| on_close.run(())>
                "Cancel"
            </button>
            <button class="button primary" class:danger=danger on:click=move |_| on_sign_out.run(())>
                {action}
            </button>
        </div>
    }
}

/// Takes every tab back to the sign-in screen, once the device's data is erased.
pub async fn leave() {
    // An answer that was on its way may have set it again.
    network::spoil_session_cookie();
    shut_device().await;
    LocalStorageKey::erase_all();
    navigation::redirect(Route::Today);
    page::reload();
}
