//! DOM helpers: queries, focus, clipboard and downloads, and listeners that end with their view.

use std::time::Duration;

use futures_util::FutureExt;
use js_sys::{Array, Function, Promise, Reflect, Uint8Array};
use leptos::{
    ev::{EventDescriptor, KeyboardEvent, keydown},
    prelude::*,
    task::spawn_local,
};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Element, HtmlAnchorElement, HtmlElement, Url};

use super::timer;

/// The same bound as in the stylesheets.
const PHONE_QUERY: &str = "(max-width: 47.99rem)";

/// The public URL, ending in a slash.
pub fn base_url() -> String {
    document().base_uri().ok().flatten().unwrap_or_default()
}

pub fn focused() -> Option<HtmlElement> {
    document().active_element()?.dyn_into().ok()
}

pub fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

/// Focuses the first match, once the views have caught up with the signals.
pub fn focus_soon(selector: impl Into<String>) {
    let selector = selector.into();
    // Not a `Timer`: the view that asks is often the one that is closing.
    let frame = timer::next_frame();
    spawn_local(async move {
        frame.await;
        if let Some(element) = find(&selector) {
            let _ = element.focus();
        }
    });
}

pub fn all_in(parent: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(nodes) = parent.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.get(index)?.dyn_into().ok()).collect()
}

/// The event's target, or its nearest ancestor, that matches.
pub fn closest(event: &web_sys::Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn window_size() -> (f64, f64) {
    let pixels = |size: Result<JsValue, _>| size.ok().and_then(|size| size.as_f64()).unwrap_or(0.0);
    (pixels(window().inner_width()), pixels(window().inner_height()))
}

/// Whether the one-column layout is in force.
pub fn is_phone() -> bool {
    window().match_media(PHONE_QUERY).ok().flatten().is_some_and(|query| query.matches())
}

/// Listens on the window for as long as the current view lives.
pub fn listen<E>(event: E, handler: impl Fn(E::EventType) + 'static)
where
    E: EventDescriptor + 'static,
    E::EventType: JsCast,
{
    let listener = window_event_listener(event, handler);
    on_cleanup(move || listener.remove());
}

/// As [`listen`], for keys. Autofill sends `keydown` events that have no key.
pub fn listen_for_keys(handler: impl Fn(KeyboardEvent) + 'static) {
    listen(keydown, move |event| {
        if event.has_type::<KeyboardEvent>() {
            handler(event);
        }
    });
}

/// As [`listen`], but before any view's handler, and also for events that do not bubble.
pub fn listen_first(name: &'static str, handler: impl Fn(&web_sys::Event) + 'static) {
    let listener = Closure::<dyn Fn(web_sys::Event)>::new(move |event| handler(&event));
    let listener: Function = listener.into_js_value().unchecked_into();
    let _ = window().add_event_listener_with_callback_and_bool(name, &listener, true);
    // A cleanup must be `Send`, which no JavaScript value is.
    let listener = StoredValue::new_local(listener);
    on_cleanup(move || {
        listener.try_with_value(|listener| {
            let _ = window().remove_event_listener_with_callback_and_bool(name, listener, true);
        });
    });
}

/// Listens on the window from now, and not only from when the result is awaited.
pub fn next_event(name: &'static str) -> impl Future<Output = ()> {
    let promise = Promise::new(&mut |resolve, _| {
        let _ = window().add_event_listener_with_callback(name, &resolve);
    });
    JsFuture::from(promise).map(drop)
}

/// Whether a `pagehide` or `pageshow` is a move into or out of the back/forward cache.
pub fn is_cached(event: &web_sys::Event) -> bool {
    Reflect::get(event, &"persisted".into()).is_ok_and(|persisted| persisted.is_truthy())
}

/// Whether the text reached the clipboard.
pub async fn copy(text: &str) -> bool {
    JsFuture::from(window().navigator().clipboard().write_text(text)).await.is_ok()
}

/// Hands the user a file that was made in the browser.
pub fn download(name: &str, media_type: &str, content: &Uint8Array) -> Result<(), &'static str> {
    let save = || {
        let options = BlobPropertyBag::new();
        options.set_type(media_type);
        let blob = Blob::new_with_u8_array_sequence_and_options(&Array::of1(content), &options)?;
        let url = Url::create_object_url_with_blob(&blob)?;
        let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
        link.set_href(&url);
        link.set_download(name);
        link.click();
        // Safari reads the address only after the user has agreed to the download.
        // Not a `Timer`: the file must be freed even if its view has ended.
        spawn_local(async move {
            timer::sleep(Duration::from_secs(120)).await;
            let _ = Url::revoke_object_url(&url);
        });
        Ok::<(), JsValue>(())
    };
    save().map_err(|_| t!("browser-download-failed"))
}

pub fn reload() {
    let _ = location().reload();
}

/// Takes away what the page shows while the app loads.
pub fn remove_splash() {
    if let Some(splash) = find("#splash") {
        splash.remove();
    }
}

/// Whether keys pressed now are text for a field.
pub fn is_typing(event: &web_sys::Event) -> bool {
    closest(event, "textarea, select, input:not([type=checkbox], [type=radio])").is_some()
}

/// Scrolls the first match into view, by as little as that takes.
pub fn reveal(selector: &str) {
    if let Some(element) = find(selector) {
        let options = web_sys::ScrollIntoViewOptions::new();
        options.set_block(web_sys::ScrollLogicalPosition::Nearest);
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

/// The size of a `rem`, which follows the user's choice of text size.
pub fn rem() -> f64 {
    let size = || {
        let style = window().get_computed_style(&document().document_element()?).ok()??;
        style.get_property_value("font-size").ok()?.strip_suffix("px")?.parse().ok()
    };
    size().unwrap_or(16.0)
}
