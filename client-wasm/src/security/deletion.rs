//! Deleting the account, and the receipt for it.

use leptos::{prelude::*, task::spawn_local};
use protocol::account::Receipt;

use super::{
    password_prompt::PasswordPrompt,
    state::SecurityState,
    widgets::{self, bullet_list, button, danger_button, setting_row},
};
use crate::{
    browser::page,
    navigation::{Route, SettingsPage},
    session::{lock_device, return_to_sign_in},
    text::ToText,
    ui::{Dialog, Handler},
};

pub fn section(state: SecurityState) -> AnyView {
    let open = move || state.open_dialog(move || delete_dialog(state));
    let buttons = vec![danger_button(t!("security-delete-button"), open)];
    let row = setting_row(t!("security-delete-title"), None, t!("security-delete-about"), buttons);
    widgets::section(t!("security-delete-heading"), row)
}

fn delete_dialog(state: SecurityState) -> AnyView {
    let export_notice = view! {
        <div class="notice warning">
            <p>{t!("security-delete-export-advice")}</p>
            <a class="button" href=Route::Settings(SettingsPage::Transfer).href()>
                {t!("security-delete-export")}
            </a>
        </div>
    };
    let prompt = PasswordPrompt {
        title: t!("security-delete-title"),
        text: t!("security-delete-intro").into(),
        action: t!("security-delete-submit"),
        danger: true,
    };
    let email = state.email();
    prompt.with_fields(state, export_notice.into_any(), async move |vault, proof| {
        // An error with the vault closed means that the account is gone, but not yet erased.
        let receipt = match vault.delete_account(&proof).await {
            Err(error) if !vault.is_closed() => return Err(error.into()),
            receipt => receipt,
        };
        // The other tabs close at once. This one leaves when its receipt has been read.
        lock_device().await;
        let email = email.clone();
        state.open_dialog(move || match &receipt {
            Ok(receipt) => receipt_dialog(state, &email, receipt),
            Err(error) => no_receipt_dialog(error.to_text()),
        });
        Ok(())
    })
}

fn no_receipt_dialog(reason: String) -> AnyView {
    let leave = Handler::new(|()| spawn_local(return_to_sign_in()));
    view! {
        <Dialog title=t!("security-deleted-title") on_close=leave>
            <p class="notice warning" role="alert">
                {reason}
            </p>
            <div class="cluster end">
                <button class="button primary" on:click=move |_| leave.run(())>
                    {t!("security-done")}
                </button>
            </div>
        </Dialog>
    }
    .into_any()
}

fn receipt_dialog(state: SecurityState, email: &str, receipt: &Receipt) -> AnyView {
    let deleted_at = jiff::Timestamp::from_second(receipt.deleted_at).unwrap_or_default();
    let (date, time) = (deleted_at.strftime("%F"), deleted_at.strftime("%R"));
    let heading = t!("security-receipt-heading", email, server = page::base_url(), date, time);
    let erased = [
        t!("security-receipt-rows", count = receipt.rows),
        t!("security-receipt-activities", count = receipt.activities),
        t!("security-receipt-devices", count = receipt.devices),
        t!("security-receipt-passkeys", count = receipt.passkeys),
        t!("security-receipt-log", count = receipt.log_entries),
    ];
    // A server of another release may promise something else, which is shown in its own words.
    let backups = match receipt.remains.as_str() {
        Receipt::REMAINS => t!("security-receipt-backups"),
        other => other,
    };
    let remains = t!("security-receipt-remains", backups);
    let text = format!("{heading}\n\n{}\n\n{remains}\n", erased.join("\n"));
    let download = button(t!("security-receipt-download"), move || {
        let name = format!("{}.txt", t!("security-receipt-file-name"));
        let saved = page::download(&name, "text/plain;charset=utf-8", &text.as_bytes().into());
        if let Err(problem) = saved {
            state.session.toasts.say(problem);
        }
    });
    let leave = Handler::new(|()| spawn_local(return_to_sign_in()));
    view! {
        <Dialog title=t!("security-deleted-title") on_close=leave>
            <p>{heading}</p>
            {bullet_list(erased.into())}
            <p class="hint">{remains}</p>
            <div class="cluster end">
                {download}
                <button class="button primary" on:click=move |_| leave.run(())>
                    {t!("security-done")}
                </button>
            </div>
        </Dialog>
    }
    .into_any()
}
