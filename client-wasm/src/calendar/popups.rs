//! The title of something new, all of a crowded day, and a day to go to.

use jiff::civil::Date;
use leptos::{ev, prelude::*};
use planner::{
    calendar::Span,
    item::Item,
    quick_add::{self, Context, Kind},
};

use super::{
    entry::{self, Shape, Shown},
    state::{Asking, State},
};
use crate::ui::{DateInput, Popup, Segments};

/// A day with more than this is better seen in the day's own view.
const LISTED: usize = 200;

pub fn view(state: State, asking: Asking) -> AnyView {
    let on_close = move |()| state.stop_asking();
    match asking {
        Asking::Title(span, anchor) => view! {
            <Popup anchor label="New item" on_close>
                {new_entry(state, span)}
            </Popup>
        }
        .into_any(),
        Asking::Where(anchor) => view! {
            <Popup anchor label="Go to a day" on_close>
                {go_to(state)}
            </Popup>
        }
        .into_any(),
        Asking::Day(day, anchor) => {
            let label = state.session.locale.get().long_date(day);
            view! {
                <Popup anchor label on_close>
                    {whole_day(state, day)}
                </Popup>
            }
            .into_any()
        }
    }
}

/// The line is read as in the add box. A time alone ("Lunch 1pm") is on the day that was marked.
fn draft(state: State, text: &str, span: Span, event: bool) -> Item {
    let locale = state.session.locale.get();
    state.session.read_now(|planner, now| {
        let lists: Vec<_> =
            planner.lists().into_iter().map(|(id, list)| (id, list.name.as_str())).collect();
        let (date_order, week_start, hours_24) =
            (locale.date_order, locale.week_start, locale.hours_24);
        let read = |now| {
            quick_add::parse(
                text,
                &Context { now, date_order, week_start, hours_24, lists: &lists, literal: &[] },
            )
        };
        let (zone, parsed) = (now.time_zone(), read(now));
        let names_day =
            parsed.spans.iter().any(|part| matches!(part.kind, Kind::Date | Kind::Deadline));
        let that_day = zone.to_zoned_datetime(span.from.date().into()).ok().filter(|_| !names_day);
        let mut item = that_day.as_ref().map_or(parsed, read).item;
        item.make_event(event, zone);
        item.fill_from_span(span, zone);
        item
    })
}

fn new_entry(state: State, span: Span) -> AnyView {
    let (text, event) = (RwSignal::new(String::new()), RwSignal::new(true));
    let item = Memo::new(move |_| draft(state, &text.read(), span, event.get()));
    let when = move || {
        let (item, zone) = (item.read(), state.session.now.read().time_zone().clone());
        let span = Span::of(&item.occurrence(None), &zone).unwrap_or(span);
        let repeat =
            item.repeat.as_ref().map(|repeat| format!(" · {}", repeat.describe(span.from.date())));
        state.describe(span) + &repeat.unwrap_or_default()
    };
    let add = move |then_open: bool| {
        let Some(id) = state.session.add(item.get_untracked()) else { return };
        state.stop_asking();
        if then_open {
            // The popup must have given the focus back first.
            request_animation_frame(move || state.session.open(id.into()));
        } else {
            state.session.offer_undo(format!("Added {}.", state.actions.name(&[id.into()])));
        }
    };
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        add(false);
    };
    view! {
        <form class="new-entry stack" on:submit=submit>
            <input
                class="input"
                aria-label="Title"
                placeholder="Add a title"
                dir="auto"
                autocomplete="off"
                spellcheck="false"
                required=true
                autofocus=true
                bind:value=text
            />
            <p class="hint" role="status">
                {when}
            </p>
            <div class="cluster">
                <Segments
                    label="Kind"
                    options=vec![(true, "Event"), (false, "Task")]
                    value=event.into()
                    on_change=move |is| event.set(is)
                />
                <button type="button" class="button plain" on:click=move |_| add(true)>
                    "Details"
                </button>
                <button class="button primary">"Add"</button>
            </div>
        </form>
    }
    .into_any()
}

fn whole_day(state: State, day: Date) -> AnyView {
    let entries = Memo::new(move |_| {
        state.session.read_now(|planner, now| {
            let shown = planner.planned(day, 1, now).into_iter().take(LISTED).filter_map(|one| {
                Shown::new(
                    state,
                    planner,
                    now,
                    one.entry,
                    Shape { detail: state.times(one.span), ..Shape::default() },
                )
            });
            shown.collect::<Vec<_>>()
        })
    });
    let open = move |event: ev::MouseEvent| {
        if let Some(entry) = entry::target(&event) {
            state.stop_asking();
            request_animation_frame(move || state.session.open(entry));
        }
    };
    view! {
        <div class="day-list stack tight">
            <h2>{state.session.locale.get().long_date(day)}</h2>
            <ul class="plain-list" on:click=open>
                {entry::lines(state, entries.into())}
            </ul>
        </div>
    }
    .into_any()
}

fn go_to(state: State) -> AnyView {
    let day = RwSignal::new(Some(state.day.get()));
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        if let Some(day) = day.get_untracked() {
            state.day.set(day);
            state.stop_asking();
        }
    };
    view! {
        <form class="new-entry cluster end" on:submit=submit>
            <DateInput label="Day" value=day.into() on_change=move |new| day.set(new) />
            <button class="button primary">"Go"</button>
        </form>
    }
    .into_any()
}
