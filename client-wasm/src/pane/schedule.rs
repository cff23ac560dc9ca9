//! When an item is planned, and by when it must be done.

use jiff::{
    civil::{Date, Time},
    tz::TimeZone,
};
use leptos::prelude::*;
use planner::{editor::Scope, item::Item, when::When};

use super::{details::detail, open::Open};
use crate::{
    items::{DayPicker, describe_span},
    repeat::RepeatPicker,
    ui::{Anchor, DateInput, Handler, Icon, Popup, Problem, Select, TimeInput},
};

/// A line whose button opens a small panel. `unset` shows where `value` is none.
pub fn with_panel(
    icon: Icon,
    label: &'static str,
    unset: &'static str,
    value: Memo<Option<String>>,
    panel: impl Fn(Handler) -> AnyView + Copy + Send + 'static,
) -> AnyView {
    let at = RwSignal::new(None);
    let on_close = Handler::new(move |()| at.set(None));
    let popup = move |anchor| {
        view! {
            <Popup anchor label on_close>
                <div class="picking">{panel(on_close)}</div>
            </Popup>
        }
    };
    let line = view! {
        <button
            class="detail-button"
            class:unset=move || value.read().is_none()
            aria-haspopup="dialog"
            on:click=move |event| at.set(Some(Anchor::of(&event)))
        >
            <span class="unseen">{label}": "</span>
            {move || value.get().unwrap_or_else(|| unset.into())}
        </button>
        {move || at.get().map(popup)}
    };
    detail(icon, line)
}

pub fn view(open: Open) -> AnyView {
    let session = open.session;
    let when = open.field(move |item| {
        describe_span(&item.occurrence(None), &session.now.read(), session.locale.get(), None)
    });
    let deadline = open.field(|item| item.deadline);
    let by = Memo::new(move |_| {
        deadline
            .get()
            .map(|day| format!("Deadline: {}", session.locale.get().day(day, session.today.get())))
    });
    let slot_day = Memo::new(move |_| {
        session.read_now(|planner, now| Some(planner.occurrence(open.entry.get(), now)?.slot?.day))
    });
    let set_repeat = move |repeat| _ = open.change_shared("repeat", |item| item.repeat = repeat);
    let pick_deadline = move |close: Handler| {
        let pick = move |day| {
            open.change_shared("deadline", |item| item.deadline = day);
            close.run(());
        };
        view! { <DayPicker chosen=deadline none="No deadline" on_pick=pick /> }.into_any()
    };
    [
        with_panel(Icon::CALENDAR, "When", "Someday", when, move |close| when_panel(open, close)),
        detail(
            Icon::REPEAT,
            view! { <RepeatPicker item=open.item slot_day on_change=set_repeat /> },
        ),
        super::reminders::view(open),
        with_panel(Icon::DEADLINE, "Due", "No deadline", by, pick_deadline),
    ]
    .into_any()
}

/// Days and times are as written, in the item's own zone.
fn when_panel(open: Open, close: Handler) -> AnyView {
    let session = open.session;
    let (scope, problem) = (RwSignal::new(Scope::This), RwSignal::new(None));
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
    let change = move |change: &dyn Fn(&mut Item, &TimeZone)| {
        let zone = untrack(zone);
        problem.set(
            open.try_change("date", scope.get_untracked(), |item| change(item, &zone))
                .err()
                .map(|why| why.to_string()),
        );
    };
    let set_day = move |day: Option<Date>| change(&|item, zone| item.move_to_day(day, zone));
    let pick = move |day| {
        set_day(day);
        close.run(());
    };
    let set_time = move |time: Option<Time>| {
        let day = day.get_untracked().unwrap_or(session.today.get_untracked());
        change(&|item, zone| match time {
            Some(time) => item.move_to_time(day.to_datetime(time), zone),
            None => item.make_all_day(zone),
        });
    };
    // A field that is being retyped is empty for a moment, which must not end a repeat.
    let type_day = move |day: Option<Date>| _ = day.map(|day| set_day(Some(day)));
    let set_end_day = move |day| change(&|item, zone| item.end_on_day(day, zone));
    let set_end_time = move |time| change(&|item, zone| item.end_at_time(time, zone));
    let (dated, timed) =
        (Memo::new(move |_| day.get().is_some()), Memo::new(move |_| time.get().is_some()));
    view! {
        {open.scope_choice("Move", scope)}
        <DayPicker chosen=day none="Someday" on_pick=pick />
        <div class="times">
            <span class="hint" aria-hidden="true">
                "Starts"
            </span>
            <DateInput label="Day" value=day on_change=type_day />
            <TimeInput label="Time" value=time on_change=set_time />
            <span class="hint" aria-hidden="true">
                "Ends"
            </span>
            <DateInput
                label="End day"
                value=Signal::derive(move || end.get().map(|end| end.date()))
                on_change=set_end_day
                attr:disabled=move || !dated.get()
            />
            <TimeInput
                label="End time"
                value=Signal::derive(move || {
                    end.get().filter(|_| timed.get()).map(|end| end.time())
                })
                on_change=set_end_time
                attr:disabled=move || !timed.get()
            />
            <span class="hint" aria-hidden="true">
                "Zone"
            </span>
            {zone_choice(
                open,
                start,
                timed,
                Handler::new(move |zone: Option<TimeZone>| change(
                    &|item, _| item.hold_to(zone.as_ref()),
                )),
            )}
        </div>
        <Problem message=problem />
        <div class="cluster end">
            <Show when=move || timed.get()>
                <button class="button plain" on:click=move |_| set_time(None)>
                    "All day"
                </button>
            </Show>
            <button class="button" on:click=move |_| close.run(())>
                "Done"
            </button>
        </div>
    }
    .into_any()
}

fn zone_choice(
    open: Open,
    start: Memo<Option<When>>,
    timed: Memo<bool>,
    on_change: Handler<Option<TimeZone>>,
) -> impl IntoView {
    let name = |zone: &TimeZone| zone.iana_name().unwrap_or("A fixed offset").to_owned();
    let value = Signal::derive(move || start.get()?.zone().map(name));
    let mut names: Vec<String> = jiff::tz::db()
        .available()
        .map(|name| name.to_string())
        .filter(|name| name.contains('/') || name == "UTC")
        .collect();
    names.sort();
    let mut first: Vec<_> = [name(open.session.now.read_untracked().time_zone())]
        .into_iter()
        .chain(value.get_untracked())
        .collect();
    first.dedup();
    names.retain(|name| !first.contains(name));
    let zones =
        first.into_iter().chain(names).map(|name| (Some(name.clone()), name.replace('_', " ")));
    let options = [(None, "Wherever I am".to_owned())].into_iter().chain(zones).collect();
    let choose = move |name: Option<String>| {
        if let Ok(zone) = name.map(|name| TimeZone::get(&name)).transpose() {
            on_change.run(zone);
        }
    };
    view! {
        <Select
            label="Time zone"
            options
            value
            on_change=choose
            attr:disabled=move || !timed.get()
        />
    }
}
