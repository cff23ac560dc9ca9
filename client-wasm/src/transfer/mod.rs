//! The "Import and export" page. A worker, which loads only here, parses and writes the files.

mod columns;
mod controls;
mod download;
mod export;
mod files;
mod flow;
mod import;
mod move_dialog;
mod preview;
mod text;
mod worker;

use leptos::prelude::*;

pub use self::{
    export::ExportEverything,
    move_dialog::{Destination, MoveDialog},
};

#[component]
pub fn TransferPage() -> impl IntoView {
    view! {
        <import::ImportSection />
        <export::ExportSection />
    }
}
