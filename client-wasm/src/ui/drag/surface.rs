//! What a view supplies in order to be dragged in.

use std::time::Duration;

use leptos::ev;
use web_sys::Element;

/// A position in the window, in CSS pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn of(event: &ev::MouseEvent) -> Self {
        Self { x: event.client_x().into(), y: event.client_y().into() }
    }
}

/// Where the pointer is during a drag, and where it was pressed.
#[derive(Clone, Copy)]
pub struct Pointer {
    pub at: Point,
    pub origin: Point,
}

impl Pointer {
    /// True when a held finger has started the drag and has yet to move.
    pub fn is_at_origin(self) -> bool {
        self.at == self.origin
    }
}

/// What the Escape key does.
pub enum OnEscape {
    /// Ends a drag, or a press that could become one. Other listeners act on the key too.
    EndPress,
    /// Ends a drag and prevents the key's default, so that it closes nothing else.
    EndDragOnly,
}

/// The ways in which dragging feels different from one view to another.
pub struct DragOptions {
    /// Within this many pixels of its top or bottom, the scroller scrolls.
    pub scroll_edge: f64,
    /// Whether a hold starts the drag at once. If not, it only lifts, and the finger must move.
    pub hold_starts_drag: bool,
    /// How many pixels sideways make a swipe. With `None`, a finger that moves before it has held
    /// is left to the browser.
    pub swipe_distance: Option<f64>,
    /// Whether another finger or button cancels the drag.
    pub second_press_cancels: bool,
    pub on_escape: OnEscape,
    /// How long after a drag clicks are swallowed. With `None`, until the next press.
    pub swallow_clicks_for: Option<Duration>,
}

/// A view's own part of dragging.
pub trait DragSurface: Copy + Send + Sync + 'static {
    /// What a press picks up.
    type Grip: Copy + Send + Sync;
    /// Where a drop would land.
    type Target;

    const OPTIONS: DragOptions;

    /// The text that follows the pointer, if any.
    fn ghost_label(self, grip: Self::Grip) -> Option<String>;

    fn target_at(self, grip: Self::Grip, pointer: Pointer) -> Option<Self::Target>;

    /// Highlights `target` in place of the last one. The end of a drag passes `None`.
    fn show_target(self, target: Option<&Self::Target>);

    /// Called when `grip` is lifted, and with `None` when it is let go.
    fn show_lifted(self, _grip: Option<Self::Grip>) {}

    /// The element to scroll if the pointer is near its top or bottom.
    fn scroller(self, pointer: Pointer) -> Option<Element>;

    /// Called when the scroller has moved, before the target is looked for again.
    fn after_scroll(self) {}

    /// Acts on a release, once the highlights are gone. `at` is `None` if a hold lifted `grip` and
    /// no drag followed.
    fn drop_on(self, grip: Self::Grip, target: Option<Self::Target>, at: Option<Point>);

    /// Whether a swipe may start on `grip`.
    fn can_swipe_from(_grip: Self::Grip) -> bool {
        true
    }

    /// Acts on a swipe. See [`DragOptions::swipe_distance`].
    fn swipe(self, _leftwards: bool) {}
}
