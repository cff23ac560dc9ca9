//! The button for one entry. It has no listeners and is patched in place, so that turning a page
//! stays cheap.

use jiff::ZonedDateTime;
use leptos::{html, prelude::*};
use planner::{
    Planner,
    calendar::Span,
    occurrence::{Entry, Occurrence},
};
use web_sys::HtmlElement;

use super::state::CalendarState;
use crate::{browser::page, items::title_or_untitled, ui::by_position};

/// A position and a size, as CSS values. An empty one is left to the stylesheet.
#[derive(Clone, Default, PartialEq)]
pub struct Rect {
    pub left: String,
    pub top: String,
    pub width: String,
    pub height: String,
}

impl Rect {
    fn properties(&self) -> [(&str, &str); 4] {
        [("left", &self.left), ("top", &self.top), ("width", &self.width), ("height", &self.height)]
    }
}

/// The part of an entry's look that its view decides. The default is a plain line of a list.
#[derive(Default)]
pub struct EntryLayout {
    pub classes: String,
    /// Its time, and its location where there is room.
    pub detail: String,
    /// Whether its end is in this piece of it. An entry across days or weeks has several.
    pub shows_end: bool,
    pub rect: Rect,
}

/// All that an entry's button shows.
#[derive(Clone, Default, PartialEq)]
pub struct EntryModel {
    /// `None` only in the default, which stands for a button that is still blank.
    entry: Option<Entry>,
    title: String,
    detail: String,
    /// What the button's look conveys, in words.
    screen_reader_text: String,
    color: &'static str,
    classes: String,
    resizable: bool,
    rect: Rect,
}

impl EntryModel {
    pub fn new(
        state: CalendarState,
        planner: &Planner,
        now: &ZonedDateTime,
        entry: Entry,
        layout: EntryLayout,
    ) -> Option<Self> {
        let occurrence = planner.occurrence(entry, now)?;
        let long_span = Span::of(&occurrence, now.time_zone()).filter(|span| span.is_long());
        let is_overdue = occurrence.is_overdue(now);
        let classes = [
            (occurrence.item.is_task(), " task"),
            (occurrence.is_done(), " done"),
            (is_overdue, " overdue"),
            (occurrence.is_finished(now), " past"),
            (long_span.is_some(), " long"),
        ];
        let days = long_span
            .filter(|span| span.days().0 != span.days().1)
            .map(|span| state.describe_span(span));
        let spoken = days.as_deref().into_iter().chain(task_status(&occurrence, is_overdue));
        Some(Self {
            entry: Some(entry),
            title: title_or_untitled(occurrence.title()).to_owned(),
            detail: layout.detail,
            screen_reader_text: spoken.flat_map(|part| [", ", part]).collect(),
            color: planner.list_of(occurrence.item).map_or("", |(_, list)| list.color.as_str()),
            classes: classes
                .iter()
                .filter(|(on, _)| *on)
                .fold(layout.classes, |all, (_, name)| all + name),
            // A task that is here for its deadline alone has no end to drag.
            resizable: layout.shows_end && occurrence.start.is_some(),
            rect: layout.rect,
        })
    }

    /// Writes what differs from `drawn`. A Leptos view would take every attribute off and put it
    /// on again, after which the browser styles and lays out all of a month afresh.
    fn patch(&self, button: &HtmlElement, drawn: &Self) -> Option<()> {
        let set = |name: &str, value: &str| _ = button.set_attribute(name, value);
        if self.entry != drawn.entry {
            set("data-entry", &self.entry?.to_string());
        }
        if self.classes != drawn.classes {
            set("class", &self.classes);
        }
        // A blank button lacks the attribute, so even an empty value must be written.
        if self.color != drawn.color || drawn.entry.is_none() {
            set("data-color", self.color);
        }
        if (&self.title, &self.detail) != (&drawn.title, &drawn.detail) {
            set("title", format!("{} {}", self.title, self.detail).trim_end());
        }
        for ((name, value), (_, before)) in
            self.rect.properties().into_iter().zip(drawn.rect.properties())
        {
            if value != before {
                _ = button.style().set_property(name, value);
            }
        }
        let mut child = button.first_element_child()?;
        for (text, before) in self.texts().into_iter().zip(drawn.texts()) {
            child = child.next_element_sibling()?;
            if text != before {
                child.set_text_content(Some(text));
            }
        }
        if self.resizable != drawn.resizable {
            _ = button.last_element_child()?.toggle_attribute_with_force("hidden", !self.resizable);
        }
        Some(())
    }

    /// In the order of the button's children, from the second on.
    fn texts(&self) -> [&str; 3] {
        [&self.title, &self.detail, &self.screen_reader_text]
    }
}

/// What a screen reader says in place of a task's mark. `None` for an event.
fn task_status<'a>(occurrence: &Occurrence, is_overdue: bool) -> Option<&'a str> {
    occurrence.item.is_task().then(|| match (occurrence.is_done(), is_overdue) {
        (true, _) => t!("calendar-entry-done"),
        (false, true) => t!("calendar-entry-overdue"),
        (false, false) => t!("calendar-entry-task"),
    })
}

/// A button that shows whichever entry `model` gives.
pub fn view(
    state: CalendarState,
    model: impl Fn() -> Option<EntryModel> + 'static,
) -> impl IntoView {
    let node = NodeRef::<html::Button>::new();
    Effect::new(move |drawn: Option<EntryModel>| {
        let drawn = drawn.unwrap_or_default();
        let (Some(button), Some(mut model)) = (node.get(), model()) else { return drawn };
        let class_if = |entry, name| if entry == model.entry { name } else { "" };
        let (open, lifted) = (
            class_if(state.session.view.pane.entry(), " open"),
            class_if(state.dragged.get(), " lifted"),
        );
        model.classes = format!("entry {}{open}{lifted}", model.classes);
        model.patch(&button, &drawn);
        model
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

/// An `<li>` for each of `entries`.
pub fn list_items(state: CalendarState, entries: Signal<Vec<EntryModel>>) -> impl IntoView {
    let item = move |index: usize| {
        view! { <li>{view(state, move || entries.read().get(index).cloned())}</li> }
    };
    by_position(move || entries.read().len(), item)
}

/// The entry whose button `event` happened on.
pub fn of_event(event: &web_sys::Event) -> Option<Entry> {
    page::closest(event, "[data-entry]")?.get_attribute("data-entry")?.parse().ok()
}

/// The CSS selector for an entry's button.
pub fn selector(entry: Entry) -> String {
    format!(".calendar [data-entry='{entry}']")
}
