//! The menu of actions on a row or on the selection, and the pickers that it leads to.
//!
//! Every move that a drag can make is here too, for those who cannot drag.

use leptos::prelude::*;
use planner::{occurrence::Entry, when::add_days};

use super::listing::{Listing, MenuStep, OpenMenu};
use crate::{
    items::{Actions, DayPicker, TagInput, list_choices, priority_choices},
    ui::{Handler, Icon, Menu, MenuItem, Popup},
};

/// The entries that the menu is open for.
#[derive(Clone, Copy)]
struct Targets {
    listing: Listing,
    entries: StoredValue<Vec<Entry>>,
}

impl Targets {
    /// Closes the menu, and runs `action` on the entries.
    fn run(self, action: &dyn Fn(Actions, &[Entry])) {
        let (listing, entries) = (self.listing, self.entries.get_value());
        listing.menu.set(None);
        if let Some(first) = entries.first() {
            listing.keeping_focus(*first, || action(listing.actions, &entries));
        }
    }

    /// A menu item that runs `action` on the entries.
    fn item(
        self,
        icon: Icon,
        label: &str,
        action: impl Fn(Actions, &[Entry]) + 'static,
    ) -> AnyView {
        menu_item(icon, label, Handler::new(move |()| self.run(&action)))
    }
}

fn menu_item(icon: Icon, label: &str, on_press: Handler) -> AnyView {
    let (label, danger) = (label.to_owned(), icon == Icon::TRASH);
    view! { <MenuItem icon label danger on_press /> }.into_any()
}

fn separator() -> AnyView {
    view! { <hr /> }.into_any()
}

/// The menu or the picker that `open` names.
pub fn view(listing: Listing, open: OpenMenu) -> AnyView {
    let (anchor, on_close) = (open.anchor, Handler::new(move |()| listing.menu.set(None)));
    let targets = Targets { listing, entries: StoredValue::new(open.entries.clone()) };
    match open.step {
        MenuStep::Actions => view! {
            <Menu anchor label=t!("lists-menu") on_close>
                <p class="menu-subject hint clip phone-only" aria-hidden="true">
                    {listing.actions.caption(&open.entries)}
                </p>
                {action_items(targets, &open)}
            </Menu>
        }
        .into_any(),
        MenuStep::Day => {
            let on_pick =
                move |day| targets.run(&|actions, entries| actions.move_to_day(entries, day));
            view! {
                <Popup anchor label=t!("lists-day-picker") on_close>
                    <div class="picking">
                        <DayPicker chosen=None none=t!("lists-menu-someday") on_pick />
                    </div>
                </Popup>
            }
            .into_any()
        }
        MenuStep::List => {
            let item = move |(list, name): (_, String)| {
                targets.item(Icon::LIST, &name, move |actions, entries| {
                    actions.move_to_list(entries, list)
                })
            };
            // Untracked, so that a sync does not rebuild the open menu and lose its focus.
            let lists = untrack(|| list_choices(listing.session));
            view! {
                <Menu anchor label=t!("lists-list-picker") on_close>
                    {lists.into_iter().map(item).collect_view()}
                </Menu>
            }
            .into_any()
        }
        MenuStep::Priority => {
            let item = move |(priority, name): (_, String)| {
                targets.item(Icon::FLAG, &name, move |actions, entries| {
                    actions.set_priority(entries, priority)
                })
            };
            view! {
                <Menu anchor label=t!("lists-priority-picker") on_close>
                    {priority_choices().into_iter().map(item).collect_view()}
                </Menu>
            }
            .into_any()
        }
        MenuStep::Tag => {
            let on_add =
                move |tag: String| targets.run(&|actions, entries| actions.add_tag(entries, &tag));
            view! {
                <Popup anchor label=t!("lists-tag-picker") on_close>
                    <div class="picking tagging">
                        <TagInput class="input" taken=Signal::stored(Default::default()) on_add />
                    </div>
                </Popup>
            }
            .into_any()
        }
    }
}

/// The items of the menu's first step.
fn action_items(targets: Targets, open: &OpenMenu) -> Vec<AnyView> {
    let (listing, session) = (targets.listing, targets.listing.session);
    let (today, now) = (session.today.get_untracked(), session.now.get_untracked());
    let summary = session.vault().read(|planner| planner.summarize(&open.entries, &now));
    if summary.all_trashed {
        return vec![
            targets.item(Icon::UNDO, t!("lists-menu-restore"), Actions::restore),
            targets.item(Icon::TRASH, t!("lists-menu-delete-for-ever"), Actions::delete_for_ever),
        ];
    }
    let move_to = |icon, label, day| {
        targets.item(icon, label, move |actions, entries| actions.move_to_day(entries, day))
    };
    let picker = |icon, label, step| {
        let next = OpenMenu { step, ..open.clone() };
        menu_item(icon, label, Handler::new(move |()| listing.menu.set(Some(next.clone()))))
    };
    let reorder = |icon, label, down| {
        targets.item(icon, label, move |_, entries| listing.move_one_line(entries, down))
    };

    let mut items = Vec::new();
    if summary.has_open_task || summary.has_done_task {
        let label =
            if summary.has_open_task { t!("lists-menu-complete") } else { t!("lists-menu-reopen") };
        items.push(targets.item(Icon::CHECK, label, Actions::toggle_complete));
    }
    items.extend([
        move_to(Icon::TODAY, t!("lists-menu-today"), Some(today)),
        move_to(Icon::UPCOMING, t!("lists-menu-tomorrow"), Some(add_days(today, 1))),
        move_to(Icon::SOMEDAY, t!("lists-menu-someday"), None),
        picker(Icon::CALENDAR, t!("lists-menu-day"), MenuStep::Day),
        separator(),
        picker(Icon::LIST, t!("lists-menu-list"), MenuStep::List),
        picker(Icon::TAG, t!("lists-menu-tag"), MenuStep::Tag),
        picker(Icon::FLAG, t!("lists-menu-priority"), MenuStep::Priority),
        separator(),
    ]);
    if listing.is_reorderable() {
        items.push(reorder(Icon::UP, t!("lists-menu-move-up"), false));
        items.push(reorder(Icon::DOWN, t!("lists-menu-move-down"), true));
    }
    if let [entry] = open.entries[..]
        && !listing.has_selection()
    {
        let select = Handler::new(move |()| listing.toggle_selected(entry));
        items.push(menu_item(Icon::CHECKLIST, t!("lists-menu-select"), select));
    }
    items.push(targets.item(Icon::COPY, t!("lists-menu-duplicate"), Actions::duplicate));
    items.push(targets.item(Icon::TRASH, t!("lists-menu-delete"), Actions::trash));
    items
}
