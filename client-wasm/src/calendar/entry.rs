//! One entry as the calendar draws it. It has no listeners, so that turning a page stays cheap.

use jiff::ZonedDateTime;
use leptos::prelude::*;
use planner::{Planner, calendar::Span, occurrence::Entry};

use super::state::State;
use crate::{browser::page, items::title_or_untitled};

#[derive(Clone, PartialEq)]
pub struct Shown {
    entry: Entry,
    title: String,
    /// Its time, and its place where there is room.
    detail: String,
    /// What its look says, for those who cannot see it.
    unseen: String,
    color: &'static str,
    classes: String,
    resizes: bool,
    place: Place,
}

/// Left, top, width and height, in CSS. Empty leaves it to the sheet.
pub type Place = [String; 4];

/// How an entry sits in its view.
#[derive(Default)]
pub struct Shape {
    pub classes: String,
    pub detail: String,
    pub resizes: bool,
    pub place: Place,
}

impl Shown {
    pub fn new(
        state: State,
        planner: &Planner,
        now: &ZonedDateTime,
        entry: Entry,
        shape: Shape,
    ) -> Option<Self> {
        let one = planner.occurrence(entry, now)?;
        let span = Span::of(&one, now.time_zone());
        let (is_task, done, overdue) =
            (!one.item.event, one.done_at().is_some(), one.is_overdue(now));
        let long = span.filter(|span| span.is_long());
        let past = done || (!is_task && span.is_some_and(|span| span.until <= now.datetime()));
        let marks = [
            (is_task, " task"),
            (done, " done"),
            (overdue, " overdue"),
            (past, " past"),
            (long.is_some(), " long"),
        ];
        let kind = match (is_task, done, overdue) {
            (false, ..) => "",
            (_, true, _) => ", done",
            (.., true) => ", overdue task",
            _ => ", task",
        };
        let days = long
            .filter(|span| span.days().0 != span.days().1)
            .map(|span| format!(", {}", state.describe(span)));
        let list = one.item.list.and_then(|id| planner.list(id));
        Some(Self {
            entry,
            title: title_or_untitled(one.title()).to_owned(),
            detail: shape.detail,
            unseen: days.unwrap_or_default() + kind,
            color: list.map_or("", |list| list.color.as_str()),
            classes: marks
                .iter()
                .filter(|(on, _)| *on)
                .fold(shape.classes, |all, (_, name)| all + name),
            resizes: shape.resizes && one.start.is_some(),
            place: shape.place,
        })
    }

    pub fn view(self, state: State) -> impl IntoView {
        let mark = |entry, name| if entry == Some(self.entry) { name } else { "" };
        let (open, lifted) =
            (mark(state.session.opened(), " open"), mark(state.lifted.get(), " lifted"));
        let tooltip = format!("{} {}", self.title, self.detail).trim_end().to_owned();
        let [left, top, width, height] = self.place;
        view! {
            <button
                class=format!("entry {}{open}{lifted}", self.classes)
                data-entry=self.entry.to_string()
                data-color=self.color
                title=tooltip
                style:left=left
                style:top=top
                style:width=width
                style:height=height
            >
                <span class="entry-mark"></span>
                <bdi class="entry-title">{self.title}</bdi>
                <span class="entry-time">{self.detail}</span>
                <span class="unseen">{self.unseen}</span>
                <span class="entry-end" hidden=!self.resizes></span>
            </button>
        }
    }
}

/// The entry that an event happened on.
pub fn target(event: &web_sys::Event) -> Option<Entry> {
    page::closest(event, "[data-entry]")?.get_attribute("data-entry")?.parse().ok()
}

pub fn selector(entry: Entry) -> String {
    format!(".calendar [data-entry='{entry}']")
}
