//! The preview of an import: what it would add, its warnings, and its questions for the user.

use leptos::prelude::*;
use planner::{
    settings::DateOrder,
    transfer::{CodePage, DateQuestion, ImportWarning, Report, Sample},
    when::When,
};

use super::{columns::ColumnPickers, controls::CancelButton, flow::ImportFlow, text::summary};
use crate::{
    items::{describe_start, title_or_untitled},
    session::session,
    text::ToText,
    ui::{Glyph, Icon, Select},
};

/// There can be 10,000, and drawing them all would block the page.
const WARNINGS_AT_ONCE: usize = 200;

#[component]
pub fn PreviewPanel(flow: ImportFlow) -> impl IntoView {
    let question = flow.select(|report| report.date_question.clone());
    let has_encoding = flow.select(|report| report.encoding.is_some());
    let items = flow.select(Report::new_items);
    let action = move || t!("transfer-apply", count = items.get());
    let formats = move || {
        let names: Vec<_> = flow.report.read().formats.iter().map(ToText::to_text).collect();
        names.join(", ")
    };
    view! {
        <div class="import-panel" aria-busy=move || flow.is_stale.get().to_string()>
            <div>
                <h3 tabindex="-1" data-first>
                    {flow.chosen}
                </h3>
                <p class="hint">{formats}</p>
            </div>
            <p role="status">{move || flow.report.with(summary)}</p>
            {move || question.get().map(|question| date_question(flow, question))}
            <ColumnPickers flow />
            {move || has_encoding.get().then(|| encoding(flow))}
            {move || flow.report.with(samples)}
            {warnings(flow)}
            <div class="cluster">
                <button
                    class="button primary"
                    disabled=move || !flow.can_apply.get()
                    on:click=move |_| flow.apply()
                >
                    {action}
                </button>
                <CancelButton flow />
            </div>
        </div>
    }
}

fn samples(report: &Report) -> impl IntoView + use<> {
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
    let more = report.new_items().saturating_sub(report.samples.len());
    let more = (more > 0).then(|| t!("transfer-more-items", count = more));
    (!report.samples.is_empty()).then(|| {
        view! {
            <ul class="plain-list import-samples" aria-label=t!("transfer-samples")>
                {report.samples.iter().map(line).collect_view()}
                {more.map(|more| view! { <li class="hint">{more}</li> })}
            </ul>
        }
    })
}

fn date_question(flow: ImportFlow, question: DateQuestion) -> impl IntoView {
    let DateQuestion { file, line, written, day_first, month_first } = question;
    let locale = session().locale.get_untracked();
    let [day_first, month_first] = [day_first, month_first].map(|day| locale.long_date(day));
    let choice = move |order, label: String| {
        view! {
            <label class="choice">
                <input
                    type="radio"
                    name="date-order"
                    prop:checked=move || flow.answers.read().date_order == Some(order)
                    on:change=move |_| flow.answer(|answers| answers.date_order = Some(order))
                />
                {label}
            </label>
        }
    };
    view! {
        <div class="notice">
            <fieldset>
                <legend>
                    {t!("transfer-date-question", written, line, file)}
                </legend>
                {choice(DateOrder::Dmy, t!("transfer-day-first", date = day_first))}
                {choice(DateOrder::Mdy, t!("transfer-month-first", date = month_first))}
            </fieldset>
        </div>
    }
}

fn encoding(flow: ImportFlow) -> impl IntoView {
    let used = flow.select(|report| report.encoding.clone().unwrap_or_default());
    let mut options: Vec<_> =
        CodePage::ALL.iter().map(|page| (page.label().to_owned(), page.to_text())).collect();
    // The guess can be an encoding that the menu does not offer.
    let guessed = used.get_untracked();
    if options.iter().all(|(name, _)| *name != guessed) {
        options.push((guessed.clone(), guessed));
    }
    let on_change = move |name| flow.answer(|answers| answers.encoding = Some(name));
    view! {
        <div class="setting">
            <div>
                <p>{t!("transfer-encoding")}</p>
                <p class="hint">{t!("transfer-encoding-hint")}</p>
            </div>
            <Select label=t!("transfer-encoding") options value=used.into() on_change />
        </div>
    }
}

fn warnings(flow: ImportFlow) -> impl IntoView {
    let shown = RwSignal::new(WARNINGS_AT_ONCE);
    let count = flow.select(|report| report.warnings.len() + report.more_warnings);
    let line = move |warning: &ImportWarning| {
        let location = flow.chosen.with(|chosen| location_of(warning, chosen));
        view! {
            <li>
                <strong>{location.map(|location| location + " ")}</strong>
                {warning.kind.to_text()}
            </li>
        }
    };
    let lines =
        move || flow.report.read().warnings.iter().take(shown.get()).map(line).collect_view();
    let rest = move || match flow
        .report
        .with(|all| (all.warnings.len() > shown.get(), all.more_warnings))
    {
        (true, _) => view! {
            <button class="button plain" on:click=move |_| *shown.write() += WARNINGS_AT_ONCE>
                {t!("transfer-show-more")}
            </button>
        }
        .into_any(),
        (false, 0) => ().into_any(),
        (false, more) => view! { <p>{t!("transfer-more-warnings", count = more)}</p> }.into_any(),
    };
    move || {
        (count.get() > 0).then(|| {
            view! {
                <div class="notice warning import-warnings">
                    <h4>{t!("transfer-warnings-count", count = count.get())}</h4>
                    <div tabindex="0" role="group" aria-label=t!("transfer-warnings")>
                        <ul class="plain-list">{lines}</ul>
                        {rest}
                    </div>
                </div>
            }
        })
    }
}

/// The label before a warning. It leaves out the file's name where that is the panel's heading.
fn location_of(warning: &ImportWarning, heading: &str) -> Option<String> {
    Some(match (&warning.file, warning.line) {
        (None, _) => t!("transfer-in-import").into(),
        (Some(file), None) if file == heading => return None,
        (Some(file), Some(line)) if file == heading => t!("transfer-in-line", line),
        (Some(file), None) => t!("transfer-in-file", file),
        (Some(file), Some(line)) => t!("transfer-in-file-line", file, line),
    })
}
