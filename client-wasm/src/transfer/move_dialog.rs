//! Taking this device's planner to another address or account, where syncing cannot.

use leptos::prelude::*;

use super::export::ExportEverything;
use crate::ui::{Dialog, Handler};

#[derive(Clone, Copy)]
pub enum Destination {
    NewAddress,
    NewAccount,
}

#[component]
pub fn CarryOver(to: Destination, on_close: Handler) -> impl IntoView {
    let (title, second) = match to {
        Destination::NewAddress => (
            "Take your edits to a new address",
            "Open the new address, and sign in with your password.",
        ),
        Destination::NewAccount => (
            "Take your planner to a new account",
            "Create the account in a private window, or sign in there if you have made it already. You may need a new invite.",
        ),
    };
    view! {
        <Dialog title on_close>
            <ol class="stack carry-steps">
                <li>"Export this device's planner. The file also holds the edits that are waiting."</li>
                <li>{second}</li>
                <li>"There, import the file under Settings, Import and export."</li>
                <li>"Once you see that all is there, sign out here."</li>
            </ol>
            <ExportEverything />
        </Dialog>
    }
}
