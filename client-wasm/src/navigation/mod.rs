//! The router: the address bar and the back button.
//!
//! While a sheet, menu or dialog is open, one extra entry lies on top of the browser's history, so
//! that Back closes it. The entry has the route's own address, and says nothing about what is open.

mod route;

use std::cell::{Cell, RefCell};

use leptos::{ev, prelude::*};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlAnchorElement;

pub use self::route::{Route, SettingsPage};
use crate::{browser::page, handler::Handler};

thread_local! {
    static ROUTE: ArcRwSignal<Route> = ArcRwSignal::new(route_in_address_bar());
    /// What is open, oldest first, each under a number of its own.
    static LAYERS: RefCell<Vec<(u32, Handler)>> = const { RefCell::new(Vec::new()) };
    static NEXT_LAYER: Cell<u32> = const { Cell::new(0) };
    static ON_EXTRA_ENTRY: Cell<bool> = const { Cell::new(false) };
}

fn route_at(url: &str) -> Option<Route> {
    Route::parse(url.strip_prefix(&page::base_url())?)
}

fn route_in_address_bar() -> Route {
    route_at(&location().href().unwrap_or_default()).unwrap_or(Route::Today)
}

/// The current route. Reading it subscribes.
pub fn route() -> Route {
    ROUTE.with(|route| route.get())
}

fn show(new: Route) {
    ROUTE.with(|route| {
        if route.get_untracked() != new {
            route.set(new);
        }
    });
}

fn write_history(href: Option<&str>, replace: bool) {
    let Ok(history) = window().history() else { return };
    let _ = if replace {
        history.replace_state_with_url(&JsValue::NULL, "", href)
    } else {
        history.push_state_with_url(&JsValue::NULL, "", href)
    };
}

/// Opens a route, and closes whatever was open above the last one.
pub fn go(to: Route) {
    for (_, close) in LAYERS.take().into_iter().rev() {
        close.run(());
    }
    if route_in_address_bar() != to {
        write_history(Some(&to.href()), ON_EXTRA_ENTRY.replace(false));
    }
    show(to);
}

/// Opens a route that takes the current one's place in the history.
pub fn redirect(to: Route) {
    write_history(Some(&to.href()), true);
    show(to);
}

/// Lets the back button close the current view.
pub fn close_on_back(close: Handler) {
    let layer = NEXT_LAYER.replace(NEXT_LAYER.get().wrapping_add(1));
    LAYERS.with_borrow_mut(|layers| layers.push((layer, close)));
    add_extra_entry();
    // The entry stays: taking it off is asynchronous, and would race with a link just followed.
    on_cleanup(move || LAYERS.with_borrow_mut(|layers| layers.retain(|(open, _)| *open != layer)));
}

fn add_extra_entry() {
    if !ON_EXTRA_ENTRY.replace(true) {
        write_history(None, false);
    }
}

fn on_history_move() {
    let here = route_in_address_bar();
    if !ON_EXTRA_ENTRY.replace(false) || here != untrack(route) {
        return go(here);
    }
    match LAYERS.with_borrow(|layers| (layers.last().copied(), layers.len())) {
        (Some((_, close)), open) => {
            if open > 1 {
                add_extra_entry();
            }
            close.run(());
        }
        // It was closed in another way, so this press is meant for the page.
        (None, _) => drop(window().history().and_then(|history| history.back())),
    }
}

fn on_click(event: ev::MouseEvent) {
    let modified = event.ctrl_key() || event.meta_key() || event.shift_key() || event.alt_key();
    if modified || event.default_prevented() {
        return;
    }
    let link = page::closest(&event, "a[href]:not([target], [download])");
    let link = link.and_then(|link| link.dyn_into::<HtmlAnchorElement>().ok());
    if let Some(to) = link.and_then(|link| route_at(&link.href())) {
        event.prevent_default();
        go(to);
    }
}

/// Follows links to routes, and the back button, without loading the page again.
pub fn start() {
    page::listen(ev::popstate, |_| on_history_move());
    page::listen(ev::click, on_click);
}
