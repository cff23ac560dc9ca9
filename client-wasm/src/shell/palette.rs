//! The command palette: one search field for every command, list, tag and item.

use jiff::ZonedDateTime;
use leptos::prelude::*;
use planner::{
    Planner,
    occurrence::Entry,
    places::{Line, Place},
    search::{Query, fold},
};

use super::commands::{self, COMMANDS, Overlays};
use crate::{
    items::title_or_untitled,
    navigation::{self, Route},
    session::{Session, session},
    ui::{Combobox, ComboboxInput, ComboboxList, Glyph, Icon, Modal, Suggestion},
};

/// How many lists, how many tags and how many items are shown. Commands have no limit.
const MAX_PER_KIND: usize = 8;

/// What picking a result runs or opens.
#[derive(Clone, PartialEq)]
enum Target {
    /// An index into [`COMMANDS`].
    Command(usize),
    Route(Route),
    Entry(Entry),
    /// The add box, filled with this text.
    Add(String),
}

fn suggestion(icon: Icon, text: &str, note: &'static str) -> Suggestion {
    Suggestion { icon, text: text.into(), note }
}

/// The results for `typed`: commands, lists, tags, items, and last the offer to add it as an item.
fn search(session: Session, planner: &Planner, typed: &str) -> Vec<(Target, Suggestion)> {
    // Untracked, so that the results do not move under the highlight when the minute changes.
    let now = session.now.get_untracked();
    let words = fold(typed);
    let matches = |name: &str| {
        let name = fold(name);
        words.split_whitespace().all(|word| name.contains(word))
    };
    // The command that opens the palette is of no use inside it.
    let mut results: Vec<_> = (COMMANDS.iter().enumerate())
        .filter(|(_, command)| matches(command.name) && command.keys != "Ctrl K")
        .map(|(index, command)| {
            (Target::Command(index), suggestion(command.icon, command.name, command.keys))
        })
        .collect();
    if typed.is_empty() {
        return results;
    }

    let lists = planner.lists().into_iter().filter(|(_, list)| matches(&list.name));
    results.extend(lists.take(MAX_PER_KIND).map(|(id, list)| {
        (Target::Route(Route::List(id)), suggestion(Icon::LIST, &list.name, t!("palette-list")))
    }));

    let tags = planner.suggest_tags(typed, &now).into_iter();
    results.extend(tags.take(MAX_PER_KIND).map(|tag| {
        (Target::Route(session.tag_route(&tag)), suggestion(Icon::TAG, &tag, t!("palette-tag")))
    }));

    let query = Place::Search(Query { text: typed.into(), ..Query::default() });
    let entries = planner.lines(&query, &now).into_iter().filter_map(Line::entry);
    results.extend(
        entries.take(MAX_PER_KIND).filter_map(|entry| {
            Some((Target::Entry(entry), entry_suggestion(planner, entry, &now)?))
        }),
    );

    let add = suggestion(Icon::PLUS, &t!("palette-add", text = typed), "");
    results.push((Target::Add(typed.into()), add));
    results
}

fn entry_suggestion(planner: &Planner, entry: Entry, now: &ZonedDateTime) -> Option<Suggestion> {
    let occurrence = planner.occurrence(entry, now)?;
    let (icon, kind) = if occurrence.item.is_task() {
        (Icon::CHECK, t!("palette-task"))
    } else {
        (Icon::CALENDAR, t!("palette-event"))
    };
    let note = if occurrence.item.is_trashed() {
        t!("palette-trashed")
    } else if occurrence.is_done() {
        t!("palette-done")
    } else {
        kind
    };
    Some(suggestion(icon, title_or_untitled(occurrence.title()), note))
}

fn activate(target: Target, session: Session, overlays: Overlays) {
    // Closed first, since a command may open another overlay.
    overlays.set(None);
    match target {
        Target::Command(index) => {
            if let Some(command) = COMMANDS.get(index) {
                commands::run(command, session, overlays);
            }
        }
        Target::Route(route) => navigation::go(route),
        Target::Entry(entry) => session.view.pane.open(entry),
        Target::Add(text) => {
            session.view.draft.set(text);
            commands::start_adding(session);
        }
    }
}

/// The palette's dialog.
#[component]
pub fn Palette(overlays: Overlays) -> impl IntoView {
    let session = session();
    let typed = RwSignal::<String>::default();
    let combobox = Combobox::picker(
        move || session.read(|planner| search(session, planner, typed.read().trim())),
        move |target| activate(target, session, overlays),
    );
    view! {
        <Modal class="palette" label=t!("palette-title") on_close=move |()| overlays.set(None)>
            <div class="palette-input">
                <Glyph icon=Icon::SEARCH />
                <ComboboxInput
                    combobox
                    label=t!("palette-field")
                    value=typed
                    on_input=move |text| typed.set(text)
                    attr:autofocus=true
                />
            </div>
            <ComboboxList combobox label=t!("palette-results") />
        </Modal>
    }
}
