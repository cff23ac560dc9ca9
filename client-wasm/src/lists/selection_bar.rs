//! The toolbar that shows while rows are selected.

use leptos::{ev::MouseEvent, prelude::*};
use planner::places::Place;

use super::listing::{Listing, MenuStep, OpenMenu};
use crate::ui::{Anchor, Icon, IconButton};

/// The number of selected rows, with buttons that complete, move or delete them.
#[component]
pub fn SelectionBar(listing: Listing) -> impl IntoView {
    let open_menu = move |step: MenuStep| {
        move |event: MouseEvent| {
            let (entries, anchor) = (listing.selection(), Anchor::of(&event));
            listing.menu.set(Some(OpenMenu { entries, anchor, step }));
        }
    };
    let count = move || listing.selected.read().len();
    view! {
        <Show when=move || count() != 0>
            <div class="selection-bar" role="group" aria-label=t!("lists-selection")>
                <span role="status">{move || t!("lists-selection-count", count = count())}</span>
                <Show when=move || *listing.place.read() != Place::Trash>
                    <IconButton
                        icon=Icon::CHECK
                        label=t!("lists-menu-complete")
                        on_press=move |_| listing.actions.toggle_complete(&listing.selection())
                    />
                    <IconButton
                        icon=Icon::CALENDAR
                        label=t!("lists-day-picker")
                        on_press=open_menu(MenuStep::Day)
                    />
                    <IconButton
                        icon=Icon::TRASH
                        label=t!("lists-menu-delete")
                        on_press=move |_| listing.actions.trash(&listing.selection())
                    />
                </Show>
                <IconButton
                    icon=Icon::MORE
                    label=t!("lists-selection-more")
                    on_press=open_menu(MenuStep::Actions)
                />
                <IconButton
                    icon=Icon::CLOSE
                    label=t!("lists-selection-clear")
                    on_press=move |_| listing.clear_selection()
                />
            </div>
        </Show>
    }
}
