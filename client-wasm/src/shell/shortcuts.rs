//! The keys that work everywhere, and the sheet that lists them all.

use leptos::{ev, prelude::*};

use super::commands::{self, COMMANDS, Overlays};
use crate::{
    browser::page,
    session::Session,
    ui::{Dialog, Handler},
};

/// Keys that a place handles itself, as a heading and pairs of what they do and their names.
const ELSEWHERE: [(&str, &[(&str, &str)]); 3] = [
    (
        "In a list",
        &[
            ("Previous, next", "↑ ↓"),
            ("Open", "Enter"),
            ("Tick off", "X"),
            ("Plan for today", "T"),
            ("All actions", "M"),
            ("Move up, down", "Alt ↑ ↓"),
            ("Select several", "Shift ↑ ↓"),
            ("Select all", "Ctrl A"),
            ("Delete", "Del"),
            ("Close, deselect", "Esc"),
        ],
    ),
    (
        "In the calendar",
        &[
            ("Month, week, day", "M W D"),
            ("Previous, next", "← →"),
            ("Today", "T"),
            ("New event", "C"),
            ("Move an entry", "Shift ← ↑ ↓ →"),
            ("Shorter, longer", "Alt ↑ ↓"),
            ("Tick off", "X"),
            ("Delete", "Del"),
        ],
    ),
    (
        "While adding",
        &[
            ("A day or a time", "fri_3pm"),
            ("An event", "2-3pm"),
            ("A repeat", "every_monday"),
            ("A tag, a list", "#home @Work"),
            ("A priority", "p1 p2 p3"),
        ],
    ),
];

fn is_apple() -> bool {
    window()
        .navigator()
        .platform()
        .is_ok_and(|name| name.starts_with("Mac") || name.starts_with("iP"))
}

/// The key as [`COMMANDS`] names it. `after_g` says that G was the key before.
fn name_of(event: &ev::KeyboardEvent, after_g: bool) -> String {
    let key = event.key().to_uppercase();
    match (event.ctrl_key() || event.meta_key(), event.shift_key()) {
        (true, false) if key == "Y" => "Ctrl Shift Z".to_owned(),
        (true, true) => format!("Ctrl Shift {key}"),
        (true, false) => format!("Ctrl {key}"),
        (false, _) if after_g => format!("G {key}"),
        (false, _) => key,
    }
}

pub fn listen(session: Session, overlays: Overlays) {
    let after_g = session.awaits_second_key;
    page::listen_for_keys(move |event| {
        if event.default_prevented() || event.alt_key() {
            return;
        }
        let name = name_of(&event, after_g.get_value());
        after_g.set_value(false);
        let in_dialog = page::find("dialog[open]:not(.pane)").is_some();
        // An empty add box has nothing of its own to undo, and has the focus right after an add.
        let spare_field =
            name.ends_with('Z') && page::closest(&event, ".add-input:placeholder-shown").is_some();
        let allowed = if name.starts_with("Ctrl ") {
            name == "Ctrl K" || spare_field || !page::is_typing(&event)
        } else {
            session.settings.read_untracked().key_shortcuts && !page::is_typing(&event)
        };
        if in_dialog || !allowed {
            return;
        }
        after_g.set_value(name == "G");
        if let Some(command) = COMMANDS.iter().find(|command| command.keys == name) {
            event.prevent_default();
            commands::run(command, session, overlays);
        }
    });
}

/// Keys as caps. An underscore is a space inside one.
#[component]
pub fn Keys(keys: &'static str) -> impl IntoView {
    let cap = |key: &str| {
        if key == "Ctrl" && is_apple() { "⌘".to_owned() } else { key.replace('_', " ") }
    };
    keys.split_whitespace().map(|key| view! { <kbd>{cap(key)}</kbd> }).collect_view()
}

#[component]
pub fn Shortcuts(#[prop(into)] on_close: Handler) -> impl IntoView {
    let section = |title: &'static str, lines: Vec<(&'static str, &'static str)>| {
        let line = |(what, keys)| {
            view! {
                <div>
                    <dt>{what}</dt>
                    <dd>
                        <Keys keys />
                    </dd>
                </div>
            }
        };
        view! {
            <section>
                <h3>{title}</h3>
                <dl>{lines.into_iter().map(line).collect_view()}</dl>
            </section>
        }
    };
    let keyed = COMMANDS
        .iter()
        .filter(|command| !command.keys.is_empty())
        .map(|command| (command.name, command.keys));
    let (going, anywhere) = keyed.partition(|(_, keys)| keys.starts_with("G "));
    view! {
        <Dialog title="Keyboard shortcuts" wide=true on_close>
            <div class="shortcuts">
                {section("Anywhere", anywhere)} {section("Go to", going)}
                {ELSEWHERE.map(|(title, lines)| section(title, lines.to_vec()))}
            </div>
        </Dialog>
    }
}
