//! The state that the Admin page's sections share.

use leptos::{prelude::*, task::spawn_local};
use protocol::admin::Roster;

use crate::{session::Session, text::ToText};

/// A handle on the Admin page. A request may still hold it after the page has ended.
#[derive(Clone, Copy)]
pub struct AdminState {
    pub session: Session,
    /// The accounts, the open invites and the sign-up policy, once the server has sent them.
    pub roster: RwSignal<Option<Roster>>,
    pub load_error: RwSignal<Option<String>>,
    /// Notified after each action, which may have added to the log or removed an activity.
    pub changed: Trigger,
}

impl AdminState {
    pub fn new(session: Session) -> Self {
        let (roster, load_error, changed) = Default::default();
        Self { session, roster, load_error, changed }
    }

    /// Fetches the roster. After a failure the last one stays on screen, below the error.
    pub fn load(self) {
        let vault = self.session.vault();
        spawn_local(async move {
            let roster = vault.get::<Roster>("api/admin").await;
            self.load_error.try_set(roster.as_ref().err().map(ToText::to_text));
            if let Ok(roster) = roster {
                self.roster.try_set(Some(roster));
            }
        });
    }

    /// Runs an admin's action, shows the text that it returns or its error, and reloads the page.
    pub fn run(self, action: impl Future<Output = vault::Result<String>> + 'static) {
        spawn_local(async move {
            let outcome = action.await;
            self.session.toasts.say(outcome.unwrap_or_else(|error| error.to_text()));
            // After a refusal too, since its likeliest cause is that another admin came first.
            if !self.roster.is_disposed() {
                self.changed.notify();
                self.load();
            }
        });
    }

    /// Reads from the roster. `None` until it has loaded.
    pub fn with_roster<T>(self, read: fn(&Roster) -> T) -> Option<T> {
        self.roster.read().as_ref().map(read)
    }
}
