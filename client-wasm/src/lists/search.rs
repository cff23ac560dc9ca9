//! The search page, which searches as the user types, and its filters.

use jiff::civil::Date;
use leptos::{ev, prelude::*};
use planner::{places::Place, search::Query};

use super::{lines, listing::Listing};
use crate::{
    browser::page,
    header::PageHeader,
    items::list_choices,
    session::session,
    ui::{DateInput, Empty, Glyph, Handler, Icon, Select},
};

pub fn search() -> AnyView {
    let query = RwSignal::<Query>::default();
    let listing = Listing::new(Signal::derive(move || Place::Search(query.get())));
    let set_query = move |new: Query| {
        query.set(new);
        // The old scroll position means nothing among other results.
        listing.viewport.reveal(0);
    };
    page::focus_soon(".search-input");

    let on_input = move |event| {
        set_query(Query { text: event_target_value(&event), ..query.get_untracked() });
    };
    let on_key = move |event: ev::KeyboardEvent| {
        if matches!(event.key().as_str(), "ArrowDown" | "Enter") {
            event.prevent_default();
            listing.focus(0);
        }
    };
    let show_filters = RwSignal::new(false);
    let toggle_filters = move |_| {
        show_filters.set(!show_filters.get());
        // A hidden filter must not go on narrowing the results.
        set_query(Query { text: query.get_untracked().text, ..Query::default() });
    };
    let toggle_label =
        move || if show_filters.get() { t!("lists-filters-clear") } else { t!("lists-filters") };
    let has_query = Memo::new(move |_| !query.read().is_empty());
    let empty = move || {
        let (title, text) = if has_query.get() {
            (t!("lists-search-no-results"), t!("lists-search-no-results-hint"))
        } else {
            (t!("lists-search-start"), t!("lists-search-start-hint"))
        };
        view! { <Empty icon=Icon::SEARCH title text /> }.into_any()
    };
    view! {
        <PageHeader title=t!("route-search") />
        <div class="column add" role="search">
            <div class="add-box">
                <span>
                    <Glyph icon=Icon::SEARCH />
                </span>
                <div class="add-text">
                    <input
                        class="search-input"
                        type="search"
                        aria-label=t!("lists-search-field")
                        placeholder=t!("lists-search-field")
                        autocomplete="off"
                        spellcheck="false"
                        on:input=on_input
                        on:keydown=on_key
                    />
                </div>
                <button
                    class="button plain"
                    aria-expanded=move || show_filters.get().to_string()
                    on:click=toggle_filters
                >
                    {toggle_label}
                </button>
            </div>
            <Show when=move || show_filters.get()>
                <Filters query=query.read_only() on_change=set_query />
            </Show>
        </div>
        {lines::view(listing, empty)}
    }
    .into_any()
}

/// The fields that narrow `query` by tag, list, state and dates.
#[component]
fn Filters(query: ReadSignal<Query>, #[prop(into)] on_change: Handler<Query>) -> impl IntoView {
    let session = session();
    let change = move |edit: &dyn Fn(&mut Query)| {
        let mut new = query.get_untracked();
        edit(&mut new);
        on_change.run(new);
    };
    // Memos, so that an edit elsewhere does not rebuild a `<select>` that is open.
    let tags = Memo::new(move |_| {
        let tags = session.read_now(|planner, now| planner.tags(now)).into_iter();
        let tags = tags.map(|(tag, _)| (Some(tag.clone()), format!("#{tag}")));
        [(None, t!("lists-filter-any-tag").to_owned())].into_iter().chain(tags).collect::<Vec<_>>()
    });
    let lists = Memo::new(move |_| {
        let lists = list_choices(session).into_iter().filter(|(id, _)| id.is_some());
        let any = (None, t!("lists-filter-any-list").to_owned());
        [any].into_iter().chain(lists).collect::<Vec<_>>()
    });
    let states = vec![
        (None, t!("lists-filter-any-state").to_owned()),
        (Some(false), t!("lists-filter-open").to_owned()),
        (Some(true), t!("lists-filter-done").to_owned()),
    ];
    let date_filter = move |label: &'static str, field: fn(&mut Query) -> &mut Option<Date>| {
        let value = Signal::derive(move || *field(&mut query.get()));
        view! {
            <label class="cluster hint">
                {label}
                <DateInput label value on_change=move |day| change(&|query| *field(query) = day) />
            </label>
        }
    };
    let tag_filter = move || {
        view! {
            <Select
                label=t!("lists-filter-tag")
                options=tags.get()
                value=Signal::derive(move || query.read().tag.clone())
                on_change=move |tag| change(&|query| query.tag.clone_from(&tag))
            />
        }
    };
    let list_filter = move || {
        view! {
            <Select
                label=t!("lists-filter-list")
                options=lists.get()
                value=Signal::derive(move || query.read().list)
                on_change=move |list| change(&|query| query.list = list)
            />
        }
    };
    view! {
        <div class="cluster filters">
            {tag_filter}
            {list_filter}
            <Select
                label=t!("lists-filter-state")
                options=states
                value=Signal::derive(move || query.read().done)
                on_change=move |done| change(&|query| query.done = done)
            />
        </div>
        <div class="cluster filters">
            {date_filter(t!("lists-filter-from"), |query| &mut query.from)}
            {date_filter(t!("lists-filter-until"), |query| &mut query.until)}
        </div>
    }
}
