//! The calendar's popups: a new item, all entries of a crowded day, and "Go to a day".

use jiff::civil::Date;
use leptos::{ev, prelude::*};
use planner::calendar::Planned;

use super::{
    entry::{self, EntryLayout, EntryModel},
    new_item,
    state::{CalendarState, OpenPopup},
};
use crate::ui::{DateInput, Popup};

/// A day with more entries than this is better seen in the day view.
const MAX_LISTED: usize = 200;

pub fn view(state: CalendarState, popup: OpenPopup) -> AnyView {
    let (anchor, label) = match popup {
        OpenPopup::NewItem(_, anchor) => (anchor, t!("calendar-new-item").to_owned()),
        OpenPopup::DayEntries(day, anchor) => (anchor, state.session.locale.get().long_date(day)),
        OpenPopup::GoToDay(anchor) => (anchor, t!("calendar-go-to").to_owned()),
    };
    let content = move || match popup {
        OpenPopup::NewItem(span, _) => new_item::form(state, span),
        OpenPopup::DayEntries(day, _) => day_entries(state, day),
        OpenPopup::GoToDay(_) => go_to_day(state),
    };
    view! {
        <Popup anchor label on_close=move |()| state.close_popup()>
            {content()}
        </Popup>
    }
    .into_any()
}

fn day_entries(state: CalendarState, day: Date) -> AnyView {
    let entries = Memo::new(move |_| {
        state.session.read_now(|planner, now| {
            let model = |Planned { entry, span, .. }| {
                let layout =
                    EntryLayout { detail: state.describe_times(span), ..EntryLayout::default() };
                EntryModel::new(state, planner, now, entry, layout)
            };
            let planned = planner.planned(day, 1, now).into_iter().take(MAX_LISTED);
            planned.filter_map(model).collect::<Vec<_>>()
        })
    });
    let open = move |event: ev::MouseEvent| {
        if let Some(entry) = entry::of_event(&event) {
            state.close_popup_and_open(entry);
        }
    };
    view! {
        <div class="day-list stack tight">
            <h2>{state.session.locale.get().long_date(day)}</h2>
            <ul class="plain-list" on:click=open>
                {entry::list_items(state, entries.into())}
            </ul>
        </div>
    }
    .into_any()
}

fn go_to_day(state: CalendarState) -> AnyView {
    let day = RwSignal::new(Some(state.day.get()));
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        if let Some(day) = day.get_untracked() {
            state.day.set(day);
            state.close_popup();
        }
    };
    view! {
        <form class="new-entry cluster end" on:submit=submit>
            <DateInput
                label=t!("calendar-go-to-day")
                value=day.into()
                on_change=move |new| day.set(new)
            />
            <button class="button primary">{t!("calendar-go-to-submit")}</button>
        </form>
    }
    .into_any()
}
