//! One entry as the calendar draws it. It has no listeners, so that turning a page stays cheap.

use jiff::ZonedDateTime;
use leptos::{html, prelude::*};
use planner::{Planner, calendar::Span, occurrence::Entry};
use web_sys::HtmlElement;

use super::state::State;
use crate::{browser::page, items::title_or_untitled, ui::by_position};

#[derive(Clone, Default, PartialEq)]
pub struct Shown {
    entry: Option<Entry>,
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
            entry: Some(entry),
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

    /// Writes what differs from `drawn`. A Leptos view would take every attribute off and put it
    /// on again, after which the browser styles and lays out all of a month afresh.
    fn draw(&self, button: &HtmlElement, drawn: &Self) -> Option<()> {
        let set = |name: &str, value: &str| _ = button.set_attribute(name, value);
        if self.entry != drawn.entry {
            set("data-entry", &self.entry?.to_string());
        }
        if self.classes != drawn.classes {
            set("class", &self.classes);
        }
        if self.color != drawn.color || drawn.entry.is_none() {
            set("data-color", self.color);
        }
        if (&self.title, &self.detail) != (&drawn.title, &drawn.detail) {
            set("title", format!("{} {}", self.title, self.detail).trim_end());
        }
        for (at, property) in ["left", "top", "width", "height"].into_iter().enumerate() {
            if self.place[at] != drawn.place[at] {
                _ = button.style().set_property(property, &self.place[at]);
            }
        }
        let mut part = button.first_element_child()?;
        for (text, before) in self.texts().into_iter().zip(drawn.texts()) {
            part = part.next_element_sibling()?;
            if text != before {
                part.set_text_content(Some(text));
            }
        }
        if self.resizes != drawn.resizes {
            _ = button.last_element_child()?.toggle_attribute_with_force("hidden", !self.resizes);
        }
        Some(())
    }

    fn texts(&self) -> [&str; 3] {
        [&self.title, &self.detail, &self.unseen]
    }
}

/// A button that shows whichever entry `shown` gives.
pub fn view(state: State, shown: impl Fn() -> Option<Shown> + 'static) -> impl IntoView {
    let node = NodeRef::<html::Button>::new();
    Effect::new(move |drawn: Option<Shown>| {
        let drawn = drawn.unwrap_or_default();
        let (Some(button), Some(mut shown)) = (node.get(), shown()) else { return drawn };
        let mark = |entry, name| if entry == shown.entry { name } else { "" };
        let (open, lifted) =
            (mark(state.session.opened(), " open"), mark(state.lifted.get(), " lifted"));
        shown.classes = format!("entry {}{open}{lifted}", shown.classes);
        shown.draw(&button, &drawn);
        shown
    });
    view! {
        <button node_ref=node>
            <span class="entry-mark"></span>
            <bdi class="entry-title"></bdi>
            <span class="entry-time"></span>
            <span class="unseen"></span>
            <span class="entry-end" hidden></span>
        </button>
    }
}

/// Each of `entries` as a line of a list.
pub fn lines(state: State, entries: Signal<Vec<Shown>>) -> impl IntoView {
    let line = move |at: usize| {
        view! { <li>{view(state, move || entries.read().get(at).cloned())}</li> }
    };
    by_position(move || entries.read().len(), line)
}

/// The entry that an event happened on.
pub fn target(event: &web_sys::Event) -> Option<Entry> {
    page::closest(event, "[data-entry]")?.get_attribute("data-entry")?.parse().ok()
}

pub fn selector(entry: Entry) -> String {
    format!(".calendar [data-entry='{entry}']")
}
