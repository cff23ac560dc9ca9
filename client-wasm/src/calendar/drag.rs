//! Clicks, drags and swipes. A finger holds before it drags, so that it can still scroll.

use leptos::{ev, prelude::*};
use planner::{
    calendar::{STEP, Span, Spot},
    occurrence::Entry,
};

use super::{
    entry,
    spots::{Point, holds, is_over, nearest_spot, point, visible_spot_at},
    state::{Asking, State, View},
};
use crate::{
    browser::page,
    ui::{Anchor, HOLD, SLACK},
};

/// A finger that goes this far sideways turns the page.
const SWIPE: f64 = 60.0;
/// Within this many pixels of their top or bottom, the hours scroll.
const EDGE: f64 = 32.0;
/// A click makes something on the half hour.
const CLICK_STEP: i32 = 30;

#[derive(Clone, Copy, PartialEq)]
enum Grip {
    Create(Spot),
    Move(Entry, Span, Spot),
    Resize(Entry, Span),
    /// A task from among the undated.
    Plan(Entry),
}

#[derive(Clone, Copy, PartialEq)]
struct Press {
    grip: Grip,
    at: Point,
    touch: bool,
    /// A finger moved on before it had held: whether it set off sideways, to turn the page.
    swipes: Option<bool>,
}

#[derive(Clone, Copy)]
pub struct Drag {
    state: State,
    pressed: StoredValue<Option<Press>>,
    /// Where the pointer is, once it drags.
    pointer: RwSignal<Option<Point>>,
    just_ended: StoredValue<bool>,
}

impl Drag {
    pub fn new(state: State) -> Self {
        let drag = Self {
            state,
            pressed: StoredValue::new(None),
            pointer: RwSignal::new(None),
            just_ended: StoredValue::new(false),
        };
        page::listen(ev::pointermove, move |event| drag.move_to(point(&event)));
        page::listen(ev::pointerup, move |event| drag.release(point(&event)));
        page::listen(ev::pointercancel, move |_| drag.end());
        page::listen_for_keys(move |event| {
            if event.key() == "Escape" && drag.is_dragging() {
                event.prevent_default();
                drag.end();
            }
        });
        drag
    }

    fn is_dragging(self) -> bool {
        self.pointer.get_untracked().is_some()
    }

    pub fn stop_scroll(self, event: &ev::TouchEvent) {
        // Left to the browser, a swipe ends in an unseen fling that swallows the next tap.
        let swipes = self.pressed.get_value().is_some_and(|press| press.swipes == Some(true));
        if (swipes || self.is_dragging()) && event.cancelable() {
            event.prevent_default();
        }
    }

    /// Some phones take a hold for a wish to see the browser's menu.
    pub fn stop_menu(self, event: &ev::MouseEvent) {
        if self.pressed.get_value().is_some_and(|press| press.touch) {
            event.prevent_default();
        }
    }

    pub fn press(self, event: &ev::PointerEvent) {
        self.end();
        self.just_ended.set_value(false);
        let Some(grip) = self.grip(event).filter(|_| event.button() == 0 && event.is_primary())
        else {
            return;
        };
        let press =
            Press { grip, at: point(event), touch: event.pointer_type() != "mouse", swipes: None };
        self.pressed.set_value(Some(press));
        if press.touch {
            let lift = move || {
                if self.pressed.try_get_value() == Some(Some(press)) {
                    self.lift(press);
                }
            };
            set_timeout(lift, HOLD);
        }
    }

    fn grip(self, event: &ev::PointerEvent) -> Option<Grip> {
        let (entry, spot) = (entry::target(event), visible_spot_at(point(event)));
        let Some(entry) = entry else { return spot.map(Grip::Create) };
        Some(match self.state.span_of(entry).zip(spot) {
            Some((span, _)) if page::closest(event, ".entry-end").is_some() => {
                Grip::Resize(entry, span)
            }
            Some((span, spot)) => Grip::Move(entry, span, spot),
            None => Grip::Plan(entry),
        })
    }

    fn lift(self, press: Press) {
        if let Grip::Move(entry, ..) | Grip::Resize(entry, _) | Grip::Plan(entry) = press.grip {
            self.state.lifted.set(Some(entry));
        }
        self.aim(press, press.at);
        request_animation_frame(move || self.scroll_at_edges());
    }

    fn move_to(self, to: Point) {
        let Some(press) = self.pressed.get_value() else { return };
        if !self.is_dragging() {
            if (to.0 - press.at.0).hypot(to.1 - press.at.1) < SLACK {
                return;
            }
            if press.touch {
                // The undated tasks scroll sideways themselves.
                let sideways = (to.0 - press.at.0).abs() > (to.1 - press.at.1).abs()
                    && !matches!(press.grip, Grip::Plan(_));
                let swipes = press.swipes.or(Some(sideways));
                return self.pressed.set_value(Some(Press { swipes, ..press }));
            }
            self.lift(press);
        }
        self.aim(press, to);
    }

    fn aim(self, press: Press, at: Point) {
        self.pointer.set(Some(at));
        let state = self.state;
        let span = match press.grip {
            Grip::Create(from) if at == press.at => {
                Some(Span::at(from, CLICK_STEP, state.usual_minutes(None)))
            }
            Grip::Create(from) => {
                nearest_spot(at, from.minute.is_some()).map(|to| Span::between(from, to))
            }
            Grip::Resize(_, span) if at == press.at => Some(span),
            Grip::Resize(_, span) => nearest_spot(at, !span.is_long()).map(|to| span.resized(to)),
            Grip::Move(entry, span, from) => {
                visible_spot_at(at).map(|to| span.moved(from, to, state.usual_minutes(Some(entry))))
            }
            Grip::Plan(entry) => {
                visible_spot_at(at).map(|to| Span::at(to, STEP, state.usual_minutes(Some(entry))))
            }
        };
        if state.marked.get_untracked() != span {
            state.marked.set(span);
        }
    }

    fn scroll_at_edges(self) {
        let (Some(Some(at)), Some(Some(press))) =
            (self.pointer.try_get_untracked(), self.pressed.try_get_value())
        else {
            return;
        };
        if let Some(hours) =
            page::find(".hours-scroll").filter(|hours| holds(hours, at) && at != press.at)
        {
            let area = hours.get_bounding_client_rect();
            let beyond =
                (at.1 - area.top() - EDGE).min(0.0) + (at.1 - area.bottom() + EDGE).max(0.0);
            if beyond != 0.0 {
                hours.scroll_by_with_x_and_y(0.0, beyond / 3.0);
                self.aim(press, at);
            }
        }
        request_animation_frame(move || self.scroll_at_edges());
    }

    fn release(self, at: Point) {
        let Some(press) = self.pressed.get_value() else { return };
        let (state, dragged) = (self.state, self.is_dragging());
        let marked = state.marked.get_untracked().filter(|_| dragged);
        self.end();
        let (across, down) = (at.0 - press.at.0, at.1 - press.at.1);
        match (press.grip, marked) {
            (Grip::Plan(_), None) => {}
            _ if press.swipes == Some(true) && across.abs() > SWIPE.max(2.0 * down.abs()) => {
                state.turn(if across < 0.0 { 1 } else { -1 })
            }
            (Grip::Create(_), Some(span)) => state.begin_new(span),
            (Grip::Move(_, was, _) | Grip::Resize(_, was), Some(span)) if span == was => {}
            (Grip::Move(entry, ..) | Grip::Resize(entry, _) | Grip::Plan(entry), Some(span)) => {
                state.ask_and_move(entry, span)
            }
            (Grip::Move(entry, ..), None) if dragged && is_over(".undated", at) => {
                state.actions.move_to_day(&[entry], None)
            }
            _ => {}
        }
    }

    fn end(self) {
        self.pressed.set_value(None);
        if self.is_dragging() {
            self.just_ended.set_value(true);
            self.pointer.set(None);
            self.state.lifted.set(None);
            self.state.marked.set(None);
        }
    }

    pub fn click(self, event: &ev::MouseEvent) {
        // A click that no pointer made comes from the keyboard, and is never a drag's end.
        if self.just_ended.get_value() && event.detail() > 0 {
            return;
        }
        let state = self.state;
        let day_of =
            |selector, name| page::closest(event, selector)?.get_attribute(name)?.parse().ok();
        if let Some(entry) = entry::target(event) {
            match page::closest(event, ".task .entry-mark") {
                Some(_) => state.actions.toggle_done(&[entry]),
                None => state.session.open(entry),
            }
        } else if let Some(day) = day_of(".day-button", "data-opens") {
            state.day.set(day);
            state.view.set(View::Day);
            page::focus_soon(".day-button[tabindex='0']");
        } else if let (Some(day), Some(_)) =
            (day_of(".day-cell", "data-day"), page::closest(event, ".more"))
        {
            state.asking.set(Some(Asking::Day(day, Anchor::of(event))));
        } else if let Some(spot) = visible_spot_at(point(event)) {
            state.begin_new(Span::at(spot, CLICK_STEP, state.usual_minutes(None)));
        }
    }

    /// The name of what is dragged, beside the pointer.
    pub fn view(self) -> impl IntoView {
        let name = Memo::new(move |_| {
            self.state.lifted.get().map(|entry| self.state.actions.name(&[entry]))
        });
        move || {
            let (name, (x, y)) = name.get().zip(self.pointer.get())?;
            Some(view! {
                <div class="drag-ghost clip" style:left=format!("{x}px") style:top=format!("{y}px")>
                    {name}
                </div>
            })
        }
    }
}
