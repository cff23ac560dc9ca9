//! The second factor: an authenticator app (TOTP) and its backup codes.

use leptos::{prelude::*, task::spawn_local};
use protocol::account::TotpSetup;
use vault::Proof;

use super::{
    password_prompt::PasswordPrompt,
    state::SecurityState,
    widgets::{self, button, setting_row},
};
use crate::{
    browser::page,
    ui::{Attempt, Dialog, Form, Handler, QrCode, TextField},
};

/// With this many backup codes or fewer, the page warns.
const FEW_CODES: u32 = 3;

pub fn section(state: SecurityState) -> AnyView {
    // `None` while the second factor is off.
    let codes_left = Memo::new(move |_| {
        let overview = state.overview.read();
        overview.as_ref().filter(|account| account.totp).map(|account| account.backup_codes_left)
    });
    let content = move || match codes_left.get() {
        Some(count) => rows_when_on(state, count),
        None => {
            let buttons = vec![button(t!("security-totp-set-up"), move || start_setup(state))];
            setting_row(t!("security-totp-name"), None, t!("security-totp-about-off"), buttons)
        }
    };
    widgets::section(t!("security-totp-heading"), content)
}

fn rows_when_on(state: SecurityState, codes_left: u32) -> AnyView {
    let app = setting_row(
        t!("security-totp-name"),
        Some(t!("security-totp-on")),
        t!("security-totp-about-on"),
        vec![
            button(t!("security-totp-use-another"), move || start_setup(state)),
            button(t!("security-totp-turn-off"), move || turn_off(state)),
        ],
    );
    let codes = setting_row(
        t!("security-codes-name"),
        None,
        &t!("security-codes-left", count = codes_left),
        vec![button(t!("security-codes-renew"), move || renew_codes(state))],
    );
    let warning = view! {
        <p class="notice warning" role="status">
            {t!("security-codes-running-out")}
        </p>
    };
    (app, codes, (codes_left <= FEW_CODES).then_some(warning)).into_any()
}

fn start_setup(state: SecurityState) {
    let prompt = PasswordPrompt {
        title: t!("security-totp-set-up-title"),
        text: t!("security-totp-set-up-intro").into(),
        action: t!("security-continue"),
        danger: false,
    };
    prompt.open(state, async move |vault, proof| {
        let setup = vault.start_totp(&proof).await?;
        // The proof goes along, so that confirming does not ask for the password a second time.
        state.open_dialog(move || setup_dialog(state, proof.clone(), setup.clone()));
        Ok(())
    });
}

fn setup_dialog(state: SecurityState, proof: Proof, setup: TotpSetup) -> AnyView {
    let (code, attempt) = (RwSignal::<String>::default(), Attempt::default());
    let submit = Handler::new(move |()| {
        let (vault, proof, code) = (state.session.vault(), proof.clone(), code.get_untracked());
        attempt.run(t!("security-totp-checking"), async move {
            vault.confirm_totp(&proof, &code).await.map(|codes| show_codes(state, codes))
        });
    });
    let TotpSetup { secret, uri } = setup;
    let groups: Vec<_> = secret.as_bytes().chunks(4).map(String::from_utf8_lossy).collect();
    let secret = groups.join(" ");
    view! {
        <Dialog title=t!("security-totp-scan-title") on_close=state.close_dialog>
            <div class="totp-setup">
                <QrCode text=uri label=t!("security-totp-qr") />
                <p class="hint">{t!("security-totp-type-key")}</p>
                <code class="totp-secret">{secret}</code>
            </div>
            <Form attempt action=t!("security-totp-turn-on") on_submit=submit>
                <TextField
                    label=t!("account-second-factor-code")
                    value=code
                    autocomplete="one-time-code"
                    class="code-input"
                    hint=t!("security-totp-code-hint")
                    autofocus=true
                />
            </Form>
        </Dialog>
    }
    .into_any()
}

fn turn_off(state: SecurityState) {
    let prompt = PasswordPrompt {
        title: t!("security-totp-turn-off-title"),
        text: t!("security-totp-turn-off-intro").into(),
        action: t!("security-totp-turn-off"),
        danger: true,
    };
    prompt.open(state, async move |vault, proof| {
        vault.remove_totp(&proof).await?;
        state.finish(t!("security-totp-turned-off"));
        Ok(())
    });
}

fn renew_codes(state: SecurityState) {
    let prompt = PasswordPrompt {
        title: t!("security-codes-renew"),
        text: t!("security-codes-renew-intro").into(),
        action: t!("security-continue"),
        danger: false,
    };
    prompt.open(state, async move |vault, proof| {
        show_codes(state, vault.renew_backup_codes(&proof).await?);
        Ok(())
    });
}

fn show_codes(state: SecurityState, codes: Vec<String>) {
    state.changed.notify();
    state.open_dialog(move || codes_dialog(state, codes.clone()));
}

/// The only sight of the backup codes: the server keeps nothing but their hashes.
fn codes_dialog(state: SecurityState, codes: Vec<String>) -> AnyView {
    let heading =
        t!("security-codes-file-heading", email = state.email(), server = page::base_url());
    let text = StoredValue::new(format!("{heading}\n\n{}\n", codes.join("\n")));
    let outcome = RwSignal::new("");
    let copy = button(t!("security-codes-copy"), move || {
        let text = text.get_value();
        spawn_local(async move {
            outcome.try_set(if page::copy(&text).await {
                t!("security-codes-copied")
            } else {
                t!("security-codes-not-copied")
            });
        });
    });
    let download = button(t!("security-codes-download"), move || {
        let name = format!("{}.txt", t!("security-codes-file-name"));
        let saved = page::download(&name, "text/plain", &text.read_value().as_bytes().into());
        outcome.set(saved.err().unwrap_or_default());
    });
    view! {
        <Dialog title=t!("security-codes-save-title") on_close=state.close_dialog>
            <p>{t!("security-codes-save-intro")}</p>
            <ul class="plain-list backup-codes">
                {codes.into_iter().map(|code| view! { <li>{code}</li> }).collect_view()}
            </ul>
            <div class="cluster">
                {copy}
                {download}
                <p class="hint" role="status">
                    {outcome}
                </p>
            </div>
            <button class="button primary large" on:click=move |_| state.close_dialog.run(())>
                {t!("security-codes-saved")}
            </button>
        </Dialog>
    }
    .into_any()
}
