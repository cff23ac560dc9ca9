//! The place "Shared".

use std::rc::Rc;

use leptos::prelude::*;
use vault::SharedQuery;

use super::feed::{Feed, Source};
use crate::{
    header::PageHeader,
    session::session,
    ui::{Empty, Icon, SearchForm},
};

/// The tags that are offered as filters, most used first.
const TAGS_SHOWN: usize = 12;

#[component]
pub fn Shared() -> impl IntoView {
    let session = session();
    session.fetch_shared_tags();
    let query = RwSignal::new(SharedQuery::default());
    let on_search = move |typed: String| {
        query.update(|query| match typed.strip_prefix('#') {
            Some(tag) => (query.tag, query.text) = (Some(planner::tags::normalize(tag)), None),
            None => query.text = Some(typed).filter(|text| !text.is_empty()),
        });
    };
    let tags = move || {
        let mut tags: Vec<_> =
            session.shared_tags.read().iter().take(TAGS_SHOWN).cloned().collect();
        tags.extend(query.read().tag.clone().filter(|chosen| !tags.contains(chosen)));
        tags
    };
    let tag_filter = move |tag: String| {
        let (name, tag) = (format!("#{tag}"), StoredValue::new(Some(tag)));
        let on = move || query.read().tag == *tag.read_value();
        let press = move |_| {
            let tag = tag.get_value().filter(|_| !on());
            query.update(|query| query.tag = tag);
        };
        view! {
            <button class="chip" aria-pressed=move || on().to_string() on:click=press>
                <span class="clip">{name}</span>
            </button>
        }
    };
    let asked = Memo::new(move |_| query.get());
    let feed = move || {
        let (vault, query) = (session.vault(), asked.get());
        let filtered = query != SharedQuery::default();
        let source: Source = Rc::new(move |cursor| {
            let (vault, query) = (vault.clone(), SharedQuery { cursor, ..query.clone() });
            Box::pin(async move { vault.shared(&query).await })
        });
        let (title, text) = if filtered {
            ("Nothing matches", "Try other words, or take a filter off.")
        } else {
            (
                "Nothing is shared yet",
                "Ideas that people here offer each other show up in this place. To offer one, open an item and choose Share.",
            )
        };
        view! { <Feed source empty=move || view! { <Empty icon=Icon::PEOPLE title text /> } /> }
    };
    view! {
        <PageHeader title="Shared" />
        <div class="place-scroll">
            <div class="column stack tight">
                <SearchForm label="Search what is shared" on_search />
                <div class="cluster" role="group" aria-label="Filters">
                    <button
                        class="chip"
                        aria-pressed=move || query.read().mine.to_string()
                        on:click=move |_| query.update(|query| query.mine ^= true)
                    >
                        "Mine"
                    </button>
                    <For each=tags key=String::clone children=tag_filter />
                </div>
                <p class="hint">
                    "This place is not encrypted: the server sees what is here, and what you search for in it."
                </p>
                {feed}
            </div>
        </div>
    }
}
