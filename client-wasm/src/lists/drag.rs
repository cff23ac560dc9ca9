//! Dragging entries within a list, or onto a place in the sidebar. A finger holds first.

use std::time::Duration;

use leptos::{ev, prelude::*};
use planner::{occurrence::Entry, when::add_days};
use web_sys::Element;

use super::{listing::Listing, viewport::Viewport};
use crate::{
    browser::page,
    navigation::Route,
    ui::{HOLD, SLACK},
};

/// Within this many pixels of its top or bottom, the list scrolls.
const EDGE: f64 = 48.0;

#[derive(Clone, Copy, PartialEq)]
struct Press {
    entry: Entry,
    at: (f64, f64),
    touch: bool,
}

#[derive(Clone, Copy)]
pub struct Drag {
    listing: Listing,
    pressed: StoredValue<Option<Press>>,
    held: RwSignal<Option<Entry>>,
    /// Where the pointer is, once it has left the spot.
    pointer: RwSignal<Option<(f64, f64)>>,
    /// The line ahead of which a drop would land.
    gap: RwSignal<Option<usize>>,
    link: StoredValue<Option<Element>, LocalStorage>,
    just_ended: StoredValue<bool>,
}

fn point(event: &ev::PointerEvent) -> (f64, f64) {
    (f64::from(event.client_x()), f64::from(event.client_y()))
}

fn place_of(link: &Element) -> Option<Route> {
    let place = Route::parse(&link.get_attribute("href")?)?;
    let takes = matches!(
        place,
        Route::Today
            | Route::Upcoming
            | Route::Someday
            | Route::List(_)
            | Route::Tag(_)
            | Route::Trash
    );
    takes.then_some(place)
}

impl Drag {
    pub fn new(listing: Listing) -> Self {
        let drag = Self {
            listing,
            pressed: StoredValue::new(None),
            held: RwSignal::new(None),
            pointer: RwSignal::new(None),
            gap: RwSignal::new(None),
            link: StoredValue::new_local(None),
            just_ended: StoredValue::new(false),
        };
        page::listen(ev::pointermove, move |event| drag.move_to(point(&event)));
        page::listen(ev::pointerup, move |_| drag.release());
        page::listen(ev::pointercancel, move |_| drag.end());
        page::listen_for_keys(move |event| {
            if event.key() == "Escape" {
                drag.end();
            }
        });
        drag
    }

    pub fn held(self) -> Option<Entry> {
        self.held.get()
    }

    pub fn is_touched(self) -> bool {
        self.pressed.get_value().is_some_and(|press| press.touch)
    }

    /// Whether a click is only the end of a drag or a hold.
    pub fn swallows_click(self) -> bool {
        self.just_ended.get_value()
    }

    pub fn stop_scroll(self, event: &ev::TouchEvent) {
        if self.held.get_untracked().is_some() && event.cancelable() {
            event.prevent_default();
        }
    }

    pub fn press(self, entry: Entry, event: &ev::PointerEvent) {
        self.just_ended.set_value(false);
        if event.button() != 0 || !event.is_primary() {
            return;
        }
        let press = Press { entry, at: point(event), touch: event.pointer_type() != "mouse" };
        self.pressed.set_value(Some(press));
        if press.touch {
            let lift = move || {
                if self.pressed.try_get_value() == Some(Some(press)) {
                    self.held.set(Some(entry));
                }
            };
            set_timeout(lift, HOLD);
        }
    }

    fn move_to(self, (x, y): (f64, f64)) {
        let Some(press) = self.pressed.get_value() else { return };
        if self.pointer.get_untracked().is_none() {
            if (x - press.at.0).hypot(y - press.at.1) < SLACK {
                return;
            }
            if press.touch && self.held.get_untracked().is_none() {
                return self.end();
            }
            self.held.set(Some(press.entry));
            request_animation_frame(move || self.scroll_at_edges());
        }
        self.pointer.set(Some((x, y)));
        self.aim(x, y);
    }

    fn aim(self, x: f64, y: f64) {
        let under = document().element_from_point(x as f32, y as f32);
        let link = under
            .and_then(|under| under.closest("nav a").ok()?)
            .filter(|link| place_of(link).is_some());
        let in_list = self
            .listing
            .viewport
            .scroller
            .get_untracked()
            .is_some_and(|list| x >= list.get_bounding_client_rect().left());
        let gap = (self.listing.viewport.line_at(y).round() as usize)
            .min(self.listing.lines.read_untracked().len());
        self.gap.set((link.is_none() && in_list && self.listing.is_arranged()).then_some(gap));
        self.mark(link);
    }

    fn mark(self, link: Option<Element>) {
        for (link, on) in [(self.link.get_value(), false), (link.clone(), true)] {
            let _ = link.map(|link| link.class_list().toggle_with_force("drop-target", on));
        }
        self.link.set_value(link);
    }

    fn scroll_at_edges(self) {
        let Some((x, y)) = self.pointer.try_get_untracked().flatten() else { return };
        if let Some(list) = self
            .listing
            .viewport
            .scroller
            .get_untracked()
            .filter(|_| self.gap.get_untracked().is_some())
        {
            let list = list.get_bounding_client_rect();
            let beyond = (y - list.top() - EDGE).min(0.0) + (y - list.bottom() + EDGE).max(0.0);
            if beyond != 0.0 {
                self.listing.viewport.scroll_by(beyond / 3.0);
                self.aim(x, y);
            }
        }
        request_animation_frame(move || self.scroll_at_edges());
    }

    fn release(self) {
        if let Some(entry) = self.held.get_untracked() {
            let entries = self.listing.meant_by(entry);
            match (self.link.get_value().as_ref().and_then(place_of), self.gap.get_untracked()) {
                (Some(place), _) => self.drop_on(place, &entries),
                (None, Some(gap)) => self.listing.reorder(&entries, gap),
                (None, None) if self.pointer.get_untracked().is_none() => {
                    self.listing.toggle(entry)
                }
                (None, None) => {}
            }
        }
        self.end();
    }

    fn drop_on(self, place: Route, entries: &[Entry]) {
        let Listing { session, actions, .. } = self.listing;
        let today = session.today.get_untracked();
        match place {
            Route::Today => actions.move_to_day(entries, Some(today)),
            Route::Upcoming => actions.move_to_day(entries, Some(add_days(today, 1))),
            Route::Someday => actions.move_to_day(entries, None),
            Route::List(id) => actions.move_to_list(entries, Some(id)),
            Route::Tag(id) => untrack(|| session.tag_named(id))
                .into_iter()
                .for_each(|tag| actions.add_tag(entries, &tag)),
            _ => actions.trash(entries),
        }
    }

    fn end(self) {
        self.pressed.set_value(None);
        if self.held.get_untracked().is_some() {
            self.just_ended.set_value(true);
            // The click, if one comes, follows at once.
            set_timeout(
                move || _ = self.just_ended.try_set_value(false),
                Duration::from_millis(100),
            );
            self.held.set(None);
            self.pointer.set(None);
            self.gap.set(None);
            self.mark(None);
        }
    }

    pub fn view(self) -> impl IntoView {
        let name = Memo::new(move |_| {
            self.held().map(|entry| self.listing.actions.name(&self.listing.meant_by(entry)))
        });
        let ghost = move |(x, y): (f64, f64)| {
            view! {
                <div class="drag-ghost clip" style:left=format!("{x}px") style:top=format!("{y}px")>
                    {name.get()}
                </div>
            }
        };
        let line = |gap| view! { <div class="drop-line" style:top=Viewport::height_of(gap)></div> };
        move || (self.gap.get().map(line), self.pointer.get().map(ghost))
    }
}
