//! The popup that edits an item's start, end and time zone.

use jiff::{
    civil::{Date, Time},
    tz::TimeZone,
};
use leptos::prelude::*;
use planner::{editor::Scope, item::Item, when::When};

use super::open_item::OpenItem;
use crate::{
    items::DayPicker,
    text::ToText,
    ui::{DateInput, Handler, Problem, Select, TimeInput},
};

/// Days and times are shown in the item's own zone, which may not be the viewer's.
pub fn view(open: OpenItem, close: Handler) -> AnyView {
    let session = open.session;
    // The pane's own message would be hidden behind this popup.
    let problem = RwSignal::new(None);
    let scope = RwSignal::new(Scope::This);
    let start = open.field(|item| item.start.clone());
    let zone = move || {
        start
            .get()
            .and_then(|start| start.zone().cloned())
            .unwrap_or_else(|| session.now.read().time_zone().clone())
    };
    let end = open.field(move |item| item.end.as_ref().map(|end| end.seen_from(&zone())));
    let day = Signal::derive(move || start.get().map(|start| start.day()));
    let time = Signal::derive(move || start.get()?.time());
    let (has_day, has_time) =
        (Memo::new(move |_| day.get().is_some()), Memo::new(move |_| time.get().is_some()));
    let end_day = Signal::derive(move || end.get().map(|end| end.date()));
    let end_time = Signal::derive(move || Some(end.get().filter(|_| has_time.get())?.time()));

    let change = move |change: &dyn Fn(&mut Item, &TimeZone)| {
        let (zone, scope) = (untrack(zone), scope.get_untracked());
        let outcome = open.try_change(t!("pane-undo-date"), scope, |item| change(item, &zone));
        problem.set(outcome.err().map(|why| why.to_text()));
    };
    let set_day = move |day: Option<Date>| change(&|item, zone| item.move_to_day(day, zone));
    let pick_day = move |day| {
        set_day(day);
        close.run(());
    };
    // A field that is being retyped is empty for a moment, which must not end a repeat.
    let type_day = move |day: Option<Date>| _ = day.map(|day| set_day(Some(day)));
    let set_time = move |time: Option<Time>| {
        let day = day.get_untracked().unwrap_or(session.today.get_untracked());
        change(&|item, zone| match time {
            Some(time) => item.move_to_time(day.to_datetime(time), zone),
            None => item.make_all_day(zone),
        });
    };
    let set_end_day = move |day| change(&|item, zone| item.end_on_day(day, zone));
    let set_end_time = move |time| change(&|item, zone| item.end_at_time(time, zone));
    let set_zone =
        Handler::new(move |zone: Option<TimeZone>| change(&|item, _| item.hold_to(zone.as_ref())));
    // Each field has a label of its own, so the captions are hidden from screen readers.
    view! {
        {open.scope_choice(t!("pane-when-scope"), scope)}
        <DayPicker chosen=day none=t!("pane-when-none") on_pick=pick_day />
        <div class="times">
            <span class="hint" aria-hidden="true">
                {t!("pane-when-starts")}
            </span>
            <DateInput label=t!("pane-day") value=day on_change=type_day />
            <TimeInput label=t!("pane-time") value=time on_change=set_time />
            <span class="hint" aria-hidden="true">
                {t!("pane-when-ends")}
            </span>
            <DateInput
                label=t!("pane-when-end-day")
                value=end_day
                on_change=set_end_day
                attr:disabled=move || !has_day.get()
            />
            <TimeInput
                label=t!("pane-when-end-time")
                value=end_time
                on_change=set_end_time
                attr:disabled=move || !has_time.get()
            />
            <span class="hint" aria-hidden="true">
                {t!("pane-zone-caption")}
            </span>
            {zone_select(open, start, has_time, set_zone)}
        </div>
        <Problem message=problem />
        <div class="cluster end">
            <Show when=move || has_time.get()>
                <button class="button plain" on:click=move |_| set_time(None)>
                    {t!("pane-when-all-day")}
                </button>
            </Show>
            <button class="button" on:click=move |_| close.run(())>
                {t!("pane-when-close")}
            </button>
        </div>
    }
    .into_any()
}

/// `None` stands for a floating time, which is the same on every clock.
fn zone_select(
    open: OpenItem,
    start: Memo<Option<When>>,
    has_time: Memo<bool>,
    on_change: Handler<Option<TimeZone>>,
) -> impl IntoView {
    let name_of = |zone: &TimeZone| zone.iana_name().unwrap_or(t!("pane-zone-fixed")).to_owned();
    let value = Signal::derive(move || start.get()?.zone().map(name_of));
    // The device's zone and the item's go ahead of the several hundred others.
    let mut likely = vec![name_of(open.session.now.read_untracked().time_zone())];
    likely.extend(value.get_untracked());
    likely.dedup();
    let mut others: Vec<String> = jiff::tz::db()
        .available()
        .map(|name| name.to_string())
        // Names without a region, such as "EST5EDT", are legacy ones.
        .filter(|name| (name.contains('/') || name == "UTC") && !likely.contains(name))
        .collect();
    others.sort();
    let zones =
        likely.into_iter().chain(others).map(|name| (Some(name.clone()), name.replace('_', " ")));
    let options = [(None, t!("pane-zone-floating").to_owned())].into_iter().chain(zones).collect();
    let choose = move |name: Option<String>| {
        // The entry for a fixed offset names no zone, so choosing it changes nothing.
        if let Ok(zone) = name.map(|name| TimeZone::get(&name)).transpose() {
            on_change.run(zone);
        }
    };
    view! {
        <Select
            label=t!("pane-zone")
            options
            value
            on_change=choose
            attr:disabled=move || !has_time.get()
        />
    }
}
