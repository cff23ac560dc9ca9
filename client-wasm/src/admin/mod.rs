//! The Admin page: who may join, the accounts, what is shared, and the log of them all.

mod accounts;
mod activities;
mod invites;

use leptos::{prelude::*, task::spawn_local};
use protocol::admin::Roster;

use crate::{
    security::Log,
    session::{Session, session},
    ui::Problem,
};

/// What the page's parts share.
#[derive(Clone, Copy)]
struct Admin {
    session: Session,
    roster: RwSignal<Option<Roster>>,
    problem: RwSignal<Option<String>>,
    /// An action has ended, and has perhaps added to the log.
    acted: Trigger,
}

impl Admin {
    fn load(self) {
        let vault = self.session.vault();
        spawn_local(async move {
            let roster = vault.get::<Roster>("api/admin").await;
            self.problem.try_set(roster.as_ref().err().map(ToString::to_string));
            if let Ok(roster) = roster {
                self.roster.try_set(Some(roster));
            }
        });
    }

    /// `work` gives the words that say it is done. A refusal also reloads the page's data, since
    /// its likeliest cause is that another admin came first.
    fn act(self, work: impl Future<Output = vault::Result<String>> + 'static) {
        spawn_local(async move {
            let outcome = work.await;
            self.session.toasts.say(outcome.unwrap_or_else(|error| error.to_string()));
            if !self.roster.is_disposed() {
                self.acted.notify();
                self.load();
            }
        });
    }

    fn part<T>(self, read: fn(&Roster) -> T) -> Option<T> {
        self.roster.read().as_ref().map(read)
    }
}

#[component]
pub fn AdminPage() -> impl IntoView {
    let (roster, problem, acted) = Default::default();
    let admin = Admin { session: session(), roster, problem, acted };
    admin.load();
    let log = move || {
        acted.track();
        view! { <Log path="api/admin/log" handles=true /> }
    };
    view! {
        <Show when=move || problem.read().is_some()>
            <div class="section">
                <Problem message=problem />
                <div>
                    <button class="button" on:click=move |_| admin.load()>
                        "Try again"
                    </button>
                </div>
            </div>
        </Show>
        <Show when=move || roster.read().is_some()>
            <invites::Invites admin />
            <accounts::Accounts admin />
            <section class="section">
                <h2>"Security log"</h2>
                {log}
            </section>
            <activities::Activities admin />
        </Show>
    }
}
