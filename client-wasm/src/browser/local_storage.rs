//! Values kept unencrypted in localStorage. `SECURITY.md` lists each.

use web_sys::Storage;

use super::store::shared_name;

#[derive(Clone, Copy)]
pub enum LocalStorageKey {
    /// When the idle lock is due, in milliseconds, so that it holds while no tab is open.
    LockAt,
    /// A random number that each Lock replaces.
    LockMark,
    /// Up to when reminders were notified, in milliseconds: the last minute with the planner open.
    NotifiedUntil,
    /// "Month", "Week" or "Day".
    CalendarView,
}

fn storage() -> Option<Storage> {
    // Merely asking for it throws where the user has blocked site data.
    leptos::prelude::window().local_storage().ok()?
}

impl LocalStorageKey {
    fn name(self) -> String {
        shared_name(match self {
            Self::LockAt => "lock-at",
            Self::LockMark => "lock-mark",
            Self::NotifiedUntil => "open-until",
            Self::CalendarView => "calendar",
        })
    }

    pub fn read<T: std::str::FromStr>(self) -> Option<T> {
        storage()?.get_item(&self.name()).ok()??.parse().ok()
    }

    pub fn write(self, value: impl ToString) {
        // No value here is worth a warning where the browser refuses it.
        let _ = storage().map(|storage| storage.set_item(&self.name(), &value.to_string()));
    }

    pub fn erase(self) {
        let _ = storage().map(|storage| storage.remove_item(&self.name()));
    }

    pub fn erase_all() {
        [Self::LockAt, Self::LockMark, Self::NotifiedUntil, Self::CalendarView]
            .into_iter()
            .for_each(Self::erase);
    }
}
