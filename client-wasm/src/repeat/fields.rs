//! The fields of the custom repeat's form: interval, days and end.

use jiff::civil::{Date, Weekday};
use leptos::prelude::*;
use planner::{
    calendar::week_start,
    repeat::{DayOfMonth, End, Form, Unit},
    when::add_days,
};

use crate::{
    session::session,
    text::{ToText, unit_name},
    ui::{Handler, Segments, Select},
};

/// The fields that edit `form`, for a series that starts on `day`. Only a task can repeat after
/// completion.
pub fn form_fields(form: RwSignal<Form>, day: Date, is_task: bool) -> AnyView {
    let unit = Memo::new(move |_| form.read().unit);
    let after_done = Memo::new(move |_| form.read().after_done);
    // A memo, so that the choice is built again only when the interval changes its wording.
    let unit_options =
        Memo::new(move |_| Unit::ALL.map(|unit| (unit, unit_name(unit, form.read().every))));
    let units = move || {
        let options = unit_options.get().into();
        view! {
            <Select
                label=t!("repeat-unit-label")
                options
                value=unit.into()
                on_change=move |unit| form.write().unit = unit
            />
        }
    };
    let mode = is_task.then(|| {
        let options =
            vec![(false, t!("repeat-mode-schedule")), (true, t!("repeat-mode-after-done"))];
        view! {
            <Segments
                label=t!("repeat-mode-label")
                options
                value=after_done.into()
                on_change=move |after| form.write().after_done = after
            />
        }
    });
    let lead = move || {
        if after_done.get() {
            t!("repeat-interval-lead-after-done")
        } else {
            t!("repeat-interval-lead")
        }
    };
    let set_every = Handler::new(move |every| form.write().every = every);
    let which_days = move || match unit.get() {
        _ if after_done.get() => None,
        Unit::Day => None,
        Unit::Week => Some(weekday_buttons(form, day)),
        Unit::Month | Unit::Year => Some(untrack(|| day_of_month_field(form, day))),
    };
    view! {
        {mode}
        <div class="cluster">
            <span class="repeat-word">{lead}</span>
            {number_field(t!("repeat-interval-label"), form.read().every, true, set_every)}
            {units}
        </div>
        {which_days}
        {move || (!after_done.get()).then(|| untrack(|| end_fields(form, day)))}
    }
    .into_any()
}

fn number_field(
    label: &'static str,
    value: u32,
    autofocus: bool,
    on_input: Handler<u32>,
) -> AnyView {
    let input = move |event| {
        // A field that is being retyped is empty for a moment, and the form keeps its last number.
        if let Ok(number @ 1..) = event_target_value(&event).parse() {
            on_input.run(number);
        }
    };
    view! {
        <input
            class="input short"
            type="number"
            min="1"
            max="9999"
            required=true
            autofocus=autofocus
            aria-label=label
            value=value
            on:input=input
        />
    }
    .into_any()
}

fn weekday_buttons(form: RwSignal<Form>, day: Date) -> AnyView {
    let locale = session().locale.get();
    let first = week_start(day, locale.week_start);
    let button = move |ahead| {
        let day = add_days(first, ahead);
        let weekday: Weekday = day.weekday();
        let toggle = move |_| form.write().toggle_weekday(weekday);
        view! {
            <button
                type="button"
                aria-label=locale.format(day, r#"{"weekday":"long"}"#)
                aria-pressed=move || form.read().weekdays.contains(&weekday).to_string()
                on:click=toggle
            >
                {locale.format(day, r#"{"weekday":"narrow"}"#)}
            </button>
        }
    };
    view! {
        <div class="repeat-days" role="group" aria-label=t!("repeat-weekdays-label")>
            {(0..7).map(button).collect_view()}
        </div>
    }
    .into_any()
}

fn day_of_month_field(form: RwSignal<Form>, day: Date) -> AnyView {
    let choices = DayOfMonth::all_choices(day, form.read().day).into_iter();
    let options = choices.map(|choice| (choice, choice.to_text())).collect();
    let value = Signal::derive(move || form.read().day);
    view! {
        <div class="cluster">
            <span class="repeat-word">{t!("repeat-month-day-lead")}</span>
            <Select
                label=t!("repeat-month-day-label")
                options
                value
                on_change=move |day| form.write().day = day
            />
        </div>
    }
    .into_any()
}

fn end_fields(form: RwSignal<Form>, day: Date) -> AnyView {
    let current = form.read().end;
    let (on, after) = (End::On(Unit::Month.after(day, 3).unwrap_or(day)), End::After(10));
    let on = if let End::On(_) = current { current } else { on };
    let after = if let End::After(_) = current { current } else { after };
    let options = vec![
        (End::Never, t!("repeat-end-never").to_owned()),
        (on, t!("repeat-end-on-day").to_owned()),
        (after, t!("repeat-end-after").to_owned()),
    ];
    // Apart from `form.end`, so that typing a day or a count does not build its field again.
    let kind = RwSignal::new(current);
    let choose = move |end| {
        kind.set(end);
        form.write().end = end;
    };
    let pick_day = move |event| {
        if let Ok(last) = event_target_value(&event).parse() {
            form.write().end = End::On(last);
        }
    };
    let detail = move || match kind.get() {
        End::Never => None,
        End::On(last) => Some(
            view! {
                <input
                    class="input"
                    type="date"
                    required=true
                    aria-label=t!("repeat-end-day-label")
                    value=last.to_string()
                    on:input=pick_day
                />
            }
            .into_any(),
        ),
        End::After(count) => {
            let set_count = Handler::new(move |count| form.write().end = End::After(count));
            let times = number_field(t!("repeat-end-count-label"), count, false, set_count);
            Some(
                view! {
                    {times}
                    <span aria-hidden="true">{t!("repeat-end-count-unit")}</span>
                }
                .into_any(),
            )
        }
    };
    view! {
        <div class="cluster">
            <span class="repeat-word">{t!("repeat-end-label")}</span>
            <Select label=t!("repeat-end-label") options value=kind.into() on_change=choose />
            {detail}
        </div>
    }
    .into_any()
}
