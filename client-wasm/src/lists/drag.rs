//! Dragging rows within a list, or onto a link in the sidebar.

use std::time::Duration;

use leptos::{ev, prelude::*};
use planner::{
    occurrence::Entry,
    places::{DropAction, Place},
};
use web_sys::Element;

use super::{listing::Listing, viewport::Viewport};
use crate::{
    navigation::Route,
    ui::drag::{DragController, DragOptions, DragSurface, OnEscape, Point, Pointer},
};

/// Drag and drop for one list's rows.
#[derive(Clone, Copy)]
pub struct Drag {
    controller: DragController<RowSurface>,
    gap: RwSignal<Option<usize>>,
}

impl Drag {
    pub fn new(listing: Listing) -> Self {
        let gap = RwSignal::new(None);
        let surface = RowSurface { listing, gap, link: StoredValue::new_local(None) };
        Self { controller: DragController::new(surface), gap }
    }

    /// The entry whose row is lifted.
    pub fn held(self) -> Option<Entry> {
        self.controller.lifted()
    }

    pub fn is_touched(self) -> bool {
        self.controller.is_touched()
    }

    pub fn swallows_click(self) -> bool {
        self.controller.swallows_click()
    }

    pub fn stop_scroll(self, event: &ev::TouchEvent) {
        self.controller.stop_scroll(event);
    }

    pub fn press(self, entry: Entry, event: &ev::PointerEvent) {
        self.controller.press(Some(entry), event);
    }

    /// The line where a drop would land, and the name beside the pointer.
    pub fn view(self) -> impl IntoView {
        let line = |gap| view! { <div class="drop-line" style:top=Viewport::height_of(gap)></div> };
        (move || self.gap.get().map(line), self.controller.ghost())
    }
}

enum Target {
    /// A link in the sidebar, and where it leads.
    Link(Element, Place),
    /// The gap ahead of the line with this index.
    Gap(usize),
}

#[derive(Clone, Copy)]
struct RowSurface {
    listing: Listing,
    /// The gap that is highlighted.
    gap: RwSignal<Option<usize>>,
    /// The link that is highlighted.
    link: StoredValue<Option<Element>, LocalStorage>,
}

impl DragSurface for RowSurface {
    type Grip = Entry;
    type Target = Target;

    const OPTIONS: DragOptions = DragOptions {
        scroll_edge: 48.0,
        // A hold that goes nowhere selects the row.
        hold_starts_drag: false,
        swipe_distance: None,
        second_press_cancels: false,
        on_escape: OnEscape::EndPress,
        // The click, if one comes, follows at once.
        swallow_clicks_for: Some(Duration::from_millis(100)),
    };

    fn ghost_label(self, entry: Entry) -> Option<String> {
        Some(self.listing.actions.caption(&self.listing.targets_of(entry)))
    }

    fn target_at(self, _: Entry, pointer: Pointer) -> Option<Target> {
        self.link_at(pointer.at).or_else(|| self.gap_at(pointer.at))
    }

    fn show_target(self, target: Option<&Target>) {
        let (link, gap) = match target {
            Some(Target::Link(link, _)) => (Some(link.clone()), None),
            Some(Target::Gap(gap)) => (None, Some(*gap)),
            None => (None, None),
        };
        self.gap.set(gap);
        // The sidebar is the shell's view, so its class is set through the DOM.
        for (link, on) in [(self.link.get_value(), false), (link.clone(), true)] {
            let _ = link.map(|link| link.class_list().toggle_with_force("drop-target", on));
        }
        self.link.set_value(link);
    }

    fn scroller(self, _: Pointer) -> Option<Element> {
        // The list stays still while the pointer is over the sidebar.
        self.gap.get_untracked()?;
        self.listing.viewport.scroller.get_untracked().map(Into::into)
    }

    fn after_scroll(self) {
        // The scroll event comes a frame too late for the next `gap_at`.
        self.listing.viewport.follow_scroll();
    }

    fn drop_on(self, entry: Entry, target: Option<Target>, at: Option<Point>) {
        let entries = self.listing.targets_of(entry);
        match target {
            Some(Target::Link(_, place)) => self.move_to_place(&entries, &place),
            Some(Target::Gap(gap)) => self.listing.reorder(&entries, gap),
            None if at.is_none() => self.listing.toggle_selected(entry),
            None => {}
        }
    }
}

impl RowSurface {
    fn gap_at(self, point: Point) -> Option<Target> {
        let viewport = self.listing.viewport;
        let left = viewport.scroller.get_untracked()?.get_bounding_client_rect().left();
        let nearest = viewport.line_at(point.y).round() as usize;
        let gap = nearest.min(self.listing.lines.read_untracked().len());
        (point.x >= left && self.listing.is_reorderable()).then_some(Target::Gap(gap))
    }

    /// The sidebar's link under `point`, if it takes a drop.
    fn link_at(self, point: Point) -> Option<Target> {
        let session = self.listing.session;
        let under = document().element_from_point(point.x as f32, point.y as f32)?;
        let link = under.closest("nav a").ok()??;
        let place = match Route::parse(&link.get_attribute("href")?)? {
            Route::Today => Place::Today,
            Route::Upcoming => Place::Upcoming,
            Route::Someday => Place::Someday,
            Route::List(id) => Place::List(id),
            Route::Tag(id) => Place::Tag(untrack(|| session.tag_named(id))?),
            Route::Trash => Place::Trash,
            _ => return None,
        };
        Some(Target::Link(link, place))
    }

    fn move_to_place(self, entries: &[Entry], place: &Place) {
        let Listing { session, actions, .. } = self.listing;
        match place.drop_action(session.today.get_untracked()) {
            Some(DropAction::MoveToDay(day)) => actions.move_to_day(entries, day),
            Some(DropAction::MoveToList(id)) => actions.move_to_list(entries, Some(id)),
            Some(DropAction::AddTag(tag)) => actions.add_tag(entries, &tag),
            Some(DropAction::Trash) => actions.trash(entries),
            None => {}
        }
    }
}
