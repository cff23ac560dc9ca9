//! The dialog for a custom repeat: as a form, or as RRULE text for what the form cannot hold.

use jiff::civil::Date;
use leptos::{ev, prelude::*};
use planner::{
    repeat::{Form, Repeat, Unit},
    when::When,
};

use super::fields::form_fields;
use crate::{
    session::session,
    text::{ToText, describe_repeat},
    ui::{Dialog, Handler, TextField},
};

/// How many of the first occurrences the dialog shows.
const PREVIEWED: usize = 3;

/// Edits `repeat`, of a series that begins at `start`. Without one it proposes "every week".
#[component]
pub fn RepeatDialog(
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
    let initial_form =
        repeat.as_ref().map_or(Some(weekly.clone()), |repeat| Form::of(repeat, &start));
    let as_text = RwSignal::new(initial_form.is_none());
    let text = RwSignal::new(repeat.as_ref().map(ToString::to_string).unwrap_or_default());
    let form = RwSignal::new(initial_form.clone().unwrap_or(weekly));
    let start = StoredValue::new(start);
    let chosen = Memo::new(move |_| match &repeat {
        _ if as_text.get() => text.read().trim().parse::<Repeat>().map_err(|why| why.to_text()),
        // The form may spell the same rule differently, which must not count as a new one.
        Some(repeat) if Some(form.get()) == initial_form => Ok(repeat.clone()),
        _ if form.read().ends_before(day) => Err(t!("repeat-ends-too-early").to_owned()),
        _ => Ok(form.read().to_repeat(day)),
    });
    let switch_mode = move |_| {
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
                label=t!("repeat-rule-label")
                value=text
                hint=t!("repeat-rule-hint")
                autofocus=true
            />
        }
        .into_any(),
        // Untracked, or each keystroke would build the fields again and lose the focus.
        false => untrack(|| form_fields(form, day, is_task)),
    };
    let switch_label = move || {
        if as_text.get() { t!("repeat-switch-to-form") } else { t!("repeat-switch-to-rule") }
    };
    let summary = move || match chosen.get() {
        Ok(repeat) => view! {
            <p>{describe_repeat(&repeat, day)}</p>
            <p class="hint">{preview(&repeat, &start.read_value())}</p>
        }
        .into_any(),
        Err(why) => view! { <p class="late">{why}</p> }.into_any(),
    };
    view! {
        <Dialog title=t!("repeat-title") on_close>
            <form class="repeat stack" on:submit=submit>
                {fields}
                <div class="repeat-summary" role="status">
                    {summary}
                </div>
                <div class="cluster">
                    <button type="button" class="button plain repeat-switch" on:click=switch_mode>
                        {switch_label}
                    </button>
                    <button
                        class="button primary"
                        aria-disabled=move || chosen.read().is_err().to_string()
                    >
                        {t!("repeat-submit")}
                    </button>
                </div>
            </form>
        </Dialog>
    }
}

/// The first few days on which it occurs.
fn preview(repeat: &Repeat, start: &When) -> String {
    let Repeat::Rule(rule) = repeat else {
        return t!("repeat-after-done-preview").into();
    };
    let session = session();
    let (locale, today) = (session.locale.get(), session.today.get());
    // Saving moves the start on to the first day that the rule picks, so the preview does too.
    let first = start.with_day(rule.first_match(start.day()).unwrap_or(start.day()));
    let starts = rule.starts(&first, first.day(), Date::MAX).take(PREVIEWED + 1).enumerate();
    let name = |(index, start): (_, jiff::civil::DateTime)| {
        if index == PREVIEWED { "…".to_owned() } else { locale.date(start.date(), today) }
    };
    starts.map(name).collect::<Vec<_>>().join(" · ")
}
