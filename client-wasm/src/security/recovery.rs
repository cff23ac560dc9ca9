//! Testing the recovery code, and replacing it.

use leptos::prelude::*;
use shared_crypto::RecoveryCode;
use vault::{NewCode, Proof};

use super::{
    Page,
    parts::{self, Ask, button},
};
use crate::{
    account::KitSteps,
    ui::{Attempt, Dialog, Form, Handler, TextField},
};

pub fn setting(page: Page) -> AnyView {
    let buttons = vec![
        button("Test my code", move || page.open(move || test(page))),
        button("Make a new code", move || replace(page)),
    ];
    parts::setting(
        "Recovery code",
        None,
        "The only way back in if you forget your password.",
        buttons,
    )
}

fn test(page: Page) -> AnyView {
    let (code, attempt) = (RwSignal::<String>::default(), Attempt::default());
    let submit = move |()| {
        let (vault, code) = (page.session.vault(), code.get_untracked());
        attempt.run("Testing the code…", async move {
            vault
                .test_code(&code)
                .await
                .map(|()| page.done("That is your recovery code, and it works."))
        });
    };
    view! {
        <Dialog title="Test your recovery code" on_close=page.close>
            <p>"Enter the code from your kit. This changes nothing."</p>
            <Form attempt action="Test" on_submit=submit>
                <TextField
                    label="Recovery code"
                    value=code
                    class="code-input"
                    hint="Case, spaces and dashes do not matter."
                    autofocus=true
                />
            </Form>
        </Dialog>
    }
    .into_any()
}

fn replace(page: Page) {
    let text =
        "You get a new recovery kit. The old code works until you have saved the new one.".into();
    Ask { title: "Make a new recovery code", text, action: "Continue", danger: false }.open(
        page,
        async move |vault, proof| {
            let new = vault.prepare_code().await?;
            page.open(move || confirm(page, proof.clone(), new.clone()));
            Ok(())
        },
    );
}

fn confirm(page: Page, proof: Proof, new: NewCode) -> AnyView {
    let (attempt, code) = (Attempt::default(), new.code().clone());
    let replace = move |()| {
        let (vault, proof, new) = (page.session.vault(), proof.clone(), new.clone());
        attempt.run("Replacing your code…", async move {
            let replaced = vault.replace_code(&proof, &new).await;
            replaced.map(|()| page.done("The new code works, and the old one no longer does."))
        });
    };
    kit(page, &code, attempt, "Replace my code", replace.into())
}

/// The kit for a code that the server does not have yet.
pub fn kit(
    page: Page,
    code: &RecoveryCode,
    attempt: Attempt,
    action: &'static str,
    on_confirm: Handler,
) -> AnyView {
    let code = code.expose_text().to_string();
    view! {
        <Dialog title="Save your new recovery kit" on_close=page.close wide=true>
            <KitSteps email=page.email() code attempt action on_confirm />
        </Dialog>
    }
    .into_any()
}
