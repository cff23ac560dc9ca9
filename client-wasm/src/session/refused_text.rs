//! Notices for typed text that did not fit into its item, until it is saved or discarded.

use leptos::{prelude::*, task::spawn_local};
use planner::{item::Slot, occurrence::Entry};
use vault::RefusedText;

use super::state::session;
use crate::browser::page;

/// Names a field among an item's refused texts. Each occurrence of a series has fields of its own.
pub fn refused_text_key(entry: Entry, field: &str) -> String {
    entry.slot.map_or_else(|| field.to_owned(), |slot| format!("{slot} {field}"))
}

fn entry_of(refused: &RefusedText) -> Entry {
    let slot = refused.place.split_once(' ').and_then(|(slot, _)| Slot::parse(slot));
    Entry { id: refused.item, slot }
}

/// Says that `refused` is not in its item. `in_pane`: that item is open, with the text in its field.
#[component]
fn RefusedTextNotice(refused: RefusedText, in_pane: bool) -> impl IntoView {
    let session = session();
    let (item, refused) = (refused.item, StoredValue::new(refused));
    let title = Memo::new(move |_| {
        session.read(|planner| Some(planner.item(item)?.title.chars().take(60).collect::<String>()))
    });
    let message = move || match title.get() {
        _ if in_pane => t!("session-refused-text-in-pane").to_owned(),
        Some(title) => t!("session-refused-text-in-item", title),
        None => t!("session-refused-text-item-deleted").to_owned(),
    };
    let copy = move |_| {
        let (place, texts) = (refused.get_value().place, session.refused_texts.get_untracked());
        // The notice is built once for its field, so `refused` lacks what was typed since.
        let latest = texts.into_iter().find(|kept| kept.item == item && kept.place == place);
        spawn_local(async move {
            let copied = page::copy(&latest.map(|kept| kept.text).unwrap_or_default()).await;
            session.toasts.say(if copied {
                t!("session-refused-text-copied")
            } else {
                t!("session-refused-text-not-copied")
            });
        });
    };
    let open = move |_| session.view.pane.open(entry_of(&refused.get_value()));
    let discard = move |_| session.vault().discard_refused_text(item, &refused.get_value().place);
    view! {
        <div class="notice warning refused-text">
            <p role="status">{message}</p>
            <Show when=move || !in_pane && title.read().is_some()>
                <button class="button" on:click=open>
                    {t!("session-refused-text-open")}
                </button>
            </Show>
            <button class="button" on:click=copy>
                {t!("session-refused-text-copy")}
            </button>
            <button class="button plain" on:click=discard>
                {t!("session-refused-text-discard")}
            </button>
        </div>
    }
}

/// The notices for the open item, or for all others.
#[component]
pub fn RefusedTexts(in_pane: bool) -> impl IntoView {
    let session = session();
    let shown = move || {
        let open = session.view.pane.entry().map(|entry| entry.id);
        // The pane closes when its item is deleted, and the notice must still show somewhere.
        let open = open.filter(|id| session.read(|planner| planner.item(*id).is_some()));
        let texts = session.refused_texts.get().into_iter();
        texts.filter(|refused| (Some(refused.item) == open) == in_pane).collect::<Vec<_>>()
    };
    view! {
        <For
            each=shown
            key=|refused| (refused.item, refused.place.clone())
            children=move |refused| view! { <RefusedTextNotice refused in_pane /> }
        />
    }
}
