//! Timeouts, intervals and animation frames. `clippy.toml` forbids Leptos' own.
//!
//! A view uses a [`Timer`], which ends with it. Work that must outlive its view, such as the last
//! push before a lock, awaits [`sleep`] or [`next_frame`] in a task that owns all that it needs.

use std::time::Duration;

use futures_util::FutureExt;
use js_sys::Promise;
use leptos::{prelude::*, reactive::diagnostics::SpecialNonReactiveZone};
use wasm_bindgen::{JsValue, closure::Closure, prelude::wasm_bindgen};
use wasm_bindgen_futures::JsFuture;

// Leptos and `web-sys` keep an id as an `i32`. The ids of the browser tests' clock start at 10^12,
// so they would be cut short and cancel nothing.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setTimeout)]
    fn js_set_timeout(run: &JsValue, milliseconds: i32) -> f64;
    #[wasm_bindgen(js_name = clearTimeout)]
    fn js_clear_timeout(id: f64);
    #[wasm_bindgen(js_name = setInterval)]
    fn js_set_interval(run: &JsValue, milliseconds: i32) -> f64;
    #[wasm_bindgen(js_name = clearInterval)]
    fn js_clear_interval(id: f64);
    #[wasm_bindgen(js_name = requestAnimationFrame)]
    fn js_request_frame(run: &JsValue) -> f64;
    #[wasm_bindgen(js_name = cancelAnimationFrame)]
    fn js_cancel_frame(id: f64);
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn performance_now() -> f64;
}

/// The device's clock, in milliseconds since 1970. It counts sleep, and can be set back.
pub fn now_ms() -> u64 {
    js_sys::Date::now() as u64
}

/// The time since the page loaded, which is never set back.
pub fn monotonic_now() -> Duration {
    // Whole milliseconds, as a timeout takes them. A fraction would be cut off, and wake it early.
    Duration::from_millis(performance_now() as u64)
}

/// A callback that the browser has yet to run. Dropping it cancels it.
enum Scheduled {
    Timeout(f64),
    Interval(f64),
    Frame(f64),
}

impl Scheduled {
    fn timeout(delay: Duration, run: Box<dyn FnOnce()>) -> Self {
        Self::Timeout(js_set_timeout(&callback(run), milliseconds(delay)))
    }

    fn interval(interval: Duration, run: Box<dyn Fn()>) -> Self {
        let run = Closure::<dyn Fn()>::new(move || outside_views(&run)).into_js_value();
        Self::Interval(js_set_interval(&run, milliseconds(interval)))
    }

    fn frame(run: Box<dyn FnOnce()>) -> Self {
        Self::Frame(js_request_frame(&callback(run)))
    }
}

/// A browser treats a delay that does not fit an `i32` as no delay.
fn milliseconds(duration: Duration) -> i32 {
    duration.as_millis().try_into().unwrap_or(i32::MAX)
}

fn callback(run: Box<dyn FnOnce()>) -> JsValue {
    let mut run = Some(run);
    // `into_js_value` leaves it to the garbage collector, which also frees a cancelled one.
    Closure::<dyn FnMut()>::new(move || run.take().into_iter().for_each(outside_views))
        .into_js_value()
}

/// Keeps a debug build from warning that `run` reads signals and subscribes to none.
fn outside_views(run: impl FnOnce()) {
    let _zone = SpecialNonReactiveZone::enter();
    run();
}

impl Drop for Scheduled {
    fn drop(&mut self) {
        match self {
            Self::Timeout(id) => js_clear_timeout(*id),
            Self::Interval(id) => js_clear_interval(*id),
            Self::Frame(id) => js_cancel_frame(*id),
        }
    }
}

/// Holds at most one pending callback, which a new one replaces. It belongs to the view that made
/// it: when that view ends, the callback is cancelled and no new one starts.
///
/// Make it once, while the view is built. A task has no view to give it to.
#[derive(Clone, Copy)]
pub struct Timer(StoredValue<Option<Scheduled>, LocalStorage>);

impl Timer {
    pub fn new() -> Self {
        Self(StoredValue::new_local(None))
    }

    pub fn after(self, delay: Duration, run: impl FnOnce() + 'static) {
        self.replace(Scheduled::timeout(delay, Box::new(run)));
    }

    pub fn every(self, interval: Duration, run: impl Fn() + 'static) {
        self.replace(Scheduled::interval(interval, Box::new(run)));
    }

    /// Runs before the next paint, when the views have caught up with the signals.
    pub fn next_frame(self, run: impl FnOnce() + 'static) {
        self.replace(Scheduled::frame(Box::new(run)));
    }

    pub fn cancel(self) {
        self.0.try_set_value(None);
    }

    fn replace(self, scheduled: Scheduled) {
        // If the view has ended, the value comes back and is dropped, which cancels it.
        self.0.try_set_value(Some(scheduled));
    }
}

/// Waits for `duration`. Dropping the future cancels the timeout.
pub async fn sleep(duration: Duration) {
    wait(|wake| Scheduled::timeout(duration, wake)).await;
}

/// Waits until just before the next paint. It asks for the frame when it is called, and not when
/// it is awaited, so that it keeps its order among a view's own frame callbacks.
pub fn next_frame() -> impl Future<Output = ()> {
    wait(Scheduled::frame)
}

fn wait(schedule: impl Fn(Box<dyn FnOnce()>) -> Scheduled) -> impl Future<Output = ()> {
    let mut scheduled = None;
    let promise = Promise::new(&mut |resolve, _| {
        scheduled = Some(schedule(Box::new(move || drop(resolve.call0(&JsValue::NULL)))));
    });
    JsFuture::from(promise).map(move |_| drop(scheduled))
}
