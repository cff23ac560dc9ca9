//! The scrolling view of a page's lines: a virtual list of headings and rows.

use leptos::prelude::*;
use planner::places::Line;

use super::{
    drag::Drag, heading::SectionHeading, keys, listing::Listing, menu, row::Row,
    selection_bar::SelectionBar, viewport::Viewport,
};
use crate::ui::Progress;

/// The lines of `listing`, with their selection bar and menu. `empty` shows while there are none.
pub fn view(listing: Listing, empty: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    let Listing { session, viewport, .. } = listing;
    let drag = Drag::new(listing);
    let count = Memo::new(move |_| listing.lines.read().len());
    let drawn = move || {
        let mut drawn = listing.lines.read().get(viewport.drawn.get()).unwrap_or_default().to_vec();
        // The browser ends a touch when the element on which it began is removed. So the dragged
        // row stays drawn, even after the list has scrolled past it.
        drawn.extend(drag.held().map(Line::Entry).filter(|line| !drawn.contains(line)));
        drawn
    };
    let line = move |line| {
        let content = match line {
            Line::Heading(heading) => view! { <SectionHeading heading /> }.into_any(),
            Line::Entry(entry) => view! { <Row listing drag entry /> }.into_any(),
        };
        view! {
            <div class="line" role="listitem">
                {content}
            </div>
        }
    };
    keys::listen_on_page(listing);
    view! {
        <div
            class="place-scroll lines-scroll"
            node_ref=viewport.scroller
            on:scroll=move |_| viewport.follow_scroll()
            on:touchmove=move |event| drag.stop_scroll(&event)
        >
            <div class="column">
                <div class="lines">
                    <div
                        role="list"
                        aria-busy=move || (!session.status.read().fetched).to_string()
                        style:height=move || Viewport::height_of(count.get())
                        style:padding-top=move || Viewport::height_of(viewport.drawn.read().start)
                    >
                        <For each=drawn key=|line| *line children=line />
                    </div>
                    {drag.view()}
                </div>
                {placeholder(listing, count, empty)}
            </div>
        </div>
        <SelectionBar listing />
        {move || listing.menu.get().map(|open| menu::view(listing, open))}
    }
    .into_any()
}

/// What shows in place of the lines while there are none: a progress bar, or `empty`.
fn placeholder(
    listing: Listing,
    count: Memo<usize>,
    empty: impl Fn() -> AnyView + Send + 'static,
) -> impl IntoView {
    // Until the first sync has ended, "nothing here" would look like lost data on a new device.
    let fetching = Memo::new(move |_| {
        (count.get() == 0).then(|| {
            listing.session.status.with(|status| !status.fetched && status.problem.is_none())
        })
    });
    move || {
        fetching.get().map(|fetching| {
            if !fetching {
                return empty();
            }
            view! {
                <div class="empty">
                    <Progress label=t!("lists-fetching") />
                </div>
            }
            .into_any()
        })
    }
}
