//! Starting a session: its signals, and the listeners that keep them current.

use std::time::Duration;

use app_core::{editing::Edits, sync::SyncEvent};
use jiff::{Timestamp, ZonedDateTime};
use leptos::{ev, prelude::*, task::spawn_local};
use vault::{Event, Vault};

use super::{
    state::{Session, Teardown},
    sync_driver::SyncDriver,
    view_state::ViewState,
};
use crate::{
    browser::{page, store, tabs::TabMessage, timer::Timer},
    locale::{Locale, device_time, zoned_now},
    ui::{Handler, Toasts},
};

impl Session {
    /// Starts a session that lasts as long as the current view, and is given to all below it.
    pub fn start(vault: Vault, kept: bool, on_end: Handler<Teardown>) -> Self {
        let edits = StoredValue::new_local(Edits::new(vault.clone()));
        let (rows_changed, now) = (Trigger::new(), minute_clock());
        let settings = Memo::new(move |_| {
            rows_changed.track();
            edits.read_value().vault().read(|planner| planner.settings().clone())
        });
        let session = Self {
            edits,
            rows_changed,
            sync: SyncDriver::new(vault.clone()),
            on_end,
            now,
            today: Memo::new(move |_| now.read().date()),
            settings,
            locale: Memo::new(move |_| Locale::new(&settings.read())),
            status: RwSignal::new(vault.status()),
            account: RwSignal::new(vault.account()),
            refused_texts: Memo::new(move |_| {
                rows_changed.track();
                edits.read_value().vault().refused_texts()
            }),
            kept: RwSignal::new(kept),
            toasts: Toasts::new(),
            view: ViewState::new(),
        };
        provide_context(session);
        vault.listen(move |event| session.on_vault_event(event));
        session.watch_disk();
        session.sync.start();
        session.start_locking();
        session
    }

    fn on_vault_event(self, event: Event) {
        // The vault outlives the session, for the last push before a lock.
        let Some(vault) = self.try_vault() else { return };
        match event {
            Event::Rows(_) => self.rows_changed.notify(),
            Event::Status => {
                self.status.set(vault.status());
                if self.account.get_untracked() != vault.account() {
                    self.account.set(vault.account());
                }
                self.sync.handle(SyncEvent::StatusChanged);
            }
            Event::Stored => TabMessage::Stored.emit(),
            Event::KeyChanged => {
                self.kept.set(false);
                spawn_local(async { _ = store::forget_key().await });
            }
            Event::Closed => self.lock_with_other_tab(),
        }
    }

    /// Follows what other tabs and the browser do to the disk, and guards an edit that it lacks.
    fn watch_disk(self) {
        let vault = self.vault();
        let catch_up = move || {
            let vault = vault.clone();
            spawn_local(async move { vault.catch_up().await });
        };
        TabMessage::Stored.on(catch_up.clone());
        store::on_cleared(move || {
            // The vault writes its rows back, but the kept key is not its to restore.
            catch_up();
            spawn_local(async move { _ = self.kept.try_set(store::kept_key().await.is_some()) });
        });
        page::listen(ev::beforeunload, move |event| {
            if self.vault().status().unsaved {
                event.prevent_default();
            }
        });
    }
}

/// The present, set anew each minute.
fn minute_clock() -> RwSignal<ZonedDateTime> {
    let now = RwSignal::new(zoned_now());
    let minute = |time: Timestamp| time.as_second().div_euclid(60);
    // Each second, since a timer for the next minute would be wrong after sleep or a clock change.
    Timer::new().every(Duration::from_secs(1), move || {
        if minute(device_time()) != minute(now.read_untracked().timestamp()) {
            now.set(zoned_now());
        }
    });
    // The device may have slept, or travelled.
    page::listen(ev::focus, move |_| now.set(zoned_now()));
    now
}
