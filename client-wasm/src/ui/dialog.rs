//! Dialogs and popups. Each is open for as long as it is rendered.

use leptos::{ev, html, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::{Handler, Icon, IconButton};
use crate::{browser::page, navigation::close_on_back};

/// The gap that a popup keeps to its anchor and to the window's edge, in pixels.
const GAP: f64 = 6.0;

/// Where on the screen a popup belongs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Anchor {
    left: f64,
    top: f64,
    bottom: f64,
}

impl Anchor {
    /// At an element.
    pub fn at(element: &Element) -> Self {
        let rect = element.get_bounding_client_rect();
        Self { left: rect.left(), top: rect.top(), bottom: rect.bottom() }
    }

    /// At the button that was pressed.
    pub fn of(event: &ev::MouseEvent) -> Self {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let button = target.and_then(|target| target.closest("button").ok().flatten());
        button.map_or_else(|| Self::pointer(event), |button| Self::at(&button))
    }

    /// At the mouse.
    pub fn pointer(event: &ev::MouseEvent) -> Self {
        let (x, y) = (f64::from(event.client_x()), f64::from(event.client_y()));
        Self { left: x, top: y, bottom: y }
    }

    /// Below the anchor if there is room, or else above, and always within the window.
    fn position(self, popup: &HtmlElement) {
        let (room_across, room_down) = page::window_size();
        let (width, height) = (f64::from(popup.offset_width()), f64::from(popup.offset_height()));
        let fits_below = self.bottom + height + 2.0 * GAP <= room_down;
        let above = self.top - GAP - height;
        let top = if fits_below || above < GAP { self.bottom + GAP } else { above };
        let top = top.min(room_down - height - GAP);
        let left = self.left.min(room_across - width - GAP);
        for (name, pixels) in [("--left", left), ("--top", top)] {
            let _ = popup.style().set_property(name, &format!("{}px", pixels.max(GAP)));
        }
    }
}

/// A bare modal `<dialog>`. Escape, the back button and a click outside all ask it to close.
#[component]
pub fn Modal(
    class: &'static str,
    #[prop(into)] label: String,
    #[prop(into)] on_close: Handler,
    #[prop(optional)] anchor: Option<Anchor>,
    children: Children,
) -> impl IntoView {
    let node = NodeRef::<html::Dialog>::new();
    let opener = StoredValue::new_local(page::focused());
    close_on_back(on_close);
    Effect::new(move || {
        let Some(dialog) = node.get() else { return };
        let _ = dialog.show_modal();
        if let Some(anchor) = anchor {
            anchor.position(&dialog);
        }
    });
    on_cleanup(move || {
        // Closing lifts the page's inertness, without which nothing on it can take the focus.
        if let Some(dialog) = node.try_get_untracked().flatten() {
            dialog.close();
        }
        if let Some(opener) = opener.try_get_value().flatten() {
            let _ = opener.focus();
        }
    });
    // A drag that starts inside, to select text, may well end on the backdrop.
    let pressed_outside = StoredValue::new(false);
    let is_backdrop = move |event: &ev::Event| {
        event.target() == node.try_get_untracked().flatten().map(Into::into)
    };
    view! {
        <dialog
            node_ref=node
            class=class
            aria-label=label
            on:cancel=move |event: ev::Event| {
                if is_backdrop(&event) {
                    event.prevent_default();
                    on_close.run(());
                }
            }
            on:pointerdown=move |event| pressed_outside.set_value(is_backdrop(&event))
            on:click=move |event| {
                if is_backdrop(&event) && pressed_outside.get_value() {
                    on_close.run(());
                }
            }
        >
            {children()}
        </dialog>
    }
}

/// A titled dialog in the middle of the window. Give its first field `autofocus`.
#[component]
pub fn Dialog(
    #[prop(into)] title: String,
    #[prop(into)] on_close: Handler,
    #[prop(optional)] wide: bool,
    children: Children,
) -> impl IntoView {
    view! {
        <Modal class=if wide { "dialog wide" } else { "dialog" } label=title.clone() on_close>
            <div class="dialog-head">
                <h2>{title}</h2>
                <IconButton icon=Icon::CLOSE label=t!("ui-close") on_press=move |_| on_close.run(()) />
            </div>
            <div class="dialog-body stack">{children()}</div>
        </Modal>
    }
}

/// A small panel beside the control that opened it.
#[component]
pub fn Popup(
    anchor: Anchor,
    #[prop(into)] label: String,
    #[prop(into)] on_close: Handler,
    children: Children,
) -> impl IntoView {
    view! {
        <Modal class="popup" label on_close anchor>
            {children()}
        </Modal>
    }
}

/// Asks before something that cannot be undone. `action` names it on the button.
#[component]
pub fn Confirm(
    #[prop(into)] title: String,
    #[prop(into)] action: String,
    #[prop(into)] on_confirm: Handler,
    #[prop(into)] on_close: Handler,
    children: Children,
) -> impl IntoView {
    let confirm = move |_| {
        on_confirm.run(());
        on_close.run(());
    };
    view! {
        <Dialog title on_close>
            {children()}
            <div class="cluster end">
                <button class="button" autofocus on:click=move |_| on_close.run(())>
                    {t!("ui-cancel")}
                </button>
                <button class="button primary danger" on:click=confirm>
                    {action}
                </button>
            </div>
        </Dialog>
    }
}
