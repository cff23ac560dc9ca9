//! The Export section, and the export buttons that some dialogs show.

use leptos::prelude::*;
use planner::transfer::Export;
use shared_crypto::Password;

use super::{controls::BackupUsername, download::download};
use crate::{
    account::NewPassword,
    session::session,
    ui::{Attempt, Dialog, Form, Glyph, Icon, PasswordField},
};

#[component]
pub fn ExportSection() -> impl IntoView {
    let session = session();
    let (attempt, asks_passphrase) = (Attempt::default(), RwSignal::new(false));
    // Without a `kind`, the row is that of the encrypted backup.
    let line = move |name: &'static str, hint: &'static str, kind: Option<Export>| {
        let start = move |_| match kind {
            Some(kind) => {
                attempt.run(t!("transfer-exporting"), download(session.vault(), kind, None))
            }
            None => asks_passphrase.set(true),
        };
        view! {
            <div class="setting">
                <div>
                    <p>{name}</p>
                    <p class="hint">{hint}</p>
                </div>
                <button class="button" aria-label=t!("transfer-export-label", format = name) on:click=start>
                    <Glyph icon=Icon::DOWNLOAD />
                    {t!("transfer-export")}
                </button>
            </div>
        }
    };
    view! {
        <section class="section">
            <h2>{t!("transfer-export-heading")}</h2>
            {line(
                t!("transfer-export-backup"),
                t!("transfer-export-backup-hint"),
                None,
            )}
            {line(t!("transfer-export-json"), t!("transfer-export-json-hint"), Some(Export::Json))}
            {line(t!("transfer-export-ics"), t!("transfer-export-ics-hint"), Some(Export::Ics))}
            {line(t!("transfer-export-csv"), t!("transfer-export-csv-hint"), Some(Export::Csv))}
            <p class="hint">
                {t!("transfer-export-hint")}
            </p>
            {attempt.view()}
        </section>
        <Show when=move || asks_passphrase.get()>
            <PassphraseDialog is_open=asks_passphrase />
        </Show>
    }
}

/// The two exports that hold everything, for a dialog in which the device's copy is at stake.
#[component]
pub fn ExportEverything() -> impl IntoView {
    let session = session();
    let (attempt, asks_passphrase) = (Attempt::default(), RwSignal::new(false));
    let plain = move |_| {
        attempt.run(t!("transfer-exporting"), download(session.vault(), Export::Json, None))
    };
    view! {
        <div class="cluster">
            <button class="button" on:click=move |_| asks_passphrase.set(true)>
                <Glyph icon=Icon::DOWNLOAD />
                {t!("transfer-export-encrypted")}
            </button>
            <button class="button" on:click=plain>
                <Glyph icon=Icon::DOWNLOAD />
                {t!("transfer-export-as-json")}
            </button>
        </div>
        <p class="hint">{t!("transfer-export-as-json-hint")}</p>
        {attempt.view()}
        <Show when=move || asks_passphrase.get()>
            <PassphraseDialog is_open=asks_passphrase />
        </Show>
    }
}

#[component]
fn PassphraseDialog(is_open: RwSignal<bool>) -> impl IntoView {
    let (session, attempt) = (session(), Attempt::default());
    let (typed, again) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let known = Signal::derive(move || session.account.read().email.clone());
    let submit = move |()| {
        let (passphrase, vault) = (Password::new(&typed.get_untracked()), session.vault());
        if !passphrase.is_long_enough() {
            return attempt.refuse(t!("transfer-passphrase-short", count = Password::MIN_CHARS));
        }
        if typed.get_untracked() != again.get_untracked() {
            return attempt.refuse(t!("transfer-passphrases-differ"));
        }
        attempt.run(t!("transfer-encrypting"), async move {
            download(vault, Export::Json, Some(passphrase))
                .await
                .map(|()| _ = is_open.try_set(false))
        });
    };
    view! {
        <Dialog title=t!("transfer-export-backup") on_close=move |()| is_open.set(false)>
            <Form attempt action=t!("transfer-export") on_submit=submit>
                <p>
                    {t!("transfer-passphrase-hint")}
                </p>
                <BackupUsername />
                <NewPassword label=t!("transfer-passphrase") value=typed known autofocus=true />
                <PasswordField label=t!("transfer-passphrase-again") value=again autocomplete="new-password" />
            </Form>
        </Dialog>
    }
}
