//! What an import would add, what could not be read, and what the user has to settle first.

use leptos::prelude::*;
use planner::{
    settings::DateOrder,
    transfer::{DateQuestion, ENCODINGS, Preview, Sample, Warning},
    when::When,
};

use super::{columns::Tables, flow::Flow, import::cancel};
use crate::{
    items::{describe_start, title_or_untitled},
    session::session,
    ui::{Glyph, Icon, Select, counted},
};

const WARNINGS_AT_ONCE: usize = 200;

/// A part of the preview, drawn again only when it changes, so that its controls keep the focus.
pub fn part<T: PartialEq + Send + Sync + 'static>(flow: Flow, pick: fn(&Preview) -> T) -> Memo<T> {
    Memo::new(move |_| flow.preview.with(pick))
}

#[component]
pub fn PreviewPanel(flow: Flow) -> impl IntoView {
    let question = part(flow, |preview| preview.date_question.clone());
    let has_encoding = part(flow, |preview| preview.encoding.is_some());
    let items = part(flow, |preview| preview.events + preview.tasks);
    let adds = part(flow, |new| new.events + new.tasks + new.lists > 0 || new.settings);
    let is_ready = move || {
        let is_asked = question.read().is_some() && flow.answers.read().date_order.is_none();
        (adds.get() || flow.updated.get() > 0) && !is_asked && !flow.is_stale.get()
    };
    let action = move || match items.get() {
        0 => "Import".to_owned(),
        items => format!("Import {}", counted(items, "item")),
    };
    view! {
        <div class="import-panel" aria-busy=move || flow.is_stale.get().to_string()>
            <div>
                <h3 tabindex="-1" data-first>
                    {flow.chosen}
                </h3>
                <p class="hint">{move || flow.preview.read().formats.join(", ")}</p>
            </div>
            <p role="status">{move || summary(&flow.preview.read(), flow.updated.get())}</p>
            {move || question.get().map(|question| date_question(flow, question))}
            <Tables flow />
            {move || has_encoding.get().then(|| encoding(flow))}
            {move || flow.preview.with(samples)}
            {warnings(flow)}
            <div class="cluster">
                <button
                    class="button primary"
                    disabled=move || !is_ready()
                    on:click=move |_| flow.store()
                >
                    {action}
                </button>
                {cancel(flow)}
            </div>
        </div>
    }
}

fn summary(preview: &Preview, updated: usize) -> String {
    let counts = [(preview.events, "event"), (preview.tasks, "task"), (preview.lists, "list")];
    let counts = counts.into_iter().filter(|(count, _)| *count > 0);
    let mut parts: Vec<_> = counts.map(|(count, noun)| counted(count, noun)).collect();
    parts.extend(preview.settings.then(|| "your settings".into()));
    let new = match parts.split_last() {
        None => "Nothing to add.".into(),
        Some((only, [])) => format!("This adds {only}."),
        Some((last, others)) => format!("This adds {} and {last}.", others.join(", ")),
    };
    let new = match updated {
        0 => new,
        1 => format!("{new} 1 item that is here gets newer edits."),
        _ => format!("{new} {updated} items that are here get newer edits."),
    };
    match preview.known {
        0 => new,
        1 => format!("{new} 1 item is already here, and stays as it is."),
        known => format!("{new} {known} items are already here, and stay as they are."),
    }
}

fn samples(preview: &Preview) -> impl IntoView + use<> {
    let session = session();
    let (now, locale) = (session.now.get_untracked(), session.locale.get());
    let line = |sample: &Sample| {
        let start = sample.start.as_ref().and_then(|start| start.parse::<When>().ok());
        view! {
            <li>
                <Glyph icon=if sample.event { Icon::CALENDAR } else { Icon::CHECKLIST } />
                <span class="grow clip">{title_or_untitled(&sample.title).to_owned()}</span>
                {sample.repeats.then(|| view! { <Glyph icon=Icon::REPEAT /> })}
                <span class="hint">{start.map(|start| describe_start(&start, &now, locale))}</span>
            </li>
        }
    };
    let more = (preview.events + preview.tasks).saturating_sub(preview.samples.len());
    (!preview.samples.is_empty()).then(|| {
        view! {
            <ul class="plain-list import-samples" aria-label="The first items">
                {preview.samples.iter().map(line).collect_view()}
                {(more > 0).then(|| view! { <li class="hint">{format!("and {more} more")}</li> })}
            </ul>
        }
    })
}

fn date_question(flow: Flow, question: DateQuestion) -> impl IntoView {
    let DateQuestion { file, line, written, day_first, month_first } = question;
    let locale = session().locale.get_untracked();
    let choice = move |order, day, meaning| {
        view! {
            <label class="choice">
                <input
                    type="radio"
                    name="date-order"
                    prop:checked=move || flow.answers.read().date_order == Some(order)
                    on:change=move |_| flow.answer(|answers| answers.date_order = Some(order))
                />
                {format!("{} ({meaning})", locale.long_date(day))}
            </label>
        }
    };
    view! {
        <div class="notice">
            <fieldset>
                <legend>
                    {format!("Which day is “{written}”, on line {line} of {file}?")}
                </legend>
                {choice(DateOrder::Dmy, day_first, "day first")}
                {choice(DateOrder::Mdy, month_first, "month first")}
            </fieldset>
        </div>
    }
}

fn encoding(flow: Flow) -> impl IntoView {
    let used = part(flow, |preview| preview.encoding.clone().unwrap_or_default());
    let mut options = ENCODINGS.map(|(name, script)| (name.to_owned(), script.to_owned())).to_vec();
    let guessed = used.get_untracked();
    if options.iter().all(|(name, _)| *name != guessed) {
        options.push((guessed.clone(), guessed));
    }
    let on_change = move |name| flow.answer(|answers| answers.encoding = Some(name));
    view! {
        <div class="setting">
            <div>
                <p>"Encoding"</p>
                <p class="hint">"Try another if letters look wrong."</p>
            </div>
            <Select label="Encoding" options value=used.into() on_change />
        </div>
    }
}

fn warnings(flow: Flow) -> impl IntoView {
    let shown = RwSignal::new(WARNINGS_AT_ONCE);
    let count = part(flow, |preview| preview.warnings.len() + preview.more_warnings);
    let line = move |Warning { file, line, message }: &Warning| {
        let place = match (*file == *flow.chosen.read(), line) {
            (true, Some(line)) => format!("Line {line}: "),
            (true, None) => String::new(),
            (false, Some(line)) => format!("{file}, line {line}: "),
            (false, None) => format!("{file}: "),
        };
        view! {
            <li>
                <strong>{place}</strong>
                {message.clone()}
            </li>
        }
    };
    let lines =
        move || flow.preview.read().warnings.iter().take(shown.get()).map(line).collect_view();
    let rest = move || match flow
        .preview
        .with(|all| (all.warnings.len() > shown.get(), all.more_warnings))
    {
        (true, _) => view! {
            <button class="button plain" on:click=move |_| *shown.write() += WARNINGS_AT_ONCE>
                "Show more"
            </button>
        }
        .into_any(),
        (false, 0) => ().into_any(),
        (false, more) => view! { <p>{format!("and {more} more")}</p> }.into_any(),
    };
    move || {
        (count.get() > 0).then(|| {
            view! {
                <div class="notice warning import-warnings">
                    <h4>{counted(count.get(), "thing")}" to know"</h4>
                    <div tabindex="0" role="group" aria-label="Things to know">
                        <ul class="plain-list">{lines}</ul>
                        {rest}
                    </div>
                </div>
            }
        })
    }
}
