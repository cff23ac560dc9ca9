//! The authenticator app and its backup codes.

use leptos::{prelude::*, task::spawn_local};
use protocol::account::TotpSetup;
use vault::Proof;

use super::{
    Page,
    parts::{self, Ask, button, setting},
};
use crate::{
    browser::page::{base_url, copy, download},
    ui::{Attempt, Dialog, Form, Handler, QrCode, TextField, counted},
};

const FEW_CODES: u32 = 3;

pub fn section(page: Page) -> AnyView {
    let codes_left = Memo::new(move |_| {
        page.overview
            .read()
            .as_ref()
            .filter(|account| account.totp)
            .map(|account| account.backup_codes_left)
    });
    let content = move || {
        let Some(left) = codes_left.get() else {
            let about = "Ask for a six-digit code as well, when signing in with the password or \
                         recovery code.";
            return setting(
                "Authenticator app",
                None,
                about,
                vec![button("Set up", move || start(page))],
            );
        };
        let app = vec![
            button("Use another app", move || start(page)),
            button("Turn off", move || turn_off(page)),
        ];
        let renew = vec![button("Make new backup codes", move || renew(page))];
        let count = format!(
            "{} left. Each works once, in place of the app.",
            counted(left as usize, "code")
        );
        let warning = view! {
            <p class="notice warning" role="status">
                "Your backup codes are running out. Make new ones, so that losing your phone "
                "does not lock you out."
            </p>
        };
        view! {
            {setting("Authenticator app", Some("On"), "Signing in asks for its code.", app)}
            {setting("Backup codes", None, &count, renew)}
            {(left <= FEW_CODES).then_some(warning)}
        }
        .into_any()
    };
    parts::section("Two-step sign-in", content)
}

fn start(page: Page) {
    let text = "Have your authenticator app at hand. Nothing changes until you have entered a \
                code from it."
        .into();
    Ask { title: "Set up an authenticator app", text, action: "Continue", danger: false }.open(
        page,
        async move |vault, proof| {
            let setup = vault.start_totp(&proof).await?;
            page.open(move || confirm(page, proof.clone(), setup.clone()));
            Ok(())
        },
    );
}

fn confirm(page: Page, proof: Proof, TotpSetup { secret, uri }: TotpSetup) -> AnyView {
    let (code, attempt) = (RwSignal::<String>::default(), Attempt::default());
    let submit = Handler::new(move |()| {
        let (vault, proof, code) = (page.session.vault(), proof.clone(), code.get_untracked());
        attempt.run("Checking the code…", async move {
            vault.confirm_totp(&proof, &code).await.map(|codes| show_codes(page, codes))
        });
    });
    let groups: Vec<_> = secret.as_bytes().chunks(4).map(String::from_utf8_lossy).collect();
    let secret = groups.join(" ");
    view! {
        <Dialog title="Scan this with your app" on_close=page.close>
            <div class="totp-setup">
                <QrCode text=uri label="The setup key as a QR code" />
                <p class="hint">"Or type this setup key into it:"</p>
                <code class="totp-secret">{secret}</code>
            </div>
            <Form attempt action="Turn on" on_submit=submit>
                <TextField
                    label="Code"
                    value=code
                    autocomplete="one-time-code"
                    class="code-input"
                    hint="The six digits that the app now shows."
                    autofocus=true
                />
            </Form>
        </Dialog>
    }
    .into_any()
}

fn turn_off(page: Page) {
    let text = "Your password alone will sign in again, and your backup codes stop working.".into();
    Ask { title: "Turn off two-step sign-in", text, action: "Turn off", danger: true }.open(
        page,
        async move |vault, proof| {
            vault.remove_totp(&proof).await?;
            page.done("Two-step sign-in is off.");
            Ok(())
        },
    );
}

fn renew(page: Page) {
    let text = "You get ten new codes, and the old ones stop working.".into();
    Ask { title: "Make new backup codes", text, action: "Continue", danger: false }.open(
        page,
        async move |vault, proof| {
            show_codes(page, vault.renew_backup_codes(&proof).await?);
            Ok(())
        },
    );
}

fn show_codes(page: Page, codes: Vec<String>) {
    page.changed.notify();
    page.open(move || backup_codes(page, codes.clone()));
}

fn backup_codes(page: Page, codes: Vec<String>) -> AnyView {
    let heading = format!("Hushday backup codes for {} at {}", page.email(), base_url());
    let text = StoredValue::new(format!("{heading}\n\n{}\n", codes.join("\n")));
    let outcome = RwSignal::new("");
    let copy = button("Copy", move || {
        let text = text.get_value();
        spawn_local(async move {
            outcome.try_set(if copy(&text).await {
                "Copied."
            } else {
                "This browser would not copy. Download them."
            });
        });
    });
    let save = button("Download", move || {
        let saved = download(
            "Hushday backup codes.txt",
            "text/plain",
            &text.read_value().as_bytes().into(),
        );
        outcome.set(saved.err().unwrap_or_default());
    });
    view! {
        <Dialog title="Save your backup codes" on_close=page.close>
            <p>
                "Each signs you in once, in place of a code from the app. Keep them with your "
                "recovery kit, which needs one too if your phone is gone. "
                "They cannot be shown again."
            </p>
            <ul class="plain-list backup-codes">
                {codes.into_iter().map(|code| view! { <li>{code}</li> }).collect_view()}
            </ul>
            <div class="cluster">
                {copy}{save}<p class="hint" role="status">
                    {outcome}
                </p>
            </div>
            <button class="button primary large" on:click=move |_| page.close.run(())>
                "I have saved them"
            </button>
        </Dialog>
    }
    .into_any()
}
