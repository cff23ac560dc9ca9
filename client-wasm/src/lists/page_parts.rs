//! Parts that several list pages share: the layout, the header's menu and the empty states.

use leptos::prelude::*;
use planner::places::Place;

use super::{add_box::AddBox, lines, listing::Listing};
use crate::{
    header::PageHeader,
    session::session,
    ui::{Anchor, Empty, Icon, IconButton, Menu},
};

/// The lines of `place` with an add box: above them, or on a phone below, under the thumb.
pub fn lines_with_add_box(place: Place, empty: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    let (session, listing) = (session(), Listing::new(place.into()));
    // Moved in the DOM and not by CSS, so that the Tab order is the order on the screen.
    let add_box = move |on_phone: bool| {
        move || (session.view.phone.get() == on_phone).then(|| view! { <AddBox listing /> })
    };
    (add_box(false), lines::view(listing, empty), add_box(true)).into_any()
}

/// What a page shows while it has no lines.
pub fn empty_state(
    icon: Icon,
    title: &'static str,
    text: &'static str,
) -> impl Fn() -> AnyView + Send + 'static {
    move || view! { <Empty icon title text /> }.into_any()
}

/// The page for a list or a tag that does not exist.
pub fn not_found(title: &'static str, text: &'static str) -> AnyView {
    view! {
        <PageHeader title />
        <Empty icon=Icon::SEARCH title=t!("lists-not-found") text />
    }
    .into_any()
}

/// The button in a page's header, with the menu that it opens.
#[component]
pub fn PageMenu(label: &'static str, children: ChildrenFn) -> impl IntoView {
    let open_at = RwSignal::new(None);
    let menu = move |anchor| {
        let children = children.clone();
        view! {
            <Menu anchor label on_close=move |()| open_at.set(None)>
                {children()}
            </Menu>
        }
    };
    view! {
        <IconButton
            icon=Icon::MORE
            label
            on_press=move |event| open_at.set(Some(Anchor::of(&event)))
        />
        {move || open_at.get().map(&menu)}
    }
}
