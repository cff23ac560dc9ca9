//! The Import section, with a view for each stage of an import.

use app_core::import::Stage;
use leptos::{ev, html, prelude::*};
use shared_crypto::Password;
use web_sys::HtmlInputElement;

use super::{
    controls::{BackupUsername, CancelButton},
    flow::ImportFlow,
    preview::PreviewPanel,
};
use crate::{
    browser::page,
    navigation::Route,
    session::session,
    text::{Message, ToText},
    ui::{Attempt, Form, PasswordField, Problem, Progress},
};

/// Other apps, each with how to get a file from it.
const SOURCES: [(Message, Message); 6] = [
    (message!("transfer-source-google-calendar"), message!("transfer-source-google-calendar-how")),
    (message!("transfer-source-calendars"), message!("transfer-source-calendars-how")),
    (message!("transfer-source-todoist"), message!("transfer-source-todoist-how")),
    (message!("transfer-source-ticktick"), message!("transfer-source-ticktick-how")),
    (message!("transfer-source-google-tasks"), message!("transfer-source-google-tasks-how")),
    (message!("transfer-source-spreadsheet"), message!("transfer-source-spreadsheet-how")),
];

#[component]
pub fn ImportSection() -> impl IntoView {
    let flow = ImportFlow::new(session());
    let is_over = RwSignal::new(false);
    // On the window, so that a near miss does not make the browser open the file instead.
    page::listen(ev::dragover, move |event| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            is_over.set(true);
        }
    });
    page::listen(ev::dragleave, move |_| is_over.set(false));
    page::listen(ev::drop, move |event| {
        is_over.set(false);
        let files = event.data_transfer().and_then(|data| data.files());
        if let Some(files) = files.filter(|files| files.length() > 0) {
            event.prevent_default();
            flow.choose(&files);
        }
    });
    let stage = Memo::new(move |_| flow.stage.get());
    // Each stage replaces the button that led to it, which would leave the focus nowhere.
    Effect::watch(
        move || stage.track(),
        |(), _, _| page::focus_soon(".import [data-first], .import input"),
        false,
    );
    let step = move || match stage.get() {
        Stage::Choosing => picker(flow, is_over).into_any(),
        Stage::Reading => view! {
            <Progress label=t!("transfer-reading", files = flow.chosen.get_untracked()) />
            <div class="cluster"><CancelButton flow /></div>
        }
        .into_any(),
        Stage::Sealed => passphrase_form(flow).into_any(),
        Stage::Previewing => view! { <PreviewPanel flow /> }.into_any(),
        Stage::Applying => {
            view! { <Progress label=t!("transfer-importing") fraction=flow.progress /> }.into_any()
        }
        Stage::Done(outcome) => outcome_panel(flow, outcome.to_text()).into_any(),
    };
    view! {
        <section class="section import">
            <h2>{t!("transfer-import-heading")}</h2>
            <Problem message=flow.problem />
            {step}
        </section>
    }
}

fn picker(flow: ImportFlow, is_over: RwSignal<bool>) -> impl IntoView {
    let input = NodeRef::<html::Input>::new();
    let chosen = move |event: ev::Event| {
        if let Some(files) = event_target::<HtmlInputElement>(&event).files() {
            flow.choose(&files);
        }
    };
    let browse = move |_| {
        if let Some(input) = input.get() {
            // Otherwise choosing the same file again fires no change event.
            input.set_value("");
            input.click();
        }
    };
    let source = |(name, how): (Message, Message)| {
        view! {
            <dt>{name.text()}</dt>
            <dd>{how.text()}</dd>
        }
    };
    view! {
        <div class="drop-zone" class:over=is_over>
            <button class="button primary" data-first on:click=browse>
                {t!("transfer-choose")}
            </button>
            <input node_ref=input type="file" multiple hidden on:change=chosen />
            <p class="desktop-only">{t!("transfer-drop")}</p>
            <p class="hint">
                {t!("transfer-choose-hint")}
            </p>
        </div>
        <details class="fold">
            <summary>{t!("transfer-sources")}</summary>
            <dl class="sources">{SOURCES.map(source)}</dl>
        </details>
    }
}

fn passphrase_form(flow: ImportFlow) -> impl IntoView {
    let (attempt, typed) = (Attempt::default(), RwSignal::new(String::new()));
    let open = move |()| {
        let passphrase = Password::new(&typed.get_untracked());
        flow.with_importer(|importer| {
            attempt.run(t!("transfer-opening"), importer.unseal(passphrase))
        });
    };
    view! {
        <div class="import-panel">
            <p>{move || t!("transfer-sealed", file = flow.chosen.get())}</p>
            <Form attempt action=t!("transfer-open") on_submit=open>
                <BackupUsername />
                <PasswordField label=t!("transfer-passphrase") value=typed />
            </Form>
            <CancelButton flow />
        </div>
    }
}

fn outcome_panel(flow: ImportFlow, outcome: String) -> impl IntoView {
    view! {
        <div class="import-panel">
            <h3 role="status" tabindex="-1" data-first>
                {outcome}
            </h3>
            <div class="cluster">
                <a class="button primary" href=Route::Upcoming.href()>
                    {t!("transfer-see-upcoming")}
                </a>
                <button class="button" on:click=move |_| flow.cancel()>
                    {t!("transfer-import-more")}
                </button>
                <button class="button" on:click=move |_| flow.undo()>
                    {t!("transfer-undo")}
                </button>
            </div>
        </div>
    }
}
