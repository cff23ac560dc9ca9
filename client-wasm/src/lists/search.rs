//! Search as you type, with filters.

use jiff::civil::Date;
use leptos::{ev, prelude::*};
use planner::{places::Place, search::Query};

use super::listing::Listing;
use crate::{
    browser::page,
    header::PageHeader,
    items::list_choices,
    session::session,
    ui::{DateInput, Empty, Glyph, Icon, Select},
};

pub fn search() -> AnyView {
    let session = session();
    let query = RwSignal::<Query>::default();
    let listing = Listing::new(Signal::derive(move || Place::Search(query.get())));
    let change = move |change: &dyn Fn(&mut Query)| {
        query.update(change);
        listing.viewport.reveal(0);
    };
    page::focus_soon(".search-input");

    let tags = Memo::new(move |_| {
        let tags = session
            .read_now(|planner, now| planner.tags(now))
            .into_iter()
            .map(|(tag, _)| (Some(tag.clone()), format!("#{tag}")));
        [(None, "Any tag".to_owned())].into_iter().chain(tags).collect::<Vec<_>>()
    });
    let lists = Memo::new(move |_| {
        let lists = list_choices(session).into_iter().skip(1);
        [(None, "Any list".to_owned())].into_iter().chain(lists).collect::<Vec<_>>()
    });
    let states = [(None, "Open or done"), (Some(false), "Open"), (Some(true), "Done or past")]
        .map(|(done, name)| (done, name.to_owned()));
    let day = move |label: &'static str, field: fn(&mut Query) -> &mut Option<Date>| {
        let value = Signal::derive(move || *field(&mut query.get()));
        view! {
            <label class="cluster hint">
                {label}
                <DateInput label value on_change=move |day| change(&|query| *field(query) = day) />
            </label>
        }
    };
    let on_key = move |event: ev::KeyboardEvent| {
        if matches!(event.key().as_str(), "ArrowDown" | "Enter") {
            event.prevent_default();
            listing.focus(0);
        }
    };
    let asked = Memo::new(move |_| !query.read().is_empty());
    let empty = move || {
        let (title, text) = if asked.get() {
            ("Nothing found", "Try fewer words, or take a filter off.")
        } else {
            (
                "Find anything",
                "Titles, notes, checklists, tags and places, also of what is done. The search never leaves this device.",
            )
        };
        view! { <Empty icon=Icon::SEARCH title text /> }.into_any()
    };
    let filtering = RwSignal::new(false);
    let toggle_filters = move |_| {
        filtering.set(!filtering.get());
        change(&|query| *query = Query { text: query.text.clone(), ..Query::default() });
    };
    view! {
        <PageHeader title="Search" />
        <div class="column add" role="search">
            <div class="add-box">
                <span>
                    <Glyph icon=Icon::SEARCH />
                </span>
                <div class="add-text">
                    <input
                        class="search-input"
                        type="search"
                        aria-label="Search"
                        placeholder="Search"
                        autocomplete="off"
                        spellcheck="false"
                        on:input=move |event| change(
                            &|query| query.text = event_target_value(&event),
                        )
                        on:keydown=on_key
                    />
                </div>
                <button
                    class="button plain"
                    aria-expanded=move || filtering.get().to_string()
                    on:click=toggle_filters
                >
                    {move || if filtering.get() { "Clear filters" } else { "Filters" }}
                </button>
            </div>
            <Show when=move || filtering.get()>
                <div class="cluster filters">
                    {move || {
                        view! {
                            <Select
                                label="Tag"
                                options=tags.get()
                                value=Signal::derive(move || query.read().tag.clone())
                                on_change=move |tag| change(&|query| query.tag.clone_from(&tag))
                            />
                        }
                    }}
                    {move || {
                        view! {
                            <Select
                                label="List"
                                options=lists.get()
                                value=Signal::derive(move || query.read().list)
                                on_change=move |list| change(&|query| query.list = list)
                            />
                        }
                    }}
                    <Select
                        label="Open or done"
                        options=states.to_vec()
                        value=Signal::derive(move || query.read().done)
                        on_change=move |done| change(&|query| query.done = done)
                    />
                </div>
                <div class="cluster filters">
                    {day("From", |query| &mut query.from)} {day("Until", |query| &mut query.until)}
                </div>
            </Show>
        </div>
        {listing.view_or(empty)}
    }
    .into_any()
}
