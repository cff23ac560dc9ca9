//! Testing the recovery code, and replacing it.

use leptos::prelude::*;
use shared_crypto::RecoveryCode;
use vault::{NewCode, Proof};

use super::{
    password_prompt::PasswordPrompt,
    state::SecurityState,
    widgets::{button, setting_row},
};
use crate::{
    account::KitSteps,
    ui::{Attempt, Dialog, Form, Handler, TextField},
};

pub fn row(state: SecurityState) -> AnyView {
    let open_test = move || state.open_dialog(move || test_dialog(state));
    let buttons = vec![
        button(t!("security-recovery-test"), open_test),
        button(t!("security-recovery-replace"), move || start_replacing(state)),
    ];
    setting_row(t!("account-recovery-code"), None, t!("security-recovery-about"), buttons)
}

fn test_dialog(state: SecurityState) -> AnyView {
    let (code, attempt) = (RwSignal::<String>::default(), Attempt::default());
    let submit = move |()| {
        let (vault, code) = (state.session.vault(), code.get_untracked());
        attempt.run(t!("security-recovery-testing"), async move {
            vault.test_code(&code).await.map(|()| state.finish(t!("security-recovery-works")))
        });
    };
    view! {
        <Dialog title=t!("security-recovery-test-title") on_close=state.close_dialog>
            <p>{t!("security-recovery-test-intro")}</p>
            <Form attempt action=t!("security-recovery-test-submit") on_submit=submit>
                <TextField
                    label=t!("account-recovery-code")
                    value=code
                    class="code-input"
                    hint=t!("security-recovery-test-hint")
                    autofocus=true
                />
            </Form>
        </Dialog>
    }
    .into_any()
}

fn start_replacing(state: SecurityState) {
    let prompt = PasswordPrompt {
        title: t!("security-recovery-replace-title"),
        text: t!("security-recovery-replace-intro").into(),
        action: t!("security-continue"),
        danger: false,
    };
    prompt.open(state, async move |vault, proof| {
        // The old code is replaced only once the new kit is saved, so one of them always works.
        let new = vault.prepare_code().await?;
        state.open_dialog(move || replace_dialog(state, proof.clone(), new.clone()));
        Ok(())
    });
}

fn replace_dialog(state: SecurityState, proof: Proof, new: NewCode) -> AnyView {
    let (attempt, code) = (Attempt::default(), new.code().clone());
    let replace = move |()| {
        let (vault, proof, new) = (state.session.vault(), proof.clone(), new.clone());
        attempt.run(t!("security-recovery-replacing"), async move {
            let replaced = vault.replace_code(&proof, &new).await;
            replaced.map(|()| state.finish(t!("security-recovery-replaced")))
        });
    };
    kit_dialog(state, &code, attempt, t!("security-recovery-replace-submit"), replace.into())
}

/// The dialog with the kit for a code that the server does not have yet.
pub fn kit_dialog(
    state: SecurityState,
    code: &RecoveryCode,
    attempt: Attempt,
    action: &'static str,
    on_confirm: Handler,
) -> AnyView {
    let code = code.expose_text().to_string();
    view! {
        <Dialog title=t!("security-recovery-kit-title") on_close=state.close_dialog wide=true>
            <KitSteps email=state.email() code attempt action on_confirm />
        </Dialog>
    }
    .into_any()
}
