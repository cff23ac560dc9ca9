//! The security log as a paged list, for one account or, on the Admin page, for all.

use js_sys::encode_uri_component;
use leptos::prelude::*;
use protocol::log::LogPage;

use super::{
    log_entry,
    state::SecurityState,
    widgets::{self, button},
};
use crate::{browser::page, session::session, text::Failure, ui::Attempt};

const SHOWN_AT_FIRST: usize = 6;
const SHOWN_WITH_EACH_PRESS: usize = 25;

pub fn section(state: SecurityState) -> AnyView {
    let attempt = Attempt::default();
    let download = button(t!("security-log-download"), move || {
        let vault = state.session.vault();
        attempt.run(t!("security-log-fetching"), async move {
            let csv = vault.security_log_csv().await?;
            let name = format!("{}.csv", t!("security-log-file-name"));
            page::download(&name, "text/csv", &csv.as_slice().into()).map_err(Failure::from)
        });
    });
    let entries = move || {
        // Each change adds an entry at the top, so the list starts again from its first page.
        state.changed.track();
        view! { <SecurityLog path="api/account/log" /> }
    };
    let intro = view! {
        <div class="setting">
            <p class="hint">{t!("security-log-about")}</p>
            {download}
        </div>
    };
    widgets::section(t!("security-log-heading"), (intro, attempt.view(), entries))
}

/// The log that the API has at `path`, newest first. With `handles`, each entry names its account.
#[component]
pub fn SecurityLog(path: &'static str, #[prop(optional)] handles: bool) -> impl IntoView {
    let (session, attempt) = (session(), Attempt::default());
    let (entries, next_page) = (RwSignal::new(Vec::new()), RwSignal::new(Some(path.to_owned())));
    let shown = RwSignal::new(SHOWN_AT_FIRST);
    let fetch_page = move || {
        let Some(address) = next_page.get_untracked() else { return };
        let vault = session.vault();
        attempt.run(t!("security-log-fetching"), async move {
            let page: LogPage = vault.get(&address).await?;
            entries.try_update(|entries| entries.extend(page.entries));
            next_page.try_set(
                page.next.map(|cursor| format!("{path}?cursor={}", encode_uri_component(&cursor))),
            );
            Ok::<_, vault::Error>(())
        });
    };
    fetch_page();
    let show_more = move |_| {
        *shown.write() += SHOWN_WITH_EACH_PRESS;
        // A page from the server may hold more than one press shows.
        if entries.read().len() < shown.get() {
            fetch_page();
        }
    };
    let rows = move || {
        let entries = entries.read();
        let visible = entries.iter().take(shown.get());
        visible.map(|entry| log_entry::row(session, entry, handles)).collect_view()
    };
    let all_shown = move || next_page.read().is_none() && entries.read().len() <= shown.get();
    view! {
        <ul class="plain-list log">{rows}</ul>
        {attempt.view()}
        <div class="cluster" hidden=all_shown>
            <button class="button" on:click=show_more>
                {t!("security-log-more")}
            </button>
        </div>
    }
}
