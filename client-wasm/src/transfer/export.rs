//! The export's section.

use leptos::prelude::*;
use planner::transfer::Export;
use shared_crypto::Password;
use vault::Vault;

use super::{BACKUP_USER, desk::save_export};
use crate::{
    account::NewPassword,
    session::session,
    ui::{Attempt, Dialog, Form, Glyph, Icon, PasswordField, Username},
};

async fn download(vault: Vault, kind: Export) -> Result<(), String> {
    warn_of_parts(save_export(vault, kind, None).await?)
}

async fn download_sealed(vault: Vault, passphrase: Password) -> Result<(), String> {
    warn_of_parts(save_export(vault, Export::Json, Some(&passphrase)).await?)
}

/// A browser may hold back every download but the first, so this must not pass unseen.
fn warn_of_parts(files: usize) -> Result<(), String> {
    if files == 1 {
        return Ok(());
    }
    Err(format!("Saved as {files} files. Check that you have them all, and import each."))
}

#[component]
pub fn Exports() -> impl IntoView {
    let session = session();
    let (attempt, is_sealing) = (Attempt::default(), RwSignal::new(false));
    let line = move |name: &'static str, about: &'static str, kind: Option<Export>| {
        let start = move |_| match kind {
            Some(kind) => attempt.run("Exporting…", download(session.vault(), kind)),
            None => is_sealing.set(true),
        };
        view! {
            <div class="setting">
                <div>
                    <p>{name}</p>
                    <p class="hint">{about}</p>
                </div>
                <button class="button" aria-label=format!("Export: {name}") on:click=start>
                    <Glyph icon=Icon::DOWNLOAD />
                    "Export"
                </button>
            </div>
        }
    };
    view! {
        <section class="section">
            <h2>"Export"</h2>
            {line(
                "Encrypted backup",
                "Everything, under a passphrase. Any Hushday can import it.",
                None,
            )}
            {line("JSON", "Everything, for Hushday or your own scripts.", Some(Export::Json))}
            {line("iCalendar", "Events and tasks, for another calendar.", Some(Export::Ics))}
            {line("CSV", "One row for each item, for a spreadsheet.", Some(Export::Csv))}
            <p class="hint">
                "Only the backup is encrypted. Anyone who gets one of the other files can read it."
            </p>
            {attempt.view()}
        </section>
        <Show when=move || is_sealing.get()>
            <SealDialog is_open=is_sealing />
        </Show>
    }
}

/// The two exports that hold everything, for a dialog in which the device's copy is at stake.
#[component]
pub fn ExportEverything() -> impl IntoView {
    let session = session();
    let (attempt, is_sealing) = (Attempt::default(), RwSignal::new(false));
    let plain = move |_| attempt.run("Exporting…", download(session.vault(), Export::Json));
    view! {
        <div class="cluster">
            <button class="button" on:click=move |_| is_sealing.set(true)>
                <Glyph icon=Icon::DOWNLOAD />
                "Export encrypted"
            </button>
            <button class="button" on:click=plain>
                <Glyph icon=Icon::DOWNLOAD />
                "Export as JSON"
            </button>
        </div>
        <p class="hint">"Anyone who gets the JSON file can read it."</p>
        {attempt.view()}
        <Show when=move || is_sealing.get()>
            <SealDialog is_open=is_sealing />
        </Show>
    }
}

#[component]
fn SealDialog(is_open: RwSignal<bool>) -> impl IntoView {
    let (session, attempt) = (session(), Attempt::default());
    let (typed, again) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let known = Signal::derive(move || session.account.read().email.clone());
    let submit = move |()| {
        let (passphrase, vault) = (Password::new(&typed.get_untracked()), session.vault());
        if !passphrase.is_long_enough() {
            return attempt.refuse("A passphrase needs at least 12 characters.");
        }
        if typed.get_untracked() != again.get_untracked() {
            return attempt.refuse("The two passphrases differ. Check them, and try again.");
        }
        attempt.run("Encrypting…", async move {
            download_sealed(vault, passphrase).await.map(|()| _ = is_open.try_set(false))
        });
    };
    view! {
        <Dialog title="Encrypted backup" on_close=move |()| is_open.set(false)>
            <Form attempt action="Export" on_submit=submit>
                <p>
                    "Only this passphrase opens the file. Your password and recovery code do not."
                </p>
                <Username email=BACKUP_USER.into() />
                <NewPassword label="Passphrase" value=typed known autofocus=true />
                <PasswordField label="Passphrase again" value=again autocomplete="new-password" />
            </Form>
        </Dialog>
    }
}
