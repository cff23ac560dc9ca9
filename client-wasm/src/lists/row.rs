//! A row of a list: the check circle that completes the task, its title, its facts and its menu.

use jiff::civil::Date;
use leptos::{ev::MouseEvent, prelude::*};
use planner::{item::Priority, occurrence::Entry};

use super::{
    drag::Drag,
    facts::{Fact, facts},
    keys,
    listing::Listing,
};
use crate::{
    items::{CheckCircle, priority_name, title_or_untitled},
    ui::{Anchor, Icon, IconButton},
};

/// All that a row draws.
#[derive(Clone, Default, PartialEq)]
struct RowData {
    title: String,
    event: bool,
    completed: bool,
    past: bool,
    trashed: bool,
    priority: Option<Priority>,
    list_color: Option<&'static str>,
    facts: Vec<Fact>,
}

impl RowData {
    /// Reads the entry from the planner, and subscribes to changes. `None` if its item is gone.
    fn read(listing: Listing, entry: Entry, implied_day: Option<Date>) -> Option<Self> {
        let locale = listing.session.locale.get();
        listing.session.read_now(|planner, now| {
            let occurrence = planner.occurrence(entry, now)?;
            let item = occurrence.item;
            Some(Self {
                title: title_or_untitled(occurrence.title()).to_owned(),
                event: item.event,
                completed: occurrence.is_done(),
                past: occurrence.is_ended_event(now),
                trashed: item.is_trashed(),
                priority: item.priority,
                list_color: planner.list_of(item).map(|(_, list)| list.color.as_str()),
                facts: facts(planner, &occurrence, now, locale, &listing.place.read(), implied_day),
            })
        })
    }
}

/// The row of `entry`, which for a repeating item is one occurrence.
#[component]
pub fn Row(listing: Listing, drag: Drag, entry: Entry) -> impl IntoView {
    let session = listing.session;
    let implied_day = Memo::new(move |_| listing.implied_day(entry));
    // Any edit wakes every row. The memo lets only those that changed touch the DOM.
    let data =
        Memo::new(move |_| RowData::read(listing, entry, implied_day.get()).unwrap_or_default());
    let on_click = move |event: MouseEvent| {
        if drag.swallows_click() {
            return;
        }
        if event.shift_key() {
            listing.select_range(untrack(|| session.view.pane.entry()).unwrap_or(entry), entry);
        } else if event.ctrl_key() || event.meta_key() || listing.has_selection() {
            listing.toggle_selected(entry);
        } else {
            session.view.pane.open(entry);
        }
    };
    let on_context_menu = move |event: MouseEvent| {
        event.prevent_default();
        // Some phones also send this event for a long touch, which drags or selects instead.
        if !drag.is_touched() {
            listing.open_menu(entry, Anchor::pointer(&event));
        }
    };
    let selected = move || listing.selected.read().contains(&entry);
    view! {
        <div
            class="row"
            class:open=move || session.view.pane.entry() == Some(entry)
            class:selected=selected
            class:dragged=move || drag.held() == Some(entry)
            class:done=move || data.read().completed
            class:past=move || data.read().past
            on:keydown=move |event| keys::on_row_key(listing, entry, &event)
            on:contextmenu=on_context_menu
        >
            {leading_control(listing, entry, data)}
            <button
                class="row-main"
                aria-pressed=move || selected().then_some("true")
                on:click=on_click
                on:pointerdown=move |event| drag.press(entry, &event)
            >
                <span class="row-title clip" dir="auto">
                    {move || data.read().title.clone()}
                </span>
                <span class="row-facts">
                    {move || data.read().facts.iter().cloned().map(Fact::view).collect_view()}
                </span>
            </button>
            <IconButton
                icon=Icon::MORE
                label=t!("lists-menu")
                on_press=move |event| listing.open_menu(entry, Anchor::of(&event))
            />
        </div>
    }
}

/// What comes before the title: a restore button, an event's coloured mark or a task's check circle.
fn leading_control(listing: Listing, entry: Entry, data: Memo<RowData>) -> impl IntoView {
    // A memo of its own, so that other changes to the row do not rebuild the control.
    let kind = Memo::new(move |_| data.with(|data| (data.trashed, data.event)));
    move || match kind.get() {
        (true, _) => {
            let restore =
                move |_| listing.keeping_focus(entry, || listing.actions.restore(&[entry]));
            let label = t!("lists-row-restore");
            view! { <IconButton icon=Icon::UNDO label on_press=restore /> }.into_any()
        }
        (_, true) => {
            let color = move || data.read().list_color;
            view! { <span class="event-mark" data-color=color></span> }.into_any()
        }
        _ => check_circle(listing, entry, data),
    }
}

/// The check circle, whose click completes the task or reopens it.
fn check_circle(listing: Listing, entry: Entry, data: Memo<RowData>) -> AnyView {
    // On the screen only the circle's colour gives the priority, so its name says it too.
    let label = move || {
        data.with(|RowData { title, priority, .. }| match priority {
            Some(_) => t!("lists-row-check", title, priority = priority_name(*priority)),
            None => title.clone(),
        })
    };
    let complete_or_reopen =
        move |()| listing.keeping_focus(entry, || listing.actions.toggle_complete(&[entry]));
    view! {
        <CheckCircle
            label=Signal::derive(label)
            done=Signal::derive(move || data.read().completed)
            priority=Signal::derive(move || data.read().priority)
            on_press=complete_or_reopen
        />
    }
    .into_any()
}
