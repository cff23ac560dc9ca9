//! The heading that every page of the planner starts with.

mod sync_status;

use leptos::prelude::*;

pub use self::sync_status::SyncStatus;
use crate::{
    navigation::Route,
    session::session,
    ui::{Glyph, Icon},
};

/// A page's heading. Children are its buttons.
#[component]
pub fn PageHeader(
    #[prop(into)] title: Signal<String>,
    #[prop(optional, into)] below: Option<Signal<String>>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <header class="column place-head">
            <div class="grow">
                <h1 class="clip" dir="auto">
                    {title}
                </h1>
                {below.map(|below| view! { <p class="quiet clip">{below}</p> })}
            </div>
            <PhoneTools />
            {children.map(|children| children())}
        </header>
    }
}

/// What a phone has in each page's heading, for lack of a sidebar.
#[component]
pub fn PhoneTools() -> impl IntoView {
    let session = session();
    view! {
        <Show when=move || session.view.phone.get()>
            <SyncStatus />
            <a class="icon-button" href=Route::Search.href() aria-label=Route::Search.name()>
                <Glyph icon=Icon::SEARCH />
            </a>
        </Show>
    }
}
