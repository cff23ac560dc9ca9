//! The fixed pages: Today, Upcoming, Someday, Logbook and Trash.

use leptos::prelude::*;
use planner::places::Place;

use super::{
    lines,
    listing::Listing,
    page_parts::{empty_state, lines_with_add_box},
};
use crate::{header::PageHeader, items::Questions, session::session, ui::Icon};

pub fn today() -> AnyView {
    let session = session();
    let date = Signal::derive(move || session.locale.get().long_date(session.today.get()));
    let empty = empty_state(Icon::TODAY, t!("lists-today-empty"), t!("lists-today-empty-hint"));
    view! {
        <PageHeader title=t!("route-today") below=date />
        {lines_with_add_box(Place::Today, empty)}
    }
    .into_any()
}

pub fn upcoming() -> AnyView {
    let empty =
        empty_state(Icon::UPCOMING, t!("lists-upcoming-empty"), t!("lists-upcoming-empty-hint"));
    view! {
        <PageHeader title=t!("route-upcoming") />
        {lines_with_add_box(Place::Upcoming, empty)}
    }
    .into_any()
}

pub fn someday() -> AnyView {
    let empty =
        empty_state(Icon::SOMEDAY, t!("lists-someday-empty"), t!("lists-someday-empty-hint"));
    view! {
        <PageHeader title=t!("route-someday") />
        {lines_with_add_box(Place::Someday, empty)}
    }
    .into_any()
}

pub fn logbook() -> AnyView {
    let empty =
        empty_state(Icon::LOGBOOK, t!("lists-logbook-empty"), t!("lists-logbook-empty-hint"));
    view! {
        <PageHeader title=t!("route-logbook") />
        {lines::view(Listing::new(Place::Logbook.into()), empty)}
    }
    .into_any()
}

pub fn trash() -> AnyView {
    let (session, questions) = (session(), Questions::get());
    let listing = Listing::new(Place::Trash.into());
    let empty = empty_state(Icon::TRASH, t!("lists-trash-empty"), t!("lists-trash-empty-hint"));
    let delete_all = move |_| {
        // The Trash has no headings, so each line is an item.
        let count = listing.lines.read_untracked().len();
        questions.confirm_delete_for_ever(t!("lists-trash-delete-all-warning", count), move || {
            session.purge(|editor| editor.empty_trash())
        });
    };
    view! {
        <PageHeader title=t!("route-trash")>
            <Show when=move || !listing.lines.read().is_empty()>
                <button class="button danger" on:click=delete_all>
                    {t!("lists-trash-delete-all")}
                </button>
            </Show>
        </PageHeader>
        {lines::view(listing, empty)}
    }
    .into_any()
}
