//! The check circle, which completes a task or reopens it.

use leptos::prelude::*;
use planner::item::Priority;

use crate::ui::{Glyph, Handler, Icon};

/// A round checkbox in the colour of the task's priority.
///
/// It keeps no state. `on_press` calls [`Actions::toggle_complete`](super::Actions::toggle_complete) to
/// complete or reopen the task, and `done` then follows the planner.
#[component]
pub fn CheckCircle(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] done: Signal<bool>,
    #[prop(into)] priority: Signal<Option<Priority>>,
    #[prop(into)] on_press: Handler,
) -> impl IntoView {
    view! {
        <button
            class="check"
            role="checkbox"
            aria-label=label
            aria-checked=move || done.get().to_string()
            data-priority=move || priority.get().map(|priority| priority as u8)
            on:click=move |_| on_press.run(())
        >
            <Glyph icon=Icon::CHECK />
        </button>
    }
}
