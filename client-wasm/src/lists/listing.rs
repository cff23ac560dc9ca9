//! A place's lines on the screen, and which of them are selected.

use std::collections::HashSet;

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{
    occurrence::Entry,
    places::{Heading, Line, Place},
};

use super::{
    drag::Drag,
    keys,
    menu::{Asking, SelectionBar},
    row::Row,
    viewport::Viewport,
};
use crate::{
    browser::page,
    items::Actions,
    session::{Session, session},
    ui::{Empty, Icon, Progress, counted},
};

#[derive(Clone, Copy)]
pub struct Listing {
    pub session: Session,
    pub actions: Actions,
    pub place: Signal<Place>,
    pub lines: Memo<Vec<Line>>,
    pub viewport: Viewport,
    pub selected: RwSignal<HashSet<Entry>>,
    /// Where a selection with Shift begins.
    pivot: StoredValue<Option<Entry>>,
    pub asking: RwSignal<Option<Asking>>,
}

impl Listing {
    pub fn new(place: Signal<Place>) -> Self {
        let session = session();
        let lines =
            Memo::new(move |_| session.read_now(|planner, now| planner.lines(&place.read(), now)));
        let selected = RwSignal::<HashSet<Entry>>::default();
        Effect::new(move || {
            let lines = lines.read();
            if !selected.read_untracked().is_empty() {
                let still = lines
                    .iter()
                    .filter_map(|line| line.entry())
                    .filter(|entry| selected.read_untracked().contains(entry))
                    .collect();
                selected.set(still);
            }
        });
        Self {
            session,
            actions: Actions::get(),
            place,
            lines,
            viewport: Viewport::new(Signal::derive(move || lines.read().len())),
            selected,
            pivot: StoredValue::new(None),
            asking: RwSignal::new(None),
        }
    }

    pub fn position(self, entry: Entry) -> Option<usize> {
        self.lines.read_untracked().iter().position(|line| *line == Line::Entry(entry))
    }

    /// The selection, in the order shown.
    pub fn selection(self) -> Vec<Entry> {
        let selected = self.selected.read_untracked();
        self.lines
            .read_untracked()
            .iter()
            .filter_map(|line| line.entry())
            .filter(|entry| selected.contains(entry))
            .collect()
    }

    /// What an action on `entry` is for: the selection if it is part of that, or else itself.
    pub fn meant_by(self, entry: Entry) -> Vec<Entry> {
        if self.selected.read_untracked().contains(&entry) { self.selection() } else { vec![entry] }
    }

    pub fn toggle(self, entry: Entry) {
        self.pivot.set_value(Some(entry));
        self.selected.update(|selected| _ = selected.remove(&entry) || selected.insert(entry));
    }

    /// Selects from the entry where the selection began, or else `from`, up to `to`.
    pub fn select_range(self, from: Entry, to: Entry) {
        let pivot = self
            .pivot
            .get_value()
            .filter(|_| !self.selected.read_untracked().is_empty())
            .unwrap_or(from);
        self.pivot.set_value(Some(pivot));
        let Some(end) = self.position(to) else { return };
        let start = self.position(pivot).unwrap_or(end);
        let lines = self.lines.read_untracked();
        self.selected.set(
            lines[start.min(end)..=start.max(end)].iter().filter_map(|line| line.entry()).collect(),
        );
    }

    /// Whether the order is the user's to change.
    pub fn is_arranged(self) -> bool {
        !matches!(*self.place.read_untracked(), Place::Logbook | Place::Trash | Place::Search(_))
    }

    pub fn reorder(self, entries: &[Entry], before: usize) {
        self.session
            .edit("move", |editor| editor.reorder(&self.place.get_untracked(), entries, before));
    }

    /// Moves `entries` one line up or down.
    pub fn nudge(self, entries: &[Entry], down: bool) {
        let Some(&edge) = (if down { entries.last() } else { entries.first() }) else { return };
        let Some(at) = self.position(edge).filter(|_| self.is_arranged()) else { return };
        self.reorder(entries, if down { at + 2 } else { at.saturating_sub(1) });
        self.focus(self.position(edge).unwrap_or(at));
    }

    /// Focuses the first entry from line `index` on, or else the last.
    pub fn focus(self, index: usize) {
        let found = self.lines.try_with_untracked(|lines| {
            let is_entry = |index: &usize| lines[*index].entry().is_some();
            (index..lines.len()).find(is_entry).or_else(|| (0..lines.len()).rfind(is_entry))
        });
        let Some(index) = found.flatten() else { return page::focus_soon("main") };
        self.viewport.reveal(index);
        let nth = index.saturating_sub(self.viewport.drawn.get_untracked().start) + 1;
        page::focus_soon(format!(".line:nth-child({nth}) .row-main"));
    }

    /// Runs an action that may take `entry` off the list, and then keeps the focus in its spot.
    pub fn holding_focus(self, entry: Entry, act: impl FnOnce()) {
        let at = self.position(entry).unwrap_or(0);
        act();
        request_animation_frame(move || {
            if page::focused() == document().body() {
                self.focus(at);
            }
        });
    }

    /// The day that goes without saying for an entry, because a heading names it.
    pub fn day_of(self, entry: Entry) -> Option<Date> {
        match *self.place.read() {
            Place::Today => Some(self.session.today.get()),
            Place::Upcoming => {
                let lines = self.lines.read();
                let drawn = self.viewport.drawn.get_untracked();
                let at =
                    drawn.into_iter().find(|at| lines.get(*at) == Some(&Line::Entry(entry)))?;
                match lines[..at].iter().rfind(|line| line.entry().is_none())? {
                    Line::Heading(Heading::Day(day)) => Some(*day),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// The three arguments say what belongs here when there is nothing.
    pub fn view(self, icon: Icon, title: &'static str, text: &'static str) -> AnyView {
        self.view_or(move || view! { <Empty icon title text /> }.into_any())
    }

    pub fn view_or(self, empty: impl Fn() -> AnyView + Send + 'static) -> AnyView {
        let (viewport, drag) = (self.viewport, Drag::new(self));
        let count = Memo::new(move |_| self.lines.read().len());
        let drawn = move || {
            let mut drawn =
                self.lines.read().get(viewport.drawn.get()).unwrap_or_default().to_vec();
            // A touch goes on only as long as the element on which it began.
            drawn.extend(drag.held().map(Line::Entry).filter(|line| !drawn.contains(line)));
            drawn
        };
        let line = move |line| {
            let content = match line {
                Line::Heading(heading) => self.heading(heading).into_any(),
                Line::Entry(entry) => view! { <Row listing=self drag entry /> }.into_any(),
            };
            view! {
                <div class="line" role="listitem">
                    {content}
                </div>
            }
        };
        // Whether there are no lines, and if so whether the server may still have some.
        let awaited = Memo::new(move |_| {
            (count.get() == 0).then(|| {
                self.session.status.with(|status| !status.fetched && status.problem.is_none())
            })
        });
        let instead = move || {
            awaited.get().map(|awaited| {
                if awaited {
                    view! {
                        <div class="empty">
                            <Progress label="Fetching your planner…" />
                        </div>
                    }
                    .into_any()
                } else {
                    empty()
                }
            })
        };
        keys::listen(self);
        view! {
            <div
                class="place-scroll lines-scroll"
                node_ref=viewport.scroller
                on:scroll=move |_| viewport.follow_scroll()
                on:touchmove=move |event| drag.stop_scroll(&event)
            >
                <div class="column">
                    <div class="lines">
                        <div
                            role="list"
                            aria-busy=move || (!self.session.status.read().fetched).to_string()
                            style:height=move || Viewport::height_of(count.get())
                            style:padding-top=move || Viewport::height_of(
                                viewport.drawn.read().start,
                            )
                        >
                            <For each=drawn key=|line| *line children=line />
                        </div>
                        {drag.view()}
                    </div>
                    {instead}
                </div>
            </div>
            <SelectionBar listing=self />
            {move || self.asking.get().map(|asking| asking.view(self))}
        }
        .into_any()
    }

    fn heading(self, heading: Heading) -> impl IntoView {
        let session = self.session;
        let words = move || {
            let (locale, today) = (session.locale.get(), session.today.get());
            let (name, beside) = match heading {
                Heading::Overdue => ("Overdue".into(), None),
                Heading::Events => ("Events".into(), None),
                Heading::Tasks => ("Tasks".into(), None),
                Heading::Finished => ("Done and past".into(), None),
                Heading::Trash => ("In the Trash".into(), None),
                Heading::Month(month) => (locale.month(month), None),
                Heading::Day(day) => match locale.day(day, today) {
                    name if name == locale.date(day, today) => (name, None),
                    name => {
                        (name, Some(locale.format(day, r#"{"day":"numeric","month":"short"}"#)))
                    }
                },
            };
            (
                name,
                beside.map(|text| {
                    view! {
                        " "
                        <span>{text}</span>
                    }
                }),
            )
        };
        let move_all = move |_| {
            let overdue = untrack(|| session.read_now(|planner, now| planner.counts(now).overdue));
            if session.edit("move", |editor| editor.move_overdue_to_today()).is_some() {
                session.offer_undo(format!("Moved {} to today.", counted(overdue, "task")));
            }
        };
        let late = heading == Heading::Overdue;
        view! {
            <div class="line-heading">
                <h2 class:late=late>{words}</h2>
                {late
                    .then(|| {
                        view! {
                            <button class="button plain" on:click=move_all>
                                "Move all to today"
                            </button>
                        }
                    })}
            </div>
        }
    }
}
