//! The Security page: password, recovery code, passkeys, second factor, devices, log, key
//! rotation and account deletion. Each has a file, which offers its section of the page.

mod authenticator;
mod deletion;
mod devices;
mod format;
mod log;
mod log_entry;
mod passkeys;
mod password;
mod password_prompt;
mod recovery;
mod rotation;
mod state;
mod widgets;

use leptos::{prelude::*, task::spawn_local};

use self::state::SecurityState;
pub use self::{format::format_timestamp, log::SecurityLog};
use crate::{session::session, text::ToText};

#[component]
pub fn SecurityPage() -> impl IntoView {
    let session = session();
    let state = SecurityState::new(session);
    let load_error = RwSignal::new(None::<String>);
    // Tracked, so that the overview is also fetched when the server or the session comes back.
    let sync_problem = Memo::new(move |_| session.status.read().problem.clone());
    Effect::new(move || {
        state.changed.track();
        sync_problem.track();
        let vault = session.vault();
        spawn_local(async move {
            let overview = vault.overview().await;
            load_error.try_set(overview.as_ref().err().map(ToText::to_text));
            if let Ok(overview) = overview {
                state.overview.try_set(Some(overview));
            }
        });
    });
    let error_notice = move |text: String| {
        view! {
            <div class="section">
                <div class="notice warning" role="status">
                    <p>{text}</p>
                    <button class="button" on:click=move |_| state.changed.notify()>
                        {t!("security-try-again")}
                    </button>
                </div>
            </div>
        }
    };
    let loaded = Memo::new(move |_| state.overview.read().is_some());
    view! {
        {move || load_error.get().map(error_notice)}
        <section class="section">
            <h2>{t!("security-password-and-recovery")}</h2>
            {password::row(state)}
            {recovery::row(state)}
        </section>
        <Show when=move || loaded.get()>
            {passkeys::section(state)}
            {authenticator::section(state)}
            {devices::section(state)}
            {log::section(state)}
        </Show>
        {rotation::section(state)}
        {deletion::section(state)}
        {state.dialog_view()}
    }
}
