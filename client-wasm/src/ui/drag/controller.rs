//! The state machine of a drag: pressed, lifted, dragging, and then dropped or cancelled.

use std::time::Duration;

use leptos::{ev, prelude::*};

use super::surface::{DragSurface, OnEscape, Point, Pointer};
use crate::browser::{page, timer::Timer};

/// How long a finger rests on something before it lifts it. One that moves sooner scrolls.
const HOLD: Duration = Duration::from_millis(350);
/// A press that moves less than this many pixels is a click, or a hold.
const SLACK: f64 = 6.0;
/// Each frame scrolls by the pointer's depth into the edge, divided by this.
const SCROLL_DAMPING: f64 = 3.0;

#[derive(Clone, Copy)]
struct Press<Grip> {
    grip: Grip,
    origin: Point,
    /// A finger or a pen. Either also scrolls, so it must hold first.
    is_touch: bool,
    /// Set once a finger has moved without holding.
    slide: Option<Slide>,
}

#[derive(Clone, Copy, PartialEq)]
enum Slide {
    Swipe,
    Scroll,
}

/// Follows a press until it is dropped or cancelled. Its listeners and timers end with the view
/// that made it.
///
/// The view calls [`Self::press`] on `pointerdown` and [`Self::stop_scroll`] on `touchmove`, asks
/// [`Self::swallows_click`] on `click`, and renders [`Self::ghost`].
pub struct DragController<S: DragSurface> {
    surface: S,
    pressed: StoredValue<Option<Press<S::Grip>>>,
    lifted: RwSignal<Option<S::Grip>>,
    /// Where the pointer is, once it drags.
    position: RwSignal<Option<Point>>,
    target: StoredValue<Option<S::Target>, LocalStorage>,
    just_ended: StoredValue<bool>,
    hold_timer: Timer,
    scroll_timer: Timer,
    click_timer: Timer,
}

// A derive would require `S::Target: Copy`.
impl<S: DragSurface> Clone for DragController<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: DragSurface> Copy for DragController<S> {}

impl<S: DragSurface> DragController<S> {
    pub fn new(surface: S) -> Self {
        let drag = Self {
            surface,
            pressed: StoredValue::new(None),
            lifted: RwSignal::new(None),
            position: RwSignal::new(None),
            target: StoredValue::new_local(None),
            just_ended: StoredValue::new(false),
            hold_timer: Timer::new(),
            scroll_timer: Timer::new(),
            click_timer: Timer::new(),
        };
        // On the window, since the pointer may leave the view before it is released.
        page::listen(ev::pointermove, move |event| drag.move_to(Point::of(&event)));
        page::listen(ev::pointerup, move |event| drag.release(Point::of(&event)));
        // The browser sends this when it takes a touch over in order to scroll.
        page::listen(ev::pointercancel, move |_| drag.end());
        page::listen_for_keys(move |event| {
            if event.key() == "Escape" {
                drag.escape(&event);
            }
        });
        drag
    }

    /// What is lifted. Reading it subscribes.
    pub fn lifted(self) -> Option<S::Grip> {
        self.lifted.get()
    }

    /// Whether a finger is down. Some phones report its hold as a `contextmenu` event.
    pub fn is_touched(self) -> bool {
        self.pressed.get_value().is_some_and(|press| press.is_touch)
    }

    /// Whether a click is only the browser's report of the release that ended a drag or a hold.
    pub fn swallows_click(self) -> bool {
        self.just_ended.get_value()
    }

    /// Keeps the page still under a finger that drags or swipes. The listener must be in place
    /// before the touch starts, or the browser scrolls without waiting for it.
    pub fn stop_scroll(self, event: &ev::TouchEvent) {
        // Left to the browser, a swipe ends in an unseen fling that swallows the next tap.
        let swipes = self.pressed.get_value().and_then(|press| press.slide) == Some(Slide::Swipe);
        if (swipes || self.is_lifted()) && event.cancelable() {
            event.prevent_default();
        }
    }

    /// Starts to follow a press. `grip` is `None` where there is nothing to pick up.
    pub fn press(self, grip: Option<S::Grip>, event: &ev::PointerEvent) {
        if S::OPTIONS.second_press_cancels {
            self.end();
        }
        self.just_ended.set_value(false);
        let Some(grip) = grip.filter(|_| event.button() == 0 && event.is_primary()) else { return };
        let is_touch = event.pointer_type() != "mouse";
        let press = Press { grip, origin: Point::of(event), is_touch, slide: None };
        self.pressed.set_value(Some(press));
        if is_touch {
            self.hold_timer.after(HOLD, move || self.on_long_press(press));
        } else {
            self.hold_timer.cancel();
        }
    }

    /// The name of what is dragged, beside the pointer.
    pub fn ghost(self) -> impl IntoView {
        // A memo, so that the name is not worked out again for each move.
        let label = Memo::new(move |_| self.surface.ghost_label(self.lifted()?));
        move || {
            let (label, Point { x, y }) = label.get().zip(self.position.get())?;
            Some(view! {
                <div class="drag-ghost clip" style:left=format!("{x}px") style:top=format!("{y}px")>
                    {label}
                </div>
            })
        }
    }

    fn is_lifted(self) -> bool {
        self.lifted.read_untracked().is_some()
    }

    fn on_long_press(self, press: Press<S::Grip>) {
        if S::OPTIONS.hold_starts_drag {
            self.start_drag(press, press.origin);
        } else {
            self.set_lifted(Some(press.grip));
        }
    }

    fn set_lifted(self, grip: Option<S::Grip>) {
        self.lifted.set(grip);
        self.surface.show_lifted(grip);
    }

    fn move_to(self, to: Point) {
        let Some(press) = self.pressed.get_value() else { return };
        if self.position.read_untracked().is_some() {
            return self.drag_to(press, to);
        }
        let (across, down) = (to.x - press.origin.x, to.y - press.origin.y);
        if across.hypot(down) < SLACK {
            return;
        }
        if press.is_touch && !self.is_lifted() {
            self.slide(press, across.abs() > down.abs());
        } else {
            self.start_drag(press, to);
        }
    }

    /// Handles a finger that moves before it has held.
    fn slide(self, press: Press<S::Grip>, sideways: bool) {
        if S::OPTIONS.swipe_distance.is_none() {
            return self.end();
        }
        self.hold_timer.cancel();
        let swipes = sideways && S::can_swipe_from(press.grip);
        // The first direction decides: a scroll that drifts sideways is still a scroll.
        let slide = press.slide.or(Some(if swipes { Slide::Swipe } else { Slide::Scroll }));
        self.pressed.set_value(Some(Press { slide, ..press }));
    }

    fn start_drag(self, press: Press<S::Grip>, at: Point) {
        self.set_lifted(Some(press.grip));
        self.drag_to(press, at);
        self.scroll_timer.next_frame(move || self.scroll_at_edges());
    }

    fn drag_to(self, press: Press<S::Grip>, at: Point) {
        self.position.set(Some(at));
        let target = self.surface.target_at(press.grip, Pointer { at, origin: press.origin });
        self.surface.show_target(target.as_ref());
        self.target.set_value(target);
    }

    /// Runs on every frame of a drag, because a pointer that rests at an edge sends no events.
    fn scroll_at_edges(self) {
        let Some((press, at)) = self.pressed.get_value().zip(self.position.get_untracked()) else {
            return;
        };
        if let Some(scroller) = self.surface.scroller(Pointer { at, origin: press.origin }) {
            let (area, edge) = (scroller.get_bounding_client_rect(), S::OPTIONS.scroll_edge);
            let depth =
                (at.y - area.top() - edge).min(0.0) + (at.y - area.bottom() + edge).max(0.0);
            if depth != 0.0 {
                scroller.scroll_by_with_x_and_y(0.0, depth / SCROLL_DAMPING);
                self.surface.after_scroll();
                // Something else lies under the pointer, though it has not moved.
                self.drag_to(press, at);
            }
        }
        self.scroll_timer.next_frame(move || self.scroll_at_edges());
    }

    fn release(self, at: Point) {
        let Some(press) = self.pressed.get_value() else { return };
        let (lifted, dragged_to) =
            (self.lifted.get_untracked(), self.position.get_untracked().map(|_| at));
        let target = self.target.write_value().take();
        // First, since ending clears the highlight and a drop may set one of its own.
        self.end();
        if let Some(grip) = lifted {
            self.surface.drop_on(grip, target, dragged_to);
        } else if let (Some(Slide::Swipe), Some(distance)) =
            (press.slide, S::OPTIONS.swipe_distance)
        {
            let (across, down) = (at.x - press.origin.x, at.y - press.origin.y);
            if across.abs() > distance.max(2.0 * down.abs()) {
                self.surface.swipe(across < 0.0);
            }
        }
    }

    fn escape(self, event: &ev::KeyboardEvent) {
        match S::OPTIONS.on_escape {
            OnEscape::EndPress => self.end(),
            OnEscape::EndDragOnly if self.is_lifted() => {
                event.prevent_default();
                self.end();
            }
            OnEscape::EndDragOnly => {}
        }
    }

    fn end(self) {
        self.pressed.set_value(None);
        self.hold_timer.cancel();
        if !self.is_lifted() {
            return;
        }
        self.scroll_timer.cancel();
        self.set_lifted(None);
        self.position.set(None);
        self.target.set_value(None);
        self.surface.show_target(None);
        self.just_ended.set_value(true);
        if let Some(delay) = S::OPTIONS.swallow_clicks_for {
            self.click_timer.after(delay, move || self.just_ended.set_value(false));
        }
    }
}
