//! The dialog that explains how to move this device's planner by an export, where it cannot sync.

use leptos::prelude::*;

use super::export::ExportEverything;
use crate::ui::{Dialog, Handler};

/// Where the planner moves to.
#[derive(Clone, Copy)]
pub enum Destination {
    NewAddress,
    NewAccount,
}

#[component]
pub fn MoveDialog(to: Destination, on_close: Handler) -> impl IntoView {
    let (title, sign_in_step) = match to {
        Destination::NewAddress => (t!("transfer-move-to-address"), t!("transfer-move-sign-in")),
        Destination::NewAccount => (t!("transfer-move-to-account"), t!("transfer-move-sign-up")),
    };
    view! {
        <Dialog title on_close>
            <ol class="stack carry-steps">
                <li>{t!("transfer-move-export")}</li>
                <li>{sign_in_step}</li>
                <li>{t!("transfer-move-import")}</li>
                <li>{t!("transfer-move-sign-out")}</li>
            </ol>
            <ExportEverything />
        </Dialog>
    }
}
