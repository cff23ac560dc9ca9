//! What the palette offers and the shortcuts do.

use leptos::prelude::*;
use planner::settings::Theme;

use crate::{
    browser::page,
    navigation::{self, Route, SettingsPage},
    session::Session,
    ui::Icon,
};

/// What the shell can open above any place.
#[derive(Clone, Copy, PartialEq)]
pub enum Overlay {
    Palette,
    Shortcuts,
    NewList,
    /// On a phone, the places that the bottom bar has no room for.
    More,
}

pub type Overlays = RwSignal<Option<Overlay>>;

enum Action {
    Go(Route),
    Open(Overlay),
    Do(fn(Session)),
}

pub struct Command {
    pub name: &'static str,
    pub icon: Icon,
    /// Empty where it has no shortcut.
    pub keys: &'static str,
    action: Action,
}

const fn command(name: &'static str, icon: Icon, keys: &'static str, action: Action) -> Command {
    Command { name, icon, keys, action }
}

#[rustfmt::skip]
pub static COMMANDS: [Command; 21] = {
    use Action::{Do, Go, Open};
    [
        command("Add an item", Icon::PLUS, "N", Do(start_adding)),
        command("Search", Icon::SEARCH, "/", Do(start_searching)),
        command("Today", Icon::TODAY, "G T", Go(Route::Today)),
        command("Upcoming", Icon::UPCOMING, "G U", Go(Route::Upcoming)),
        command("Calendar", Icon::CALENDAR, "G C", Go(Route::Calendar)),
        command("Someday", Icon::SOMEDAY, "G S", Go(Route::Someday)),
        command("Shared", Icon::PEOPLE, "G H", Go(Route::Shared)),
        command("Logbook", Icon::LOGBOOK, "G L", Go(Route::Logbook)),
        command("Trash", Icon::TRASH, "G D", Go(Route::Trash)),
        command("Settings", Icon::SETTINGS, "G ,", Go(Route::Settings(SettingsPage::General))),
        command("Security and password", Icon::LOCK, "", Go(Route::Settings(SettingsPage::Security))),
        command("Import and export", Icon::DOWNLOAD, "", Go(Route::Settings(SettingsPage::Transfer))),
        command("New list", Icon::LIST, "", Open(Overlay::NewList)),
        command("Undo", Icon::UNDO, "Ctrl Z", Do(Session::undo)),
        command("Redo", Icon::REDO, "Ctrl Shift Z", Do(Session::redo)),
        command("Light theme", Icon::TODAY, "", Do(|session| set_theme(session, Some(Theme::Light)))),
        command("Dark theme", Icon::EYE_OFF, "", Do(|session| set_theme(session, Some(Theme::Dark)))),
        command("System theme", Icon::EYE, "", Do(|session| set_theme(session, None))),
        command("Command palette", Icon::SEARCH, "Ctrl K", Open(Overlay::Palette)),
        command("Keyboard shortcuts", Icon::KEYBOARD, "?", Open(Overlay::Shortcuts)),
        command("Lock", Icon::LOCK, "", Do(Session::lock)),
    ]
};

pub fn run(command: &Command, session: Session, overlays: Overlays) {
    match &command.action {
        Action::Go(place) => navigation::go(place.clone()),
        Action::Open(overlay) => overlays.set(Some(*overlay)),
        Action::Do(action) => action(session),
    }
}

pub fn start_adding(_: Session) {
    if page::find(".add-input").is_none() {
        navigation::go(Route::Today);
    }
    page::focus_soon(".add-input");
}

fn start_searching(_: Session) {
    navigation::go(Route::Search);
    page::focus_soon(".search-input");
}

fn set_theme(session: Session, theme: Option<Theme>) {
    session.change_settings(|settings| settings.theme = theme);
}
