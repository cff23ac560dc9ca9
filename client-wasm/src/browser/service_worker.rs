//! The service worker, which caches the app's files for offline use.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./offline.js")]
extern "C" {
    #[wasm_bindgen(js_name = registerServiceWorker)]
    fn register_service_worker(on_new_release: JsValue);

    /// Caches the parts that load on first use too, once the planner's own work has had its turn.
    #[wasm_bindgen(js_name = cacheEverythingSoon)]
    pub fn cache_everything_soon();

    /// Whether a reload would work with no network.
    #[wasm_bindgen(js_name = canLoadOffline)]
    pub fn can_load_offline() -> bool;

    /// Asks the browser not to erase waiting edits when its disk runs low.
    #[wasm_bindgen(js_name = askForPersistentStorage)]
    pub fn ask_for_persistent_storage();
}

/// Registers the service worker, and reports when a newer release is ready to be loaded.
pub fn register(on_new_release: impl Fn() + 'static) {
    register_service_worker(Closure::<dyn Fn()>::new(on_new_release).into_js_value());
}
