//! The `Session` type, and reading the planner through it.

use app_core::{editing::Edits, sync::SyncEvent};
use futures_util::future::LocalBoxFuture;
use jiff::{ZonedDateTime, civil::Date};
use leptos::{prelude::*, task::spawn_local};
use planner::{Planner, id::Id, settings::Settings};
use vault::{Account, RefusedText, Status, Vault};

use super::{sync_driver::SyncDriver, view_state::ViewState};
use crate::{
    locale::Locale,
    navigation::Route,
    ui::{Handler, Toasts},
};

/// What is left to do once the planner is off the screen. It gives the vault back if that could
/// not be closed, and the user has unlocked it again.
pub type Teardown = LocalBoxFuture<'static, Option<Vault>>;

/// The unlocked planner of this tab.
///
/// A lock disposes of its signals, so work that outlives a view takes [`Self::vault`] along and
/// uses the signals' `try_` methods.
#[derive(Clone, Copy)]
pub struct Session {
    pub(super) edits: StoredValue<Edits, LocalStorage>,
    pub(super) rows_changed: Trigger,
    pub(super) sync: SyncDriver,
    pub(super) on_end: Handler<Teardown>,
    /// Moves on by the minute, in the device's zone.
    pub now: RwSignal<ZonedDateTime>,
    pub today: Memo<Date>,
    pub settings: Memo<Settings>,
    pub locale: Memo<Locale>,
    pub status: RwSignal<Status>,
    pub account: RwSignal<Account>,
    /// What was typed and did not fit into its item.
    pub refused_texts: Memo<Vec<RefusedText>>,
    /// Whether this device stays unlocked.
    pub kept: RwSignal<bool>,
    pub toasts: Toasts,
    pub view: ViewState,
}

/// The session, for any view below the shell.
pub fn session() -> Session {
    expect_context()
}

/// The session, for a view that also shows without an account.
pub fn try_session() -> Option<Session> {
    use_context()
}

impl Session {
    pub fn vault(self) -> Vault {
        self.edits.read_value().vault().clone()
    }

    /// `None` once the session has ended.
    pub(super) fn try_vault(self) -> Option<Vault> {
        self.edits.try_with_value(|edits| edits.vault().clone())
    }

    /// Reads the planner, and subscribes to its changes.
    pub fn read<T>(self, read: impl FnOnce(&Planner) -> T) -> T {
        self.rows_changed.track();
        self.vault().read(read)
    }

    /// As [`Self::read`], for what also depends on the time.
    pub fn read_now<T>(self, read: impl FnOnce(&Planner, &ZonedDateTime) -> T) -> T {
        let now = self.now.get();
        self.read(|planner| read(planner, &now))
    }

    pub fn sync_now(self) {
        self.sync.handle(SyncEvent::Requested);
    }

    /// Sends the edits that were just made, together with any that follow at once.
    pub fn sync_soon(self) {
        self.sync.handle(SyncEvent::Edited);
    }

    /// A tag's page. Browsers keep and sync addresses, so it holds a keyed id and not the name.
    pub fn tag_route(self, tag: &str) -> Route {
        Route::Tag(self.vault().keyed_id("tag", tag.as_bytes()))
    }

    /// The tag that `id` stands for in an address.
    pub fn tag_named(self, id: Id) -> Option<String> {
        let tags = self.read_now(|planner, now| planner.tags(now));
        tags.into_iter().map(|(tag, _)| tag).find(|tag| self.tag_route(tag) == Route::Tag(id))
    }

    /// Refreshes the published tags. Never call it in answer to typing: even its timing would
    /// tell the server of a private item.
    pub fn fetch_shared_tags(self) {
        let vault = self.vault();
        spawn_local(async move {
            if let Ok(tags) = vault.shared_tags().await {
                self.view.shared_tags.try_set(tags);
            }
        });
    }
}
