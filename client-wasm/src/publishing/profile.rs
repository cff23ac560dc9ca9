//! Someone's public page, which needs no account.

use std::rc::Rc;

use leptos::{prelude::*, task::spawn_local};
use vault::Gate;

use super::feed::{Feed, Source};
use crate::{
    browser::{self, page},
    navigation::Route,
    session::try_session,
    ui::{Brand, Empty, Glyph, Icon},
};

#[component]
pub fn Profile(handle: String) -> impl IntoView {
    let feed_url = format!("{}api/users/{handle}/calendar.ics", page::base_url());
    let (heading, address, copied) =
        (format!("Shared by {handle}"), feed_url.clone(), RwSignal::new(false));
    let copy = move |_| {
        let address = address.clone();
        spawn_local(async move { _ = copied.try_set(page::copy(&address).await) });
    };
    let source: Source = Rc::new(move |cursor| {
        let handle = handle.clone();
        Box::pin(
            async move { Gate::new(browser::ports()).profile(&handle, cursor.as_deref()).await },
        )
    });
    let empty = || {
        view! {
            <Empty
                icon=Icon::PEOPLE
                title="Nothing here"
                text="Nothing is shared in public under this handle."
            />
        }
    };
    let welcome = view! {
        <div class="column setting">
            <Brand />
            <a class="button plain" href=Route::Today.href()>
                "Open my planner"
            </a>
        </div>
    };
    view! {
        {try_session().is_none().then_some(welcome)}
        <header class="column place-head">
            <h1 class="clip" tabindex="-1">
                {heading}
            </h1>
        </header>
        <div class="place-scroll">
            <div class="column stack">
                <div class="cluster">
                    <a class="button" href=feed_url download>
                        <Glyph icon=Icon::CALENDAR />
                        "Calendar feed"
                    </a>
                    <button class="button" on:click=copy>
                        <Glyph icon=Icon::COPY />
                        {move || if copied.get() { "Copied" } else { "Copy its address" }}
                    </button>
                    <p class="hint">"Any calendar app can subscribe to the dated items."</p>
                </div>
                <Feed source empty />
            </div>
        </div>
    }
}
