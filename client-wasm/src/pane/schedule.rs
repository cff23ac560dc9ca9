//! The rows for an item's date, repeat, reminders and deadline.

use leptos::prelude::*;

use super::{
    open_item::OpenItem,
    reminders,
    row::{detail_row, popup_row},
    when_panel,
};
use crate::{
    items::{DayPicker, describe_span},
    repeat::RepeatPicker,
    ui::{Handler, Icon},
};

pub fn view(open: OpenItem) -> AnyView {
    [when_row(open), repeat_row(open), reminders::view(open), deadline_row(open)].into_any()
}

fn when_row(open: OpenItem) -> AnyView {
    let session = open.session;
    let text = open.field(move |item| {
        describe_span(&item.occurrence(None), &session.now.read(), session.locale.get(), None)
    });
    let panel = move |close| when_panel::view(open, close);
    popup_row(Icon::CALENDAR, t!("pane-when"), t!("pane-when-none"), text, panel)
}

fn repeat_row(open: OpenItem) -> AnyView {
    // The day that the rule gave, which is not the item's own if this occurrence was moved.
    let slot_day = Memo::new(move |_| {
        open.session
            .read_now(|planner, now| Some(planner.occurrence(open.entry.get(), now)?.slot?.day))
    });
    let on_change =
        move |repeat| _ = open.change_all(t!("pane-undo-repeat"), |item| item.repeat = repeat);
    detail_row(Icon::REPEAT, view! { <RepeatPicker item=open.item slot_day on_change /> })
}

fn deadline_row(open: OpenItem) -> AnyView {
    let session = open.session;
    let deadline = open.field(|item| item.deadline);
    let text = Memo::new(move |_| {
        let day = session.locale.get().day(deadline.get()?, session.today.get());
        Some(t!("pane-deadline-on", day))
    });
    let panel = move |close: Handler| {
        let on_pick = move |day| {
            open.change_all(t!("pane-undo-deadline"), |item| item.deadline = day);
            close.run(());
        };
        view! { <DayPicker chosen=deadline none=t!("pane-deadline-none") on_pick /> }.into_any()
    };
    popup_row(Icon::DEADLINE, t!("pane-deadline"), t!("pane-deadline-none"), text, panel)
}
