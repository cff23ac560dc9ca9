//! The row in the item pane that says who sees the item, and opens the consent dialog.

use leptos::prelude::*;
use planner::{id::Id, item::Visibility};
use vault::CopyState;
use wasm_split_helpers::wasm_split;

use super::consent::ConsentDialog;
use crate::{
    session::session,
    text::ToText,
    ui::{Glyph, Handler, Icon, LoadedView, lazy_view},
};

/// An item's visibility, with a hint while its published copy is not up to date.
#[component]
pub fn VisibilityRow(id: Id) -> impl IntoView {
    let session = session();
    let dialog_open = RwSignal::new(false);
    let on_close = Handler::new(move |()| dialog_open.set(false));
    let visibility = Memo::new(move |_| {
        session.read(|planner| planner.item(id).map(|item| item.visibility)).unwrap_or_default()
    });
    let copy_hint = Memo::new(move |_| {
        // The copy's state is no signal. It changes with a sync, or with the visibility.
        session.status.track();
        visibility.track();
        let vault = session.vault();
        match vault.copy_state(id)? {
            CopyState::Published => None,
            CopyState::Waiting => Some(t!("publishing-copy-waiting").to_owned()),
            CopyState::Missing => Some(t!("publishing-copy-missing").to_owned()),
            CopyState::Refused(english) => {
                Some(vault.copy_refusal(id).map_or(english, |refusal| refusal.to_text()))
            }
        }
    });
    let label = move || match visibility.get() {
        Visibility::Private => t!("publishing-row-private"),
        Visibility::Semi => t!("publishing-row-anonymous"),
        Visibility::Public => t!("publishing-row-public"),
    };
    view! {
        <div class="detail">
            <Glyph icon=Icon::PEOPLE />
            <div class="detail-value">
                <button
                    class="detail-button"
                    class:unset=move || visibility.get() == Visibility::Private
                    on:click=move |_| dialog_open.set(true)
                >
                    {label}
                </button>
                {move || copy_hint.get().map(|text| view! { <p class="hint">{text}</p> })}
            </div>
        </div>
        <Show when=move || dialog_open.get()>
            {lazy_view(load_consent, (id, visibility.get_untracked(), on_close))}
        </Show>
    }
}

#[wasm_split(on_demand, fallible)]
fn load_consent() -> LoadedView<(Id, Visibility, Handler)> {
    Ok(|(id, initial, on_close)| view! { <ConsentDialog id initial on_close /> }.into_any())
}
