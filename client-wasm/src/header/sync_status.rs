//! The one quiet word on where the user's edits are.

use leptos::prelude::*;
use vault::Summary;

use crate::{
    browser::network,
    session::session,
    ui::{Glyph, Icon, counted},
};

#[component]
pub fn SyncStatus() -> impl IntoView {
    let session = session();
    let state = Memo::new(move |_| {
        let status = session.status.read();
        let refused = session.refused_texts.read().len();
        let with_waiting = |word: &str| match status.waiting + refused {
            0 => word.to_owned(),
            count => format!("{word}, {} waiting", counted(count, "change")),
        };
        match status.summary() {
            Summary::Saved if refused > 0 => (Icon::ALERT, with_waiting("Not synced")),
            Summary::Offline if network::interception().is_some() => {
                (Icon::ALERT, with_waiting("Not synced"))
            }
            Summary::Saved => (Icon::CHECK, "Saved".to_owned()),
            Summary::Syncing => (Icon::REPEAT, "Syncing".to_owned()),
            Summary::Offline => (Icon::CLOUD_OFF, with_waiting("Offline")),
            Summary::NotSynced => (Icon::ALERT, with_waiting("Not synced")),
            Summary::NotSaved => (Icon::ALERT, "Not stored".to_owned()),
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
