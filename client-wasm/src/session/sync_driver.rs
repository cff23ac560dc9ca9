//! When to sync. The vault knows how.

use std::time::Duration;

use leptos::{ev, prelude::*, task::spawn_local};
use vault::{Event, Problem};

use super::Session;
use crate::browser::{network, page, store, tabs::TabMessage};

/// Edits within this time travel together, so the server does not see the rhythm of typing.
const GATHER: Duration = Duration::from_millis(400);
const RETRY: Duration = Duration::from_secs(3);
/// For a hidden tab, which has no event stream, and for a problem that is unlikely to pass soon.
const POLL: Duration = Duration::from_secs(60);

impl Session {
    pub fn sync_now(self) {
        if let Some(vault) = self.vault.try_get_value() {
            spawn_local(async move { _ = vault.sync().await });
        }
    }

    /// Sends the edits that were just made.
    pub fn sync_soon(self) {
        if self.gathering.try_update_value(|gathering| std::mem::replace(gathering, true))
            == Some(false)
        {
            let send = move || {
                self.gathering.try_set_value(false);
                self.sync_if_signed_in();
            };
            set_timeout(send, GATHER);
        }
    }

    fn is_signed_out(self) -> bool {
        let signed_out = |problem: &Option<Problem>| {
            matches!(problem, Some(Problem::SignedOut | Problem::KeyBehind))
        };
        self.status.try_with_untracked(|status| signed_out(&status.problem)).unwrap_or(true)
            || self.vault().is_closed()
    }

    fn sync_if_signed_in(self) {
        if !self.is_signed_out() {
            self.sync_now();
        }
    }

    fn hear(self, event: Event) {
        let Some(vault) = self.vault.try_get_value() else { return };
        match event {
            Event::Rows(_) => self.rows.notify(),
            Event::Status => {
                self.status.set(vault.status());
                if self.account.get_untracked() != vault.account() {
                    self.account.set(vault.account());
                }
            }
            Event::Stored => TabMessage::Stored.emit(),
            Event::KeyChanged => {
                self.kept.set(false);
                spawn_local(async { _ = store::forget_key().await });
            }
            Event::Closed => self.follow_other_tab(),
        }
    }

    pub(super) fn start_syncing(self) {
        let vault = self.vault();
        vault.listen(move |event| self.hear(event));
        let catch_up = move || {
            let vault = vault.clone();
            spawn_local(async move { vault.catch_up().await });
        };
        TabMessage::Stored.on(catch_up.clone());
        store::on_cleared(move || {
            catch_up();
            spawn_local(async move { _ = self.kept.try_set(store::kept_key().await.is_some()) });
        });
        // Tabs share one cookie, so a sign-in there holds here too.
        TabMessage::Opened.on(move || self.sync_now());
        self.sync_now();
        network::follow_server(move || self.sync_if_signed_in(), move || !self.is_signed_out());
        page::listen(ev::focus, move |_| self.sync_now());
        page::listen(ev::online, move |_| self.sync_now());
        page::listen(ev::offline, move |_| self.sync_now());
        // A phone may freeze a hidden page before any timer runs.
        page::listen(ev::visibilitychange, move |_| self.sync_if_signed_in());
        crate::browser::timer::Timer::new().every(POLL, move || self.sync_now());
        crate::browser::timer::Timer::new().every(RETRY, move || {
            let status = self.status.get_untracked();
            let may_pass = matches!(status.problem, None | Some(Problem::Offline));
            if may_pass
                && !status.syncing
                && (status.unsaved || status.waiting > 0 || status.problem.is_some())
            {
                self.sync_now();
            }
        });
        page::listen(ev::beforeunload, move |event| {
            if self.vault().status().unsaved {
                event.prevent_default();
            }
        });
    }
}
