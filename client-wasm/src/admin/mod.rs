//! The Admin page: invites, accounts, the security log of all accounts, and moderation.

mod accounts;
mod invites;
mod moderation;
mod state;

use leptos::prelude::*;

use self::state::AdminState;
use crate::{security::SecurityLog, session::session, ui::Problem};

#[component]
pub fn AdminPage() -> impl IntoView {
    let admin = AdminState::new(session());
    admin.load();
    let log = move || {
        admin.changed.track();
        view! { <SecurityLog path="api/admin/log" handles=true /> }
    };
    view! {
        <Show when=move || admin.load_error.read().is_some()>
            <div class="section">
                <Problem message=admin.load_error />
                <div>
                    <button class="button" on:click=move |_| admin.load()>
                        {t!("admin-try-again")}
                    </button>
                </div>
            </div>
        </Show>
        <Show when=move || admin.roster.read().is_some()>
            <invites::Invites admin />
            <accounts::Accounts admin />
            <section class="section">
                <h2>{t!("security-log-heading")}</h2>
                {log}
            </section>
            <moderation::Moderation admin />
        </Show>
    }
}
