//! The rows that the pane's sections are made of.

use leptos::prelude::*;

use crate::ui::{Anchor, Glyph, Handler, Icon, Popup};

/// A row with an icon, and a value beside it.
pub fn detail_row(icon: Icon, value: impl IntoView + 'static) -> AnyView {
    // Not generic, so that the download holds it once and not for each caller.
    fn erased(icon: Icon, value: AnyView) -> AnyView {
        view! {
            <div class="detail">
                <Glyph icon />
                <div class="detail-value">{value}</div>
            </div>
        }
        .into_any()
    }
    erased(icon, value.into_any())
}

/// A row whose button opens `panel` in a popup. `panel` gets the handler that closes it.
pub fn popup_row(
    icon: Icon,
    label: &'static str,
    placeholder: &'static str,
    value: Memo<Option<String>>,
    panel: impl Fn(Handler) -> AnyView + Copy + Send + 'static,
) -> AnyView {
    let open_at = RwSignal::new(None);
    let on_close = Handler::new(move |()| open_at.set(None));
    let popup = move |anchor| {
        view! {
            <Popup anchor label on_close>
                <div class="picking">{panel(on_close)}</div>
            </Popup>
        }
    };
    let button = view! {
        <button
            class="detail-button"
            class:unset=move || value.read().is_none()
            aria-haspopup="dialog"
            on:click=move |event| open_at.set(Some(Anchor::of(&event)))
        >
            <span class="unseen">{label}": "</span>
            {move || value.get().unwrap_or_else(|| placeholder.into())}
        </button>
        {move || open_at.get().map(popup)}
    };
    detail_row(icon, button)
}
