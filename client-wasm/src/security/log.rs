//! The security log.

use js_sys::encode_uri_component;
use leptos::prelude::*;
use protocol::log::{LogEntry, LogPage};

use super::{
    Page,
    parts::{self, Failure, button, moment},
};
use crate::{
    browser::page::download,
    session::{Session, session},
    ui::Attempt,
};

const SHOWN_AT_FIRST: usize = 6;
const SHOWN_WITH_EACH_PRESS: usize = 25;

pub(super) fn section(page: Page) -> AnyView {
    let attempt = Attempt::default();
    let save = button("Download as CSV", move || {
        let vault = page.session.vault();
        attempt.run("Fetching the log…", async move {
            let csv = vault.security_log_csv().await?;
            Ok::<_, Failure>(download(
                "Hushday security log.csv",
                "text/csv",
                &csv.as_slice().into(),
            )?)
        });
    });
    let about = "Sign-ins, failed tries and changes, for a year. It holds nothing of your plans.";
    let entries = move || {
        page.changed.track();
        view! { <Log path="api/account/log" /> }
    };
    let head = view! {
        <div class="setting">
            <p class="hint">{about}</p>
            {save}
        </div>
    };
    parts::section("Security log", (head, attempt.view(), entries))
}

/// The entries at `path`, newest first. With `handles`, each names its account.
#[component]
pub fn Log(path: &'static str, #[prop(optional)] handles: bool) -> impl IntoView {
    let (session, attempt) = (session(), Attempt::default());
    let (entries, next) = (RwSignal::new(Vec::new()), RwSignal::new(Some(path.to_owned())));
    let shown = RwSignal::new(SHOWN_AT_FIRST);
    let fetch = move || {
        let Some(address) = next.get_untracked() else { return };
        let vault = session.vault();
        attempt.run("Fetching the log…", async move {
            let page: LogPage = vault.get(&address).await?;
            entries.try_update(|entries| entries.extend(page.entries));
            next.try_set(
                page.next.map(|cursor| format!("{path}?cursor={}", encode_uri_component(&cursor))),
            );
            Ok::<_, vault::Error>(())
        });
    };
    fetch();
    let more = move |_| {
        *shown.write() += SHOWN_WITH_EACH_PRESS;
        if entries.read().len() < shown.get() {
            fetch();
        }
    };
    let lines = move || {
        entries
            .read()
            .iter()
            .take(shown.get())
            .map(|entry| line(session, entry, handles))
            .collect_view()
    };
    let all_shown = move || next.read().is_none() && entries.read().len() <= shown.get();
    view! {
        <ul class="plain-list log">{lines}</ul>
        {attempt.view()}
        <div class="cluster" hidden=all_shown>
            <button class="button" on:click=more>
                "Show more"
            </button>
        </div>
    }
}

fn line(session: Session, entry: &LogEntry, handles: bool) -> AnyView {
    let details = [
        Some(moment(session, entry.at)),
        entry.handle.as_ref().filter(|_| handles).map(|handle| format!("@{handle}")),
        entry.by.as_ref().map(|admin| format!("by {admin}")),
        entry.device.clone(),
        entry.address.clone(),
    ];
    view! {
        <li>
            <p class:failure=entry.failure>{entry.description.clone()}</p>
            <p class="hint">{details.into_iter().flatten().collect::<Vec<_>>().join(" · ")}</p>
        </li>
    }
    .into_any()
}
