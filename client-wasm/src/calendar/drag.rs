//! Dragging in the calendar, to create, move, resize or schedule an item, and swiping its pages.

use leptos::{ev, prelude::*};
use planner::{
    calendar::{STEP, Span},
    occurrence::Entry,
};
use web_sys::Element;

use super::{
    click, entry,
    hit_test::{GridPosition, contains, is_over, nearest_position, position_at},
    state::CalendarState,
};
use crate::{
    browser::page,
    ui::drag::{DragOptions, DragSurface, OnEscape, Point, Pointer},
};

/// What a press has picked up.
#[derive(Clone, Copy)]
pub enum Grip {
    /// Empty space, where a new item would start.
    Create(GridPosition),
    /// An entry, with its span and the position at which it was grabbed.
    Move(Entry, Span, GridPosition),
    /// The end of an entry.
    Resize(Entry, Span),
    /// An undated task.
    Schedule(Entry),
}

impl Grip {
    fn entry(self) -> Option<Entry> {
        match self {
            Self::Create(_) => None,
            Self::Move(entry, ..) | Self::Resize(entry, _) | Self::Schedule(entry) => Some(entry),
        }
    }
}

/// The calendar's days and its undated tasks, as something to drag in.
#[derive(Clone, Copy)]
pub struct GridSurface(pub CalendarState);

impl GridSurface {
    pub fn grip_at(self, event: &ev::PointerEvent) -> Option<Grip> {
        let position = position_at(Point::of(event));
        let Some(entry) = entry::of_event(event) else { return position.map(Grip::Create) };
        Some(match self.0.span_of(entry).zip(position) {
            Some((span, _)) if page::closest(event, ".entry-end").is_some() => {
                Grip::Resize(entry, span)
            }
            Some((span, position)) => Grip::Move(entry, span, position),
            None => Grip::Schedule(entry),
        })
    }
}

impl DragSurface for GridSurface {
    type Grip = Grip;
    type Target = Span;

    const OPTIONS: DragOptions = DragOptions {
        scroll_edge: 32.0,
        // The mark appears under the finger, and shows that it may drag.
        hold_starts_drag: true,
        swipe_distance: Some(60.0),
        second_press_cancels: true,
        on_escape: OnEscape::EndDragOnly,
        swallow_clicks_for: None,
    };

    fn ghost_label(self, grip: Grip) -> Option<String> {
        Some(self.0.actions.caption(&[grip.entry()?]))
    }

    fn target_at(self, grip: Grip, pointer: Pointer) -> Option<Span> {
        let (state, at) = (self.0, pointer.at);
        let minutes = || state.default_minutes(grip.entry());
        match grip {
            // A hold alone makes what a click would, and resizes nothing.
            Grip::Create(from) if pointer.is_at_origin() => Some(click::new_span_at(state, from)),
            Grip::Resize(_, span) if pointer.is_at_origin() => Some(span),
            // These two stay among the hours, or among the days, wherever the pointer goes.
            Grip::Create(from) => {
                nearest_position(at, from.minute.is_some()).map(|to| Span::between(from, to))
            }
            Grip::Resize(_, span) => {
                nearest_position(at, !span.is_long()).map(|to| span.resized(to))
            }
            Grip::Move(_, span, from) => position_at(at).map(|to| span.moved(from, to, minutes())),
            Grip::Schedule(_) => position_at(at).map(|to| Span::at(to, STEP, minutes())),
        }
    }

    fn show_target(self, span: Option<&Span>) {
        // Every day follows the mark, and most moves stay within one step.
        if self.0.marked.get_untracked().as_ref() != span {
            self.0.marked.set(span.copied());
        }
    }

    fn show_lifted(self, grip: Option<Grip>) {
        let entry = grip.and_then(Grip::entry);
        // Every entry follows this signal, and a drag over empty space changes none.
        if self.0.dragged.get_untracked() != entry {
            self.0.dragged.set(entry);
        }
    }

    fn scroller(self, pointer: Pointer) -> Option<Element> {
        let hours = page::find(".hours-scroll")?;
        // A hold near the edge must not set the hours moving under a finger that is still.
        (contains(&hours, pointer.at) && !pointer.is_at_origin()).then(|| hours.into())
    }

    fn drop_on(self, grip: Grip, target: Option<Span>, at: Option<Point>) {
        let state = self.0;
        match (grip, target) {
            (Grip::Create(_), Some(span)) => state.begin_new(span),
            (Grip::Move(_, from, _) | Grip::Resize(_, from), Some(span)) if span == from => {}
            (
                Grip::Move(entry, ..) | Grip::Resize(entry, _) | Grip::Schedule(entry),
                Some(span),
            ) => state.ask_and_move(entry, span),
            (Grip::Move(entry, ..), None) if at.is_some_and(|at| is_over(".undated", at)) => {
                state.actions.move_to_day(&[entry], None);
            }
            (_, None) => {}
        }
    }

    fn can_swipe_from(grip: Grip) -> bool {
        // The undated tasks scroll sideways themselves.
        !matches!(grip, Grip::Schedule(_))
    }

    fn swipe(self, leftwards: bool) {
        self.0.turn_page(if leftwards { 1 } else { -1 });
    }
}
