//! The places that are lists of items.

mod add_box;
mod drag;
mod groups;
mod keys;
mod list;
mod listing;
mod menu;
mod row;
mod search;
mod tag;
mod viewport;

use leptos::prelude::*;
use planner::places::Place;

use self::{add_box::AddBox, listing::Listing};
pub use self::{
    list::{ListDialog, list},
    search::search,
    tag::tag,
};
use crate::{
    header::PageHeader,
    items::Questions,
    session::session,
    ui::{Icon, counted},
};

/// A list with its add box: above it, or on a phone below, under the thumb.
fn with_add_box(
    place: Signal<Place>,
    icon: Icon,
    title: &'static str,
    text: &'static str,
) -> AnyView {
    let (session, listing) = (session(), Listing::new(place));
    let add_box = move |on_phone: bool| {
        move || (session.phone.get() == on_phone).then(|| view! { <AddBox listing /> })
    };
    (add_box(false), listing.view(icon, title, text), add_box(true)).into_any()
}

pub fn today() -> AnyView {
    let session = session();
    let date = Signal::derive(move || session.locale.get().long_date(session.today.get()));
    let text =
        "What is planned for today shows here. Add something, such as “Call Ana 3pm #family”.";
    (
        view! { <PageHeader title="Today" below=date /> },
        with_add_box(Place::Today.into(), Icon::TODAY, "A clear day", text),
    )
        .into_any()
}

pub fn upcoming() -> AnyView {
    let text = "The days ahead show here. Add something with its day, such as “Dentist friday 9:30” or “Water plants every monday”.";
    (
        view! { <PageHeader title="Upcoming" /> },
        with_add_box(Place::Upcoming.into(), Icon::UPCOMING, "Nothing ahead", text),
    )
        .into_any()
}

pub fn someday() -> AnyView {
    let text =
        "Everything without a date waits here. Add an idea, and give it a day when its time comes.";
    (
        view! { <PageHeader title="Someday" /> },
        with_add_box(Place::Someday.into(), Icon::SOMEDAY, "Room for ideas", text),
    )
        .into_any()
}

pub fn logbook() -> AnyView {
    let text = "Each task that you tick off is kept here, by day. Tick it again to reopen it.";
    (
        view! { <PageHeader title="Logbook" /> },
        Listing::new(Place::Logbook.into()).view(Icon::LOGBOOK, "Nothing done yet", text),
    )
        .into_any()
}

pub fn trash() -> AnyView {
    let (session, questions, listing) =
        (session(), Questions::get(), Listing::new(Place::Trash.into()));
    let empty = move |_| {
        let what = counted(listing.lines.read_untracked().len(), "item");
        questions.for_ever(what, move || session.purge(|editor| editor.empty_trash()));
    };
    view! {
        <PageHeader title="Trash">
            <Show when=move || !listing.lines.read().is_empty()>
                <button class="button danger" on:click=empty>
                    "Empty the Trash"
                </button>
            </Show>
        </PageHeader>
        {listing
            .view(
                Icon::TRASH,
                "The Trash is empty",
                "What you delete waits here, until you restore it or empty the Trash.",
            )}
    }
    .into_any()
}
