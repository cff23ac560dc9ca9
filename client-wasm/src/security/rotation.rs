//! Replacing the key, for someone whose password or device is in other hands.

use leptos::prelude::*;
use vault::{Problem, Rotation};

use super::{
    Page,
    parts::{self, facts},
    password, recovery,
};
use crate::ui::{Attempt, Dialog, Progress, counted};

const CONSEQUENCES: [&str; 4] = [
    "You choose a new password and get a new recovery code. The old ones no longer sign in.",
    "Every other device is signed out. Edits that wait on your own are kept.",
    "Passkeys and \"Keep me unlocked\" do not open the new key, until you set them up again.",
    "A lost device keeps the copy that it has, and whatever unlocked it. It gets nothing new.",
];

pub fn section(page: Page) -> AnyView {
    let start = parts::button("Replace my key", move || page.open(move || begin(page)));
    let setting = parts::setting(
        "I think someone has my password or my device",
        None,
        "Encrypt everything again under a new key, which they do not have.",
        vec![start],
    );
    let left = Memo::new(move |_| page.session.status.read().resealing);
    let unfinished = move || {
        let text = format!("Encrypting under the new key: {} to go.", counted(left.get(), "item"));
        (left.get() > 0).then(|| view! { <p class="notice">{text}</p> })
    };
    parts::section("In an emergency", (setting, unfinished))
}

fn begin(page: Page) -> AnyView {
    let attempt = Attempt::default();
    let prepare = move |[old, new]: [String; 2]| {
        let vault = page.session.vault();
        attempt.run("Making your new key…", async move {
            let rotation = vault.prepare_rotation(&old, &new).await;
            rotation.map(|rotation| page.open(move || confirm(page, rotation.clone())))
        });
    };
    let restored = page.session.status.read().problem == Some(Problem::OldKey);
    let which = "The current password is the one that you just signed in with, from before the \
                 server was put back.";
    view! {
        <Dialog title="Replace your key" on_close=page.close>
            {facts(CONSEQUENCES.map(String::from).into())}
            {restored.then(|| view! { <p class="notice warning">{which}</p> })}
            {password::old_and_new(page, attempt, "Continue", prepare.into())}
        </Dialog>
    }
    .into_any()
}

fn confirm(page: Page, rotation: Rotation) -> AnyView {
    let (attempt, code) = (Attempt::default(), rotation.code().clone());
    let rotate = move |()| {
        let (vault, rotation) = (page.session.vault(), rotation.clone());
        attempt.run("Replacing your key…", async move {
            vault.rotate(&rotation).await?;
            let total = vault.status().resealing;
            page.open(move || progress(page, total));
            page.changed.notify();
            page.session.sync_now();
            Ok::<_, vault::Error>(())
        });
    };
    recovery::kit(page, &code, attempt, "Replace my key", rotate.into())
}

fn progress(page: Page, total: usize) -> AnyView {
    let status = page.session.status;
    let finished = Memo::new(move |_| status.read().resealing == 0);
    let fraction =
        Signal::derive(move || 1.0 - status.read().resealing as f64 / total.max(1) as f64);
    let problem = move || status.read().problem.as_ref().map(ToString::to_string);
    let working = move || {
        view! {
            <Progress label="Encrypting your planner under the new key…" fraction />
            {move || problem().map(|why| view! { <p class="notice warning">{why}</p> })}
            <p class="hint">"You can close this. It goes on by itself, on any of your devices."</p>
        }
    };
    view! {
        <Dialog title="Your key is replaced" on_close=page.close>
            <p>"From now on, use the new password and the new recovery kit."</p>
            <Show when=move || finished.get() fallback=working>
                <p class="notice" role="status">
                    "Everything is encrypted under the new key."
                </p>
            </Show>
            <p>"Remove any passkey that you did not add yourself: it can still sign in."</p>
            <div class="cluster end">
                <button class="button primary" autofocus on:click=move |_| page.close.run(())>
                    "Done"
                </button>
            </div>
        </Dialog>
    }
    .into_any()
}
