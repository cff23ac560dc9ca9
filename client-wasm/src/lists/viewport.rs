//! Virtual scrolling: which lines of a long list are on the screen, so that only those are drawn.

use std::ops::Range;

use leptos::{ev, html, prelude::*};

use crate::browser::page;

/// Every line is this high, as in `rows.css`, so no line has to be measured.
const LINE_REMS: f64 = 3.25;
/// Lines drawn beyond each edge, for a fast scroll and for the Tab key.
const OVERSCAN: usize = 6;

/// The scroll position of a list whose lines are all equally high.
#[derive(Clone, Copy)]
pub struct Viewport {
    /// The element that scrolls.
    pub scroller: NodeRef<html::Div>,
    line_height: RwSignal<f64>,
    scroll_top: RwSignal<f64>,
    /// The indices of the lines to draw.
    pub drawn: Memo<Range<usize>>,
}

impl Viewport {
    pub fn new(lines: Signal<usize>) -> Self {
        let (line_height, scroll_top) =
            (RwSignal::new(page::rem() * LINE_REMS), RwSignal::new(0.0));
        // The window's height is a little more than is needed, and takes no layout to learn.
        let height = RwSignal::new(page::window_size().1);
        page::listen(ev::resize, move |_| {
            line_height.set(page::rem() * LINE_REMS);
            height.set(page::window_size().1);
        });
        let drawn = Memo::new(move |_| {
            let in_lines = |pixels: f64| (pixels / line_height.get()) as usize;
            let fitting = in_lines(height.get()) + 1;
            let end = (in_lines(scroll_top.get()) + fitting + OVERSCAN).min(lines.get());
            // Counted back from the end, so that a list that has just shrunk still fills the screen.
            end.saturating_sub(fitting + 2 * OVERSCAN)..end
        });
        Self { scroller: NodeRef::new(), line_height, scroll_top, drawn }
    }

    /// The height of `lines` lines, for a style.
    pub fn height_of(lines: usize) -> String {
        format!("{}rem", lines as f64 * LINE_REMS)
    }

    /// Reads the element's scroll position.
    pub fn follow_scroll(self) {
        if let Some(scroller) = self.scroller.get_untracked() {
            self.scroll_top.set(f64::from(scroller.scroll_top()));
        }
    }

    pub fn scroll_by(self, pixels: f64) {
        if let Some(scroller) = self.scroller.get_untracked() {
            scroller.scroll_by_with_x_and_y(0.0, pixels);
            // The `scroll` event comes only with the next frame, and callers read `drawn` at once.
            self.follow_scroll();
        }
    }

    /// Scrolls the line at this index into view, by as little as that takes.
    pub fn reveal(self, line: usize) {
        let Some(scroller) = self.scroller.try_get_untracked().flatten() else { return };
        let height = self.line_height.get_untracked();
        let top = line as f64 * height - f64::from(scroller.scroll_top());
        let below = top + height - f64::from(scroller.client_height());
        self.scroll_by(if top < 0.0 { top } else { below.max(0.0) });
    }

    /// The position in the list, in lines, of the point `y` pixels from the top of the window.
    pub fn line_at(self, y: f64) -> f64 {
        let top = self
            .scroller
            .get_untracked()
            .map_or(0.0, |scroller| scroller.get_bounding_client_rect().top());
        (y - top + self.scroll_top.get_untracked()) / self.line_height.get_untracked()
    }
}
