//! Key rotation ("Replace my key"), for someone whose password or device is in other hands.
//!
//! Three dialogs follow each other: the passwords, the new recovery kit, and the progress.

use leptos::prelude::*;
use vault::{Problem, Rotation};

use super::{
    password, recovery,
    state::SecurityState,
    widgets::{self, bullet_list, button, setting_row},
};
use crate::{
    text::ToText,
    ui::{Attempt, Dialog, Progress},
};

pub fn section(state: SecurityState) -> AnyView {
    let open = move || state.open_dialog(move || passwords_dialog(state));
    let buttons = vec![button(t!("security-rotation-start"), open)];
    let row =
        setting_row(t!("security-rotation-name"), None, t!("security-rotation-about"), buttons);
    let rows_left = Memo::new(move |_| state.session.status.read().resealing);
    let unfinished = move || {
        let count = rows_left.get();
        (count > 0).then(|| view! { <p class="notice">{t!("security-rotation-left", count)}</p> })
    };
    widgets::section(t!("security-rotation-heading"), (row, unfinished))
}

fn passwords_dialog(state: SecurityState) -> AnyView {
    let attempt = Attempt::default();
    let prepare = move |[old, new]: [String; 2]| {
        let vault = state.session.vault();
        attempt.run(t!("security-rotation-preparing"), async move {
            let rotation = vault.prepare_rotation(&old, &new).await?;
            state.open_dialog(move || kit_dialog(state, rotation.clone()));
            Ok::<_, vault::Error>(())
        });
    };
    let consequences = [
        t!("security-rotation-new-secrets"),
        t!("security-rotation-other-devices"),
        t!("security-rotation-passkeys"),
        t!("security-rotation-lost-device"),
    ];
    // After a restore from before an earlier rotation, the user knows two "current" passwords.
    let restored = state.session.status.read().problem == Some(Problem::OldKey);
    let restored_notice =
        || view! { <p class="notice warning">{t!("security-rotation-restored")}</p> };
    view! {
        <Dialog title=t!("security-rotation-title") on_close=state.close_dialog>
            {bullet_list(consequences.map(String::from).into())}
            {restored.then(restored_notice)}
            {password::change_form(state, attempt, t!("security-continue"), prepare.into())}
        </Dialog>
    }
    .into_any()
}

fn kit_dialog(state: SecurityState, rotation: Rotation) -> AnyView {
    let (attempt, code) = (Attempt::default(), rotation.code().clone());
    let rotate = move |()| {
        let (vault, rotation) = (state.session.vault(), rotation.clone());
        attempt.run(t!("security-rotation-rotating"), async move {
            vault.rotate(&rotation).await?;
            let total = vault.status().resealing;
            state.open_dialog(move || progress_dialog(state, total));
            state.changed.notify();
            // Only the key has changed so far. Syncing seals the rows again under it.
            state.session.sync_now();
            Ok::<_, vault::Error>(())
        });
    };
    recovery::kit_dialog(state, &code, attempt, t!("security-rotation-start"), rotate.into())
}

/// `total` is how many rows were under the old key at the start.
fn progress_dialog(state: SecurityState, total: usize) -> AnyView {
    let status = state.session.status;
    let finished = Memo::new(move |_| status.read().resealing == 0);
    let fraction =
        Signal::derive(move || 1.0 - status.read().resealing as f64 / total.max(1) as f64);
    let problem = move || status.read().problem.as_ref().map(ToText::to_text);
    let working = move || {
        view! {
            <Progress label=t!("security-rotation-progress") fraction />
            {move || problem().map(|text| view! { <p class="notice warning">{text}</p> })}
            <p class="hint">{t!("security-rotation-can-close")}</p>
        }
    };
    let close = state.close_dialog;
    view! {
        <Dialog title=t!("security-rotation-done-title") on_close=close>
            <p>{t!("security-rotation-done-intro")}</p>
            <Show when=move || finished.get() fallback=working>
                <p class="notice" role="status">
                    {t!("security-rotation-finished")}
                </p>
            </Show>
            <p>{t!("security-rotation-check-passkeys")}</p>
            <div class="cluster end">
                <button class="button primary" autofocus on:click=move |_| close.run(())>
                    {t!("security-done")}
                </button>
            </div>
        </Dialog>
    }
    .into_any()
}
