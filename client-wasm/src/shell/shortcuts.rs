//! The keyboard shortcuts that work everywhere, and the sheet that lists them all.

use leptos::{ev, prelude::*};

use super::commands::{self, COMMANDS, Overlays};
use crate::{
    browser::page,
    session::Session,
    ui::{Dialog, Handler},
};

/// What some keys do, and those keys as [`Keys`] takes them.
type Line = (&'static str, &'static str);

/// The keys that a page handles itself, under a heading for each.
fn page_shortcuts() -> [(&'static str, Vec<Line>); 3] {
    [
        (
            t!("shortcuts-list"),
            vec![
                (t!("shortcuts-previous-next"), "↑ ↓"),
                (t!("shortcuts-open"), "Enter"),
                (t!("shortcuts-complete"), "X"),
                (t!("shortcuts-plan-today"), "T"),
                (t!("shortcuts-menu"), "M"),
                (t!("shortcuts-reorder"), "Alt ↑ ↓"),
                (t!("shortcuts-select-several"), "Shift ↑ ↓"),
                (t!("shortcuts-select-all"), "Ctrl A"),
                (t!("shortcuts-delete"), "Del"),
                (t!("shortcuts-close"), "Esc"),
            ],
        ),
        (
            t!("shortcuts-calendar"),
            vec![
                (t!("shortcuts-calendar-views"), "M W D"),
                (t!("shortcuts-previous-next"), "← →"),
                (t!("shortcuts-today"), "T"),
                (t!("shortcuts-new-event"), "C"),
                (t!("shortcuts-move-entry"), "Shift ← ↑ ↓ →"),
                (t!("shortcuts-resize"), "Alt ↑ ↓"),
                (t!("shortcuts-complete"), "X"),
                (t!("shortcuts-delete"), "Del"),
            ],
        ),
        (
            t!("shortcuts-adding"),
            vec![
                (t!("shortcuts-date"), t!("shortcuts-date-example")),
                (t!("shortcuts-event"), t!("shortcuts-event-example")),
                (t!("shortcuts-repeat"), t!("shortcuts-repeat-example")),
                (t!("shortcuts-tag-list"), t!("shortcuts-tag-list-example")),
                (t!("shortcuts-priority"), "p1 p2 p3"),
            ],
        ),
    ]
}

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
        // Redo, as Windows spells it.
        (true, false) if key == "Y" => "Ctrl Shift Z".to_owned(),
        (true, true) => format!("Ctrl Shift {key}"),
        (true, false) => format!("Ctrl {key}"),
        (false, _) if after_g => format!("G {key}"),
        (false, _) => key,
    }
}

pub fn listen(session: Session, overlays: Overlays) {
    let after_g = session.view.awaits_second_key;
    page::listen_for_keys(move |event| {
        if event.default_prevented() || event.alt_key() {
            return;
        }
        let name = name_of(&event, after_g.get_value());
        after_g.set_value(false);
        let in_dialog = page::find("dialog[open]:not(.pane)").is_some();
        // An empty add box has nothing of its own to undo, and has the focus right after an add.
        let in_empty_add_box =
            name.ends_with('Z') && page::closest(&event, ".add-input:placeholder-shown").is_some();
        // Single keys can be turned off, since voice control presses them by accident.
        let allowed = if name.starts_with("Ctrl ") {
            name == "Ctrl K" || in_empty_add_box || !page::is_typing(&event)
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
        let name = match key {
            "Ctrl" if is_apple() => "⌘",
            "Ctrl" => t!("key-control"),
            "Shift" => t!("key-shift"),
            "Alt" => t!("key-alt"),
            "Enter" => t!("key-enter"),
            "Del" => t!("key-delete"),
            "Esc" => t!("key-escape"),
            other => other,
        };
        name.replace('_', " ")
    };
    keys.split_whitespace().map(|key| view! { <kbd>{cap(key)}</kbd> }).collect_view()
}

#[component]
pub fn Shortcuts(#[prop(into)] on_close: Handler) -> impl IntoView {
    let section = |title: &'static str, lines: Vec<Line>| {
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
        <Dialog title=t!("command-shortcuts") wide=true on_close>
            <div class="shortcuts">
                {section(t!("shortcuts-anywhere"), anywhere)} {section(t!("shortcuts-go-to"), going)}
                {page_shortcuts().map(|(title, lines)| section(title, lines))}
            </div>
        </Dialog>
    }
}
