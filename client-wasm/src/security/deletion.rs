//! Deleting the account.

use leptos::{prelude::*, task::spawn_local};
use protocol::account::Receipt;

use super::{
    Page,
    parts::{self, Ask, button, danger_button, facts},
};
use crate::{
    browser::page::{base_url, download},
    navigation::{Route, SettingsPage},
    session::{leave, shut_device},
    ui::{Dialog, Handler},
};

pub fn section(page: Page) -> AnyView {
    let delete = danger_button("Delete my account", move || page.open(move || ask(page)));
    let about = "Removes your planner and all else about you from the server, for good.";
    parts::section("Leaving", parts::setting("Delete your account", None, about, vec![delete]))
}

fn ask(page: Page) -> AnyView {
    let text = "Your planner, what you have shared, your passkeys and your security log are \
                erased from the server. No one can undo this.";
    let export = view! {
        <div class="notice warning">
            <p>"Take your plans with you before you go."</p>
            <a class="button" href=Route::Settings(SettingsPage::Transfer).href()>
                "Export first"
            </a>
        </div>
    };
    let ask = Ask {
        title: "Delete your account",
        text: text.into(),
        action: "Delete for ever",
        danger: true,
    };
    let email = page.email();
    ask.with_fields(page, export.into_any(), async move |vault, proof| {
        let receipt = match vault.delete_account(&proof).await {
            Err(why) if !vault.is_closed() => return Err(why.into()),
            receipt => receipt,
        };
        shut_device().await;
        let email = email.clone();
        page.open(move || match &receipt {
            Ok(receipt) => show_receipt(page, &email, receipt),
            Err(why) => show_no_receipt(why.to_string()),
        });
        Ok(())
    })
}

fn show_no_receipt(why: String) -> AnyView {
    let leave = Handler::new(|()| spawn_local(leave()));
    view! {
        <Dialog title="Your account is deleted" on_close=leave>
            <p class="notice warning" role="alert">
                {why}
            </p>
            <div class="cluster end">
                <button class="button primary" on:click=move |_| leave.run(())>
                    "Done"
                </button>
            </div>
        </Dialog>
    }
    .into_any()
}

fn show_receipt(page: Page, email: &str, receipt: &Receipt) -> AnyView {
    let time = jiff::Timestamp::from_second(receipt.deleted_at)
        .unwrap_or_default()
        .strftime("%F at %R UTC");
    let heading =
        format!("The account {email} was deleted from {} on {time}. With it went:", base_url());
    let gone = [
        ("Encrypted items, lists and settings", receipt.rows),
        ("Shared activities", receipt.activities),
        ("Signed-in devices", receipt.devices),
        ("Passkeys", receipt.passkeys),
        ("Entries in the security log", receipt.log_entries),
    ];
    let gone = gone.map(|(what, count)| format!("{what}: {count}"));
    let remains = format!(
        "{} This browser's copy is erased. Your other devices keep theirs, encrypted, until you \
         sign out there.",
        receipt.remains
    );
    let text = format!("{heading}\n\n{}\n\n{remains}\n", gone.join("\n"));
    let save = button("Download receipt", move || {
        if let Err(why) =
            download("Hushday receipt.txt", "text/plain;charset=utf-8", &text.as_bytes().into())
        {
            page.session.toasts.say(why);
        }
    });
    let leave = Handler::new(|()| spawn_local(leave()));
    view! {
        <Dialog title="Your account is deleted" on_close=leave>
            <p>{heading}</p>
            {facts(gone.into())}
            <p class="hint">{remains}</p>
            <div class="cluster end">
                {save} <button class="button primary" on:click=move |_| leave.run(())>
                    "Done"
                </button>
            </div>
        </Dialog>
    }
    .into_any()
}
