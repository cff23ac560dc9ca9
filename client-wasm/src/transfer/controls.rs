//! Small controls that several steps of an import or export share.

use leptos::prelude::*;

use super::flow::ImportFlow;
use crate::ui::Username;

/// A password manager stores this with the passphrase, so it is the same in every language.
const BACKUP_USER: &str = "Hushday backup";

/// The hidden user name of a form with a passphrase. With a name of its own, a password manager
/// does not replace the account's password with the passphrase.
#[component]
pub fn BackupUsername() -> impl IntoView {
    view! { <Username email=BACKUP_USER.into() /> }
}

#[component]
pub fn CancelButton(flow: ImportFlow) -> impl IntoView {
    view! {
        <button type="button" class="button" on:click=move |_| flow.cancel()>
            {t!("transfer-cancel")}
        </button>
    }
}
