//! The commands that the palette lists and the keyboard shortcuts run.

use std::sync::LazyLock;

use leptos::prelude::*;
use planner::settings::Theme;

use crate::{
    browser::page,
    navigation::{self, Route, SettingsPage},
    session::Session,
    ui::Icon,
};

/// What the shell can open above any page.
#[derive(Clone, Copy, PartialEq)]
pub enum Overlay {
    Palette,
    Shortcuts,
    NewList,
    /// On a phone, the links that the bottom bar has no room for.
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

fn command(name: &'static str, icon: Icon, keys: &'static str, action: Action) -> Command {
    Command { name, icon, keys, action }
}

#[rustfmt::skip]
pub static COMMANDS: LazyLock<[Command; 21]> = LazyLock::new(|| {
    use Action::{Do, Go, Open};
    [
        command(t!("command-add"), Icon::PLUS, "N", Do(start_adding)),
        command(t!("route-search"), Icon::SEARCH, "/", Do(start_searching)),
        command(t!("route-today"), Icon::TODAY, "G T", Go(Route::Today)),
        command(t!("route-upcoming"), Icon::UPCOMING, "G U", Go(Route::Upcoming)),
        command(t!("route-calendar"), Icon::CALENDAR, "G C", Go(Route::Calendar)),
        command(t!("route-someday"), Icon::SOMEDAY, "G S", Go(Route::Someday)),
        command(t!("route-shared"), Icon::PEOPLE, "G H", Go(Route::Shared)),
        command(t!("route-logbook"), Icon::LOGBOOK, "G L", Go(Route::Logbook)),
        command(t!("route-trash"), Icon::TRASH, "G D", Go(Route::Trash)),
        command(t!("route-settings"), Icon::SETTINGS, "G ,", Go(Route::Settings(SettingsPage::General))),
        command(t!("command-security"), Icon::LOCK, "", Go(Route::Settings(SettingsPage::Security))),
        command(t!("command-transfer"), Icon::DOWNLOAD, "", Go(Route::Settings(SettingsPage::Transfer))),
        command(t!("command-new-list"), Icon::LIST, "", Open(Overlay::NewList)),
        command(t!("command-undo"), Icon::UNDO, "Ctrl Z", Do(Session::undo)),
        command(t!("command-redo"), Icon::REDO, "Ctrl Shift Z", Do(Session::redo)),
        command(t!("command-light-theme"), Icon::TODAY, "", Do(|session| set_theme(session, Some(Theme::Light)))),
        command(t!("command-dark-theme"), Icon::EYE_OFF, "", Do(|session| set_theme(session, Some(Theme::Dark)))),
        command(t!("command-system-theme"), Icon::EYE, "", Do(|session| set_theme(session, None))),
        command(t!("command-palette"), Icon::SEARCH, "Ctrl K", Open(Overlay::Palette)),
        command(t!("command-shortcuts"), Icon::KEYBOARD, "?", Open(Overlay::Shortcuts)),
        command(t!("command-lock"), Icon::LOCK, "", Do(Session::lock)),
    ]
});

pub fn run(command: &Command, session: Session, overlays: Overlays) {
    match &command.action {
        Action::Go(route) => navigation::go(route.clone()),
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
