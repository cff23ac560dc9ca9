//! An unlocked planner as signals, which every view reads and edits through.

mod editing;
mod locking;
mod refused_text;
mod sign_out;
mod syncing;

use std::time::Duration;

use jiff::{ZonedDateTime, civil::Date};
use leptos::{ev, prelude::*, task::spawn_local};
use planner::{Planner, history::History, id::Id, occurrence::Entry, settings::Settings};
use vault::{Account, RefusedText, Status, Vault};

pub use self::{
    locking::{Ending, idle_lock_is_due, shut_device},
    refused_text::{RefusedTexts, place_of},
    sign_out::{SignOut, SignOutLocked, leave},
};
use crate::{
    browser::page,
    locale::{Locale, device_time, present},
    navigation::Route,
    ui::{Handler, Toasts},
};

/// A lock ends its signals, so work that outlives a view takes [`Self::vault`] along and uses `try_`.
#[derive(Clone, Copy)]
pub struct Session {
    vault: StoredValue<Vault, LocalStorage>,
    /// Some row has changed.
    rows: Trigger,
    history: StoredValue<History>,
    /// A push is planned.
    gathering: StoredValue<bool>,
    on_end: Handler<Ending>,
    /// The item in the pane, and a number that is new each time the user opens one.
    opened: RwSignal<Option<(u32, Entry)>>,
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
    /// Whether the one-column layout is in force.
    pub phone: RwSignal<bool>,
    /// The tags of what people share here, as last fetched.
    pub shared_tags: RwSignal<Vec<String>>,
    /// What is in the add box, which stays from place to place.
    pub draft: RwSignal<String>,
    /// G was pressed, so the next key names a place and means nothing else.
    pub awaits_second_key: StoredValue<bool>,
    pub toasts: Toasts,
}

/// For any view below the shell.
pub fn session() -> Session {
    expect_context()
}

/// For a view that also shows without an account.
pub fn try_session() -> Option<Session> {
    use_context()
}

impl Session {
    /// Lasts as long as the current view, and is given to all below it.
    pub fn start(vault: Vault, kept: bool, on_end: Handler<Ending>) -> Self {
        let (status, account) = (RwSignal::new(vault.status()), RwSignal::new(vault.account()));
        let (vault, rows, now) =
            (StoredValue::new_local(vault), Trigger::new(), RwSignal::new(present()));
        let settings = Memo::new(move |_| {
            rows.track();
            vault.read_value().read(|planner| planner.settings().clone())
        });
        let session = Self {
            vault,
            rows,
            history: StoredValue::default(),
            gathering: StoredValue::new(false),
            on_end,
            opened: RwSignal::new(None),
            now,
            today: Memo::new(move |_| now.read().date()),
            settings,
            locale: Memo::new(move |_| Locale::new(&settings.read())),
            status,
            account,
            refused_texts: Memo::new(move |_| {
                rows.track();
                vault.read_value().refused_texts()
            }),
            kept: RwSignal::new(kept),
            phone: RwSignal::new(page::is_phone()),
            shared_tags: RwSignal::default(),
            draft: RwSignal::default(),
            awaits_second_key: StoredValue::new(false),
            toasts: Toasts::new(),
        };
        provide_context(session);
        session.start_syncing();
        session.start_locking();
        session.follow_device();
        session
    }

    fn follow_device(self) {
        let minute = |time: jiff::Timestamp| time.as_second().div_euclid(60);
        crate::browser::timer::Timer::new().every(Duration::from_secs(1), move || {
            if minute(device_time()) != minute(self.now.read_untracked().timestamp()) {
                self.now.set(present());
            }
        });
        // The device may have slept, or travelled.
        page::listen(ev::focus, move |_| self.now.set(present()));
        page::listen(ev::resize, move |_| {
            if page::is_phone() != self.phone.get_untracked() {
                self.phone.set(page::is_phone());
            }
        });
    }

    pub fn vault(self) -> Vault {
        self.vault.get_value()
    }

    /// Looks at the planner, and subscribes to its changes.
    pub fn read<T>(self, look: impl FnOnce(&Planner) -> T) -> T {
        self.rows.track();
        self.vault().read(look)
    }

    /// As [`Self::read`], for what also depends on the time.
    pub fn read_now<T>(self, look: impl FnOnce(&Planner, &ZonedDateTime) -> T) -> T {
        let now = self.now.get();
        self.read(|planner| look(planner, &now))
    }

    /// Shows an entry in the pane.
    pub fn open(self, entry: Entry) {
        self.close();
        self.opened.set(Some((crate::ui::unique_number(), entry)));
    }

    pub fn close(self) {
        // A field that saves on leaving must be left while it still exists.
        if let Some(field) = page::find(".pane :focus") {
            let _ = field.blur();
        }
        self.opened.try_set(None);
    }

    /// The entry in the pane.
    pub fn opened(self) -> Option<Entry> {
        self.opened.get().map(|(_, entry)| entry)
    }

    /// Changes when the user opens an entry, but not when an edit renames the open one.
    pub fn opening(self) -> Option<u32> {
        self.opened.get().map(|(number, _)| number)
    }

    /// Keeps the pane on an occurrence that an edit has given a new name.
    pub fn follow(self, old: Entry, new: Entry) {
        if let Some((number, open)) = self.opened.get_untracked()
            && open == old
            && old != new
        {
            self.opened.set(Some((number, new)));
        }
    }

    pub fn tag_route(self, tag: &str) -> Route {
        Route::Tag(self.vault().keyed_id("tag", tag.as_bytes()))
    }

    /// The tag that `id` stands for in an address.
    pub fn tag_named(self, id: Id) -> Option<String> {
        let tags = self.read_now(|planner, now| planner.tags(now));
        tags.into_iter().map(|(tag, _)| tag).find(|tag| self.tag_route(tag) == Route::Tag(id))
    }

    /// Never in answer to typing, so that not even its timing tells of a private item.
    pub fn fetch_shared_tags(self) {
        let vault = self.vault();
        spawn_local(async move {
            if let Ok(tags) = vault.shared_tags().await {
                self.shared_tags.try_set(tags);
            }
        });
    }
}
