//! The sync status: Saved, Syncing, Offline, Not synced or Not stored.

use leptos::prelude::*;
use vault::Summary;

use crate::{
    browser::network,
    session::session,
    ui::{Glyph, Icon},
};

#[component]
pub fn SyncStatus() -> impl IntoView {
    let session = session();
    let state = Memo::new(move |_| {
        let status = session.status.read();
        let refused = session.refused_texts.read().len();
        let count = status.waiting + refused;
        let not_synced = || t!("status-not-synced", count);
        match status.summary() {
            Summary::Saved if refused > 0 => (Icon::ALERT, not_synced()),
            // Something in front of the server answers, so waiting for the network will not help.
            Summary::Offline if network::interception().is_some() => (Icon::ALERT, not_synced()),
            Summary::Saved => (Icon::CHECK, t!("status-saved").to_owned()),
            Summary::Syncing => (Icon::REPEAT, t!("status-syncing").to_owned()),
            Summary::Offline => (Icon::CLOUD_OFF, t!("status-offline", count)),
            Summary::NotSynced => (Icon::ALERT, not_synced()),
            Summary::NotSaved => (Icon::ALERT, t!("status-not-stored").to_owned()),
        }
    });
    let icon = Memo::new(move |_| state.read().0);
    // Announcing Syncing and Saved after every edit would drown out all else.
    let live =
        move || if matches!(icon.get(), Icon::CHECK | Icon::REPEAT) { "off" } else { "polite" };
    view! {
        <span
            class="sync"
            class:trouble=move || icon.get() == Icon::ALERT
            role="status"
            aria-live=live
        >
            {move || view! { <Glyph icon=icon.get() /> }}
            {move || state.read().1.clone()}
        </span>
    }
}
