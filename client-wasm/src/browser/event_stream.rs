//! The server's event stream, which one visible tab holds for all.

use app_core::sync::SyncEvent;
use wasm_bindgen::prelude::*;

use super::store::shared_name;

#[wasm_bindgen(raw_module = "./live.js")]
extern "C" {
    type Watcher;

    #[wasm_bindgen(js_name = watchEventStream)]
    fn watch_event_stream(lock_name: &str, report: JsValue) -> Watcher;
    #[wasm_bindgen(method)]
    fn open(this: &Watcher);
    #[wasm_bindgen(method)]
    fn stop(this: &Watcher);
}

/// Competes with the other tabs for the stream until it is dropped.
pub struct EventStream(Watcher);

impl EventStream {
    /// `on_event` is never called before this returns.
    pub fn watch(on_event: impl Fn(SyncEvent) + 'static) -> Self {
        let report = Closure::<dyn Fn(String)>::new(move |event: String| {
            on_event(match event.as_str() {
                "granted" => SyncEvent::StreamGranted,
                "revoked" => SyncEvent::StreamRevoked,
                "message" => SyncEvent::StreamMessage,
                _ => SyncEvent::StreamClosed,
            });
        });
        Self(watch_event_stream(&shared_name("events"), report.into_js_value()))
    }

    pub fn open(&self) {
        self.0.open();
    }
}

impl Drop for EventStream {
    fn drop(&mut self) {
        self.0.stop();
    }
}
