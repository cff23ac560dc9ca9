//! Timeouts, intervals and animation frames. `clippy.toml` forbids the browser's own elsewhere.
//!
//! A view uses a [`Timer`], which ends with it. Work that must outlive its view, such as the last
//! push before a lock, awaits [`sleep`] or [`next_frame`] in a task that owns all that it needs.

#![expect(clippy::disallowed_methods, reason = "this module wraps them")]

use std::time::Duration;

use js_sys::Promise;
use leptos::prelude::*;
use wasm_bindgen::{JsValue, prelude::wasm_bindgen};
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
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
    Timeout(TimeoutHandle),
    Interval(IntervalHandle),
    Frame(AnimationFrameRequestHandle),
}

impl Drop for Scheduled {
    fn drop(&mut self) {
        match self {
            Self::Timeout(handle) => handle.clear(),
            Self::Interval(handle) => handle.clear(),
            Self::Frame(handle) => handle.cancel(),
        }
    }
}

/// Holds at most one pending callback, which a new one replaces. It belongs to the view that made
/// it: when that view ends, the callback is cancelled and no new one starts.
///
/// Make it while the view is built. An event handler has no view of its own to give it to.
#[derive(Clone, Copy)]
pub struct Timer(StoredValue<Option<Scheduled>, LocalStorage>);

impl Timer {
    pub fn new() -> Self {
        Self(StoredValue::new_local(None))
    }

    pub fn after(self, delay: Duration, run: impl FnOnce() + 'static) {
        self.hold(set_timeout_with_handle(run, delay).map(Scheduled::Timeout));
    }

    pub fn every(self, interval: Duration, run: impl Fn() + 'static) {
        self.hold(set_interval_with_handle(run, interval).map(Scheduled::Interval));
    }

    /// Runs before the next paint, when the views have caught up with the signals.
    pub fn next_frame(self, run: impl FnOnce() + 'static) {
        self.hold(request_animation_frame_with_handle(run).map(Scheduled::Frame));
    }

    pub fn cancel(self) {
        self.0.try_set_value(None);
    }

    fn hold(self, scheduled: Result<Scheduled, JsValue>) {
        // If the view has ended, the value comes back and is dropped, which cancels it.
        self.0.try_set_value(scheduled.ok());
    }
}

/// Waits for `duration`. Dropping the future cancels the timeout.
pub async fn sleep(duration: Duration) {
    wait(|wake| set_timeout_with_handle(wake, duration).map(Scheduled::Timeout)).await;
}

/// Waits until just before the next paint.
pub async fn next_frame() {
    wait(|wake| request_animation_frame_with_handle(wake).map(Scheduled::Frame)).await;
}

async fn wait(schedule: impl Fn(Box<dyn FnOnce()>) -> Result<Scheduled, JsValue>) {
    let mut scheduled = None;
    let promise = Promise::new(&mut |resolve, _| {
        scheduled = schedule(Box::new(move || drop(resolve.call0(&JsValue::NULL)))).ok();
    });
    let _ = JsFuture::from(promise).await;
    drop(scheduled);
}
