//! A list of actions beside a button.

use leptos::{ev::KeyboardEvent, html, prelude::*};

use super::{Anchor, Glyph, Handler, Icon, Popup};
use crate::browser::page;

#[derive(Clone, Copy)]
struct CloseMenu(Handler);

/// Holds [`MenuItem`]s and `<hr/>`s. The arrow keys move between them.
#[component]
pub fn Menu(
    anchor: Anchor,
    #[prop(into)] label: String,
    #[prop(into)] on_close: Handler,
    children: Children,
) -> impl IntoView {
    provide_context(CloseMenu(on_close));
    let node = NodeRef::<html::Div>::new();
    let on_key = move |event: KeyboardEvent| {
        let Some(menu) = node.get_untracked() else { return };
        let items = page::all_in(&menu, ".menu-item");
        let at = items.iter().position(|item| Some(item) == page::focused().as_ref()).unwrap_or(0);
        let last = items.len().saturating_sub(1);
        let next = match event.key().as_str() {
            "ArrowDown" if at < last => at + 1,
            "ArrowUp" if at > 0 => at - 1,
            "ArrowDown" | "Home" => 0,
            "ArrowUp" | "End" => last,
            _ => return,
        };
        event.prevent_default();
        if let Some(item) = items.get(next) {
            let _ = item.focus();
        }
    };
    let name = label.clone();
    view! {
        <Popup anchor label on_close>
            <div node_ref=node class="menu" role="menu" aria-label=name on:keydown=on_key>
                {children()}
            </div>
        </Popup>
    }
}

/// One action. Choosing it closes the menu first, so that the action can open something else.
#[component]
pub fn MenuItem(
    #[prop(optional)] icon: Option<Icon>,
    #[prop(into)] label: String,
    #[prop(optional)] danger: bool,
    #[prop(into)] on_press: Handler,
) -> impl IntoView {
    let close = use_context::<CloseMenu>();
    let press = move |_| {
        if let Some(CloseMenu(close)) = close {
            close.run(());
        }
        on_press.run(());
    };
    view! {
        <button type="button" class="menu-item" class:danger=danger role="menuitem" on:click=press>
            {icon.map(|icon| view! { <Glyph icon /> })}
            <span class="clip">{label}</span>
        </button>
    }
}
