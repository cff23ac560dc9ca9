//! The import's section: what shows at each step.

use leptos::{ev, html, prelude::*};
use shared_crypto::Password;
use web_sys::HtmlInputElement;

use super::{
    BACKUP_USER,
    flow::{Flow, Stage},
    preview::PreviewPanel,
};
use crate::{
    browser::page,
    navigation::Route,
    session::session,
    ui::{Attempt, Form, PasswordField, Problem, Progress, Username},
};

const SOURCES: [(&str, &str); 6] = [
    ("Google Calendar", "Settings, Import & export, Export. Choose the ZIP file as it comes."),
    ("Apple, Outlook, Proton, Thunderbird, Nextcloud", "Export each calendar as an .ics file."),
    ("Todoist", "Download a backup, or export a project as CSV."),
    ("TickTick", "Generate a backup in the web app's settings."),
    ("Google Tasks", "Export Tasks with Google Takeout."),
    ("A spreadsheet", "Save it as CSV. You can say what each column holds."),
];

#[component]
pub fn Import() -> impl IntoView {
    let flow = Flow::new(session());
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
    // Each step replaces the button that led to it.
    Effect::watch(
        move || stage.track(),
        |(), _, _| page::focus_soon(".import [data-first], .import input"),
        false,
    );
    let step = move || match stage.get() {
        Stage::Choosing => picker(flow, is_over).into_any(),
        Stage::Reading => view! {
            <Progress label=format!("Reading {}…", flow.chosen.get_untracked()) />
            <div class="cluster">{cancel(flow)}</div>
        }
        .into_any(),
        Stage::Sealed => passphrase(flow).into_any(),
        Stage::Previewing => view! { <PreviewPanel flow /> }.into_any(),
        Stage::Storing => {
            view! { <Progress label="Importing…" fraction=flow.fraction /> }.into_any()
        }
        Stage::Done(outcome) => done(flow, outcome).into_any(),
    };
    view! {
        <section class="section import">
            <h2>"Import"</h2>
            <Problem message=flow.problem />
            {step}
        </section>
    }
}

pub fn cancel(flow: Flow) -> impl IntoView {
    view! {
        <button type="button" class="button" on:click=move |_| flow.reset()>
            "Cancel"
        </button>
    }
}

fn picker(flow: Flow, is_over: RwSignal<bool>) -> impl IntoView {
    let input = NodeRef::<html::Input>::new();
    let chosen = move |event: ev::Event| {
        if let Some(files) = event_target::<HtmlInputElement>(&event).files() {
            flow.choose(&files);
        }
    };
    let browse = move |_| {
        if let Some(input) = input.get() {
            input.set_value("");
            input.click();
        }
    };
    let source = |(name, how)| {
        view! {
            <dt>{name}</dt>
            <dd>{how}</dd>
        }
    };
    view! {
        <div class="drop-zone" class:over=is_over>
            <button class="button primary" data-first on:click=browse>
                "Choose files"
            </button>
            <input node_ref=input type="file" multiple hidden on:change=chosen />
            <p class="desktop-only">"or drop them here"</p>
            <p class="hint">
                "iCalendar, CSV, JSON or ZIP, up to 50 MB, or any export from Hushday. Files are read on this device, and you see what they hold before anything is added."
            </p>
        </div>
        <details class="fold">
            <summary>"Getting a file from another app"</summary>
            <dl class="sources">{SOURCES.map(source)}</dl>
        </details>
    }
}

fn passphrase(flow: Flow) -> impl IntoView {
    let (attempt, typed) = (Attempt::default(), RwSignal::new(String::new()));
    let open =
        move |()| attempt.run("Opening…", flow.unseal(Password::new(&typed.get_untracked())));
    view! {
        <div class="import-panel">
            <p>{flow.chosen}" is encrypted. Type the passphrase that it was exported with."</p>
            <Form attempt action="Open" on_submit=open>
                <Username email=BACKUP_USER.into() />
                <PasswordField label="Passphrase" value=typed />
            </Form>
            {cancel(flow)}
        </div>
    }
}

fn done(flow: Flow, outcome: String) -> impl IntoView {
    view! {
        <div class="import-panel">
            <h3 role="status" tabindex="-1" data-first>
                {outcome}
            </h3>
            <div class="cluster">
                <a class="button primary" href=Route::Upcoming.href()>
                    "See what is coming"
                </a>
                <button class="button" on:click=move |_| flow.reset()>
                    "Import more"
                </button>
                <button class="button" on:click=move |_| flow.undo()>
                    "Undo the import"
                </button>
            </div>
        </div>
    }
}
