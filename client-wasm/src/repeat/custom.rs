//! The editor for any repeat: in plain words, or as an RRULE where words do not reach.

use jiff::civil::{Date, Weekday};
use leptos::{ev, prelude::*};
use planner::{
    calendar::week_start,
    repeat::{DayOfMonth, End, Form, Repeat, Unit},
    when::{When, add_days},
};

use crate::{
    session::session,
    ui::{Dialog, Handler, Segments, Select, TextField},
};

const PREVIEWED: usize = 3;

#[component]
pub fn CustomRepeat(
    repeat: Option<Repeat>,
    start: When,
    is_task: bool,
    on_change: Handler<Option<Repeat>>,
    #[prop(into)] on_close: Handler,
) -> impl IntoView {
    let (session, day) = (session(), start.day());
    let weekly = Form {
        week_start: session.locale.get_untracked().week_start,
        ..Form::new(Unit::Week, day)
    };
    let known = repeat.as_ref().map_or(Some(weekly.clone()), |repeat| Form::of(repeat, &start));
    let as_text = RwSignal::new(known.is_none());
    let text = RwSignal::new(repeat.as_ref().map(ToString::to_string).unwrap_or_default());
    let form = RwSignal::new(known.clone().unwrap_or(weekly));
    let start = StoredValue::new(start);
    let chosen = Memo::new(move |_| match &repeat {
        _ if as_text.get() => text.read().trim().parse::<Repeat>().map_err(|why| why.to_string()),
        // The form may spell the same rule differently, which must not count as a new one.
        Some(repeat) if Some(form.get()) == known => Ok(repeat.clone()),
        _ if matches!(form.read().end, End::On(last) if last < day) => {
            Err("The last day is before the first. Choose a later one.".to_owned())
        }
        _ => Ok(form.read().to_repeat(day)),
    });
    let switch = move |_| {
        if let Ok(repeat) = chosen.get_untracked() {
            text.set(repeat.to_string());
            if let Some(same) = Form::of(&repeat, &start.read_value()) {
                form.set(same);
            }
        }
        as_text.set(!as_text.get_untracked());
    };
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        if let Ok(repeat) = chosen.get_untracked() {
            on_close.run(());
            on_change.run(Some(repeat));
        }
    };
    let fields = move || match as_text.get() {
        true => view! {
            <TextField
                label="Rule"
                value=text
                hint="As in iCalendar: FREQ=MONTHLY;BYDAY=1MO,3MO"
                autofocus=true
            />
        }
        .into_any(),
        false => untrack(|| in_words(form, day, is_task)),
    };
    let summary = move || match chosen.get() {
        Ok(repeat) => view! {
            <p>{repeat.describe(day)}</p>
            <p class="hint">{first_days(&repeat, &start.read_value())}</p>
        }
        .into_any(),
        Err(why) => view! { <p class="late">{why}</p> }.into_any(),
    };
    view! {
        <Dialog title="Repeat" on_close>
            <form class="repeat stack" on:submit=submit>
                {fields}
                <div class="repeat-summary" role="status">
                    {summary}
                </div>
                <div class="cluster">
                    <button type="button" class="button plain repeat-switch" on:click=switch>
                        {move || if as_text.get() { "Use plain words" } else { "Write a rule" }}
                    </button>
                    <button
                        class="button primary"
                        aria-disabled=move || chosen.read().is_err().to_string()
                    >
                        "Done"
                    </button>
                </div>
            </form>
        </Dialog>
    }
}

fn first_days(repeat: &Repeat, start: &When) -> String {
    let Repeat::Rule(rule) = repeat else {
        return "The next one appears when you tick this one off.".into();
    };
    let session = session();
    let (locale, today) = (session.locale.get(), session.today.get());
    let first = start.with_day(rule.first_match(start.day()).unwrap_or(start.day()));
    let starts = rule.starts(&first, first.day(), Date::MAX).take(PREVIEWED + 1).enumerate();
    let name = |(index, start): (_, jiff::civil::DateTime)| {
        if index == PREVIEWED { "…".to_owned() } else { locale.date(start.date(), today) }
    };
    starts.map(name).collect::<Vec<_>>().join(" · ")
}

fn in_words(form: RwSignal<Form>, day: Date, is_task: bool) -> AnyView {
    let unit = Memo::new(move |_| form.read().unit);
    let after_done = Memo::new(move |_| form.read().after_done);
    let is_one = Memo::new(move |_| form.read().every == 1);
    let units = move || {
        let plural = if is_one.get() { "" } else { "s" };
        let options = Unit::ALL.map(|unit| (unit, format!("{}{plural}", unit.name()))).into();
        view! {
            <Select
                label="Unit"
                options
                value=unit.into()
                on_change=move |unit| form.write().unit = unit
            />
        }
    };
    let counting = is_task.then(|| {
        let options = vec![(false, "On a schedule"), (true, "After I finish")];
        view! {
            <Segments
                label="Counted"
                options
                value=after_done.into()
                on_change=move |after| form.write().after_done = after
            />
        }
    });
    let set_every = Handler::new(move |every| form.write().every = every);
    let which_days = move || match unit.get() {
        _ if after_done.get() => None,
        Unit::Day => None,
        Unit::Week => Some(weekdays(form, day)),
        Unit::Month | Unit::Year => Some(untrack(|| day_of_month(form, day))),
    };
    view! {
        {counting}
        <div class="cluster">
            <span class="repeat-word">
                {move || if after_done.get() { "Again in" } else { "Every" }}
            </span>
            {number("Interval", form.read().every, true, set_every)}
            {units}
        </div>
        {which_days}
        {move || (!after_done.get()).then(|| untrack(|| ending(form, day)))}
    }
    .into_any()
}

fn number(label: &'static str, value: u32, autofocus: bool, on_input: Handler<u32>) -> AnyView {
    let input = move |event| {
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

fn weekdays(form: RwSignal<Form>, day: Date) -> AnyView {
    let locale = session().locale.get();
    let first = week_start(day, locale.week_start);
    let button = move |ahead| {
        let day = add_days(first, ahead);
        let weekday: Weekday = day.weekday();
        let toggle = move |_| {
            let days = &mut form.write().weekdays;
            match days.iter().position(|chosen| *chosen == weekday) {
                Some(at) if days.len() > 1 => _ = days.remove(at),
                Some(_) => {}
                None => days.push(weekday),
            }
        };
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
        <div class="repeat-days" role="group" aria-label="On these days">
            {(0..7).map(button).collect_view()}
        </div>
    }
    .into_any()
}

fn day_of_month(form: RwSignal<Form>, day: Date) -> AnyView {
    let mut choices = DayOfMonth::choices(day);
    let others = [
        form.read().day,
        DayOfMonth::Day(1),
        DayOfMonth::Day(-1),
        DayOfMonth::Workday(1),
        DayOfMonth::Workday(-1),
    ];
    let weekdays = [1, 2, 3, 4, -1].into_iter().flat_map(|nth| {
        Weekday::Monday.cycle_forward().take(7).map(move |day| DayOfMonth::Weekday(nth, day))
    });
    for other in others.into_iter().chain(weekdays) {
        if !choices.contains(&other) {
            choices.push(other);
        }
    }
    let name = |choice| {
        let words =
            Form { day: choice, ..Form::new(Unit::Month, day) }.to_repeat(day).describe(day);
        (choice, words.trim_start_matches("Every month on ").to_owned())
    };
    let (options, value) =
        (choices.into_iter().map(name).collect(), Signal::derive(move || form.read().day));
    view! {
        <div class="cluster">
            <span class="repeat-word">"On"</span>
            <Select
                label="Day of the month"
                options
                value
                on_change=move |day| form.write().day = day
            />
        </div>
    }
    .into_any()
}

fn ending(form: RwSignal<Form>, day: Date) -> AnyView {
    let now = form.read().end;
    let on =
        if let End::On(_) = now { now } else { End::On(Unit::Month.after(day, 3).unwrap_or(day)) };
    let after = if let End::After(_) = now { now } else { End::After(10) };
    let options = vec![
        (End::Never, "never".to_owned()),
        (on, "on a day".to_owned()),
        (after, "after".to_owned()),
    ];
    let kind = RwSignal::new(now);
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
                    aria-label="Last day"
                    value=last.to_string()
                    on:input=pick_day
                />
            }
            .into_any(),
        ),
        End::After(count) => {
            let set_count = Handler::new(move |count| form.write().end = End::After(count));
            let times = number("Times", count, false, set_count);
            Some(
                view! {
                    {times}
                    <span aria-hidden="true">"times"</span>
                }
                .into_any(),
            )
        }
    };
    view! {
        <div class="cluster">
            <span class="repeat-word">"Ends"</span>
            <Select label="Ends" options value=kind.into() on_change=choose />
            {detail}
        </div>
    }
    .into_any()
}
