//! The routes: every screen that has an address.

use planner::id::Id;

/// What identifies a list, a tag or an invite goes after `#`, which browsers never send.
#[derive(Debug, Clone, PartialEq)]
pub enum Route {
    Today,
    Upcoming,
    Calendar,
    Someday,
    List(Id),
    /// A tag's name is private, so its address holds a keyed hash of it.
    Tag(Id),
    Search,
    Shared,
    Logbook,
    Trash,
    Settings(SettingsPage),
    /// Create an account, perhaps by invitation.
    Join(Option<String>),
    Recover,
    /// Someone's public page, by handle.
    Profile(String),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum SettingsPage {
    General,
    Security,
    Transfer,
    Admin,
}

/// The routes whose address is a path alone.
const PLAIN: [(Route, &str); 14] = [
    (Route::Today, "today"),
    (Route::Upcoming, "upcoming"),
    (Route::Calendar, "calendar"),
    (Route::Someday, "someday"),
    (Route::Search, "search"),
    (Route::Shared, "shared"),
    (Route::Logbook, "logbook"),
    (Route::Trash, "trash"),
    (Route::Settings(SettingsPage::General), "settings"),
    (Route::Settings(SettingsPage::Security), "settings/security"),
    (Route::Settings(SettingsPage::Transfer), "settings/import-export"),
    (Route::Settings(SettingsPage::Admin), "settings/admin"),
    (Route::Join(None), "join"),
    (Route::Recover, "recover"),
];

impl Route {
    /// Relative to the public URL.
    pub fn href(&self) -> String {
        match self {
            Self::List(id) => format!("list#{id}"),
            Self::Tag(id) => format!("tag#{id}"),
            Self::Join(Some(invite)) => format!("join#{invite}"),
            Self::Profile(handle) => format!("u/{handle}"),
            _ => PLAIN.iter().filter(|(route, _)| route == self).map(|(_, path)| *path).collect(),
        }
    }

    /// Reads an address relative to the public URL.
    pub fn parse(href: &str) -> Option<Self> {
        let (path, fragment) = href.split_once('#').unwrap_or((href, ""));
        let path = path.split('?').next().unwrap_or_default().trim_end_matches('/');
        match (path, path.strip_prefix("u/")) {
            ("", _) => Some(Self::Today),
            ("list", _) => fragment.parse().ok().map(Self::List),
            ("tag", _) => fragment.parse().ok().map(Self::Tag),
            ("join", _) if !fragment.is_empty() => Some(Self::Join(Some(fragment.to_owned()))),
            (_, Some(handle)) if !handle.contains('/') => Some(Self::Profile(handle.to_owned())),
            _ => PLAIN.into_iter().find(|(_, known)| *known == path).map(|(route, _)| route),
        }
    }

    /// Never the user's own words, since it is also the page's title.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Today => t!("route-today"),
            Self::Upcoming => t!("route-upcoming"),
            Self::Calendar => t!("route-calendar"),
            Self::Someday => t!("route-someday"),
            Self::List(_) => t!("route-list"),
            Self::Tag(_) => t!("route-tag"),
            Self::Search => t!("route-search"),
            Self::Shared | Self::Profile(_) => t!("route-shared"),
            Self::Logbook => t!("route-logbook"),
            Self::Trash => t!("route-trash"),
            Self::Settings(_) => t!("route-settings"),
            Self::Join(_) => t!("route-join"),
            Self::Recover => t!("route-recover"),
        }
    }
}
