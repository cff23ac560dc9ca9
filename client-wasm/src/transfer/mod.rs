//! The "Import and export" page. The formats are read and written in a worker, which loads only here.

mod carry;
mod columns;
mod desk;
mod export;
mod flow;
mod import;
mod preview;

use leptos::prelude::*;

pub use self::{
    carry::{CarryOver, Destination},
    export::ExportEverything,
};

/// Under its own name, a password manager does not put the passphrase in the password's place.
const BACKUP_USER: &str = "Hushday backup";

#[component]
pub fn TransferPage() -> impl IntoView {
    view! {
        <import::Import />
        <export::Exports />
    }
}
