//! Lazy loading: views whose code is not in the first module, so that the first screen does not wait for it.
//!
//! The build moves all that only `#[wasm_split(PART, fallible)]` functions reach into that part:
//! `planner`, which follows at once, or `on_demand`, which waits for its first use. Such a function
//! returns the function that draws the view.

use futures_util::{FutureExt, future::LocalBoxFuture};
use leptos::{prelude::*, task::spawn_local};
use wasm_split_helpers::SplitLoaderError;

/// What draws a view from its properties, once its code has arrived.
pub type LoadedView<P> = Result<fn(P) -> AnyView, SplitLoaderError>;

/// Draws the view as soon as `fetch` has its code, and offers another try if that fails.
pub fn lazy_view<P: Clone + 'static, F: Future<Output = LoadedView<P>> + 'static>(
    fetch: fn() -> F,
    properties: P,
) -> AnyView {
    let mut fetching = fetch().boxed_local();
    // Code that has arrived is drawn in this frame, so a page that opens again does not flicker.
    if let Some(Ok(draw)) = (&mut fetching).now_or_never() {
        return draw(properties);
    }
    let (fetched, properties) = (RwSignal::new(None), StoredValue::new_local(properties));
    let wait_for = move |fetching: LocalBoxFuture<'static, LoadedView<P>>| {
        spawn_local(fetching.map(move |answer| _ = fetched.try_set(Some(answer.ok()))));
    };
    wait_for(fetching);
    let shown = move || match fetched.get() {
        None => ().into_any(),
        Some(Some(draw)) => untrack(|| draw(properties.get_value())),
        Some(None) => not_loaded(Box::new(move || {
            fetched.set(None);
            wait_for(fetch().boxed_local());
        })),
    };
    shown.into_any()
}

fn not_loaded(again: Box<dyn Fn()>) -> AnyView {
    view! {
        <div class="notice warning not-loaded" role="alert">
            <h1>{t!("ui-not-loaded-title")}</h1>
            <p>
                {t!("ui-not-loaded-advice")}
            </p>
            <button class="button" on:click=move |_| again()>
                {t!("ui-not-loaded-retry")}
            </button>
        </div>
    }
    .into_any()
}
