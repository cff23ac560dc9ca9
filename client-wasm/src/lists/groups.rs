//! What the places of a list and of a tag have in common.

use leptos::prelude::*;

use crate::{
    header::PageHeader,
    ui::{Anchor, Empty, Icon, IconButton, Menu},
};

/// A place's button for its own menu.
#[component]
pub fn PlaceMenu(label: &'static str, children: ChildrenFn) -> impl IntoView {
    let at = RwSignal::new(None);
    let menu = move |anchor| {
        let children = children.clone();
        view! {
            <Menu anchor label on_close=move |()| at.set(None)>
                {children()}
            </Menu>
        }
    };
    view! {
        <IconButton icon=Icon::MORE label on_press=move |event| at.set(Some(Anchor::of(&event))) />
        {move || at.get().map(&menu)}
    }
}

pub fn gone(title: &'static str, text: &'static str) -> AnyView {
    view! {
        <PageHeader title />
        <Empty icon=Icon::SEARCH title="Not here" text />
    }
    .into_any()
}
