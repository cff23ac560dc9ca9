//! A `<For>` keyed by index, whose elements stay in place while their data changes.

use leptos::prelude::*;

/// `count` views, each of which follows its own data by its position.
pub fn by_position<V: IntoView + 'static>(
    count: impl Fn() -> usize + Send + Sync + 'static,
    view_at: impl Fn(usize) -> V + Send + Clone + 'static,
) -> impl IntoView {
    let count = Memo::new(move |_| count());
    view! { <For each=move || 0..count.get() key=|at| *at children=view_at /> }
}
