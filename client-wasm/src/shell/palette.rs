//! One box that reaches every command, list, tag and item.

use leptos::prelude::*;
use planner::{
    Planner,
    occurrence::Entry,
    places,
    search::{Query, fold},
};

use super::commands::{self, COMMANDS, Overlays};
use crate::{
    items::title_or_untitled,
    navigation::{self, Route},
    session::{Session, session},
    ui::{Glyph, Icon, Modal, Suggestion, Suggestions},
};

/// Of each kind but commands.
const MOST: usize = 8;

#[derive(Clone, PartialEq)]
enum Target {
    Command(usize),
    Route(Route),
    Entry(Entry),
    /// The add box, with this text.
    Add(String),
}

fn find(session: Session, planner: &Planner, typed: &str) -> Vec<(Target, Suggestion)> {
    let (now, words) = (session.now.get_untracked(), fold(typed));
    let matches = |name: &str| {
        let name = fold(name);
        words.split_whitespace().all(|word| name.contains(word))
    };
    let line =
        |icon, text: &str, note: &str| Suggestion { icon, text: text.into(), note: note.into() };
    let mut found: Vec<_> = (COMMANDS.iter().enumerate())
        .filter(|(_, command)| matches(command.name) && command.keys != "Ctrl K")
        .map(|(index, command)| {
            (Target::Command(index), line(command.icon, command.name, command.keys))
        })
        .collect();
    if typed.is_empty() {
        return found;
    }
    let lists = planner.lists().into_iter().filter(|(_, list)| matches(&list.name)).take(MOST);
    found.extend(
        lists.map(|(id, list)| {
            (Target::Route(Route::List(id)), line(Icon::LIST, &list.name, "List"))
        }),
    );
    let tags = planner.suggest_tags(typed, &now).into_iter().take(MOST);
    found.extend(
        tags.map(|tag| (Target::Route(session.tag_route(&tag)), line(Icon::TAG, &tag, "Tag"))),
    );
    let query = places::Place::Search(Query { text: typed.into(), ..Query::default() });
    let entries =
        planner.lines(&query, &now).into_iter().filter_map(places::Line::entry).take(MOST);
    found.extend(entries.filter_map(|entry| {
        let one = planner.occurrence(entry, &now)?;
        let (icon, kind) =
            if one.item.event { (Icon::CALENDAR, "Event") } else { (Icon::CHECK, "Task") };
        let note = match (one.item.trashed_at, one.done_at()) {
            (Some(_), _) => "In the Trash",
            (_, Some(_)) => "Done",
            _ => kind,
        };
        Some((Target::Entry(entry), line(icon, title_or_untitled(one.title()), note)))
    }));
    found.push((Target::Add(typed.into()), line(Icon::PLUS, &format!("Add “{typed}”"), "")));
    found
}

#[component]
pub fn Palette(overlays: Overlays) -> impl IntoView {
    let session = session();
    let typed = RwSignal::<String>::default();
    let found =
        Memo::new(move |_| session.read(|planner| find(session, planner, typed.read().trim())));
    let options = Memo::new(move |_| found.read().iter().map(|(_, line)| line.clone()).collect());
    let suggestions = Suggestions::new(options, true, move |index| {
        let Some((target, _)) = found.get_untracked().into_iter().nth(index) else { return };
        overlays.set(None);
        match target {
            Target::Command(index) => COMMANDS
                .get(index)
                .into_iter()
                .for_each(|command| commands::run(command, session, overlays)),
            Target::Route(place) => navigation::go(place),
            Target::Entry(entry) => session.open(entry),
            Target::Add(text) => {
                session.draft.set(text);
                commands::start_adding(session);
            }
        }
    });
    view! {
        <Modal class="palette" label="Command palette" on_close=move |()| overlays.set(None)>
            <div class="palette-input">
                <Glyph icon=Icon::SEARCH />
                <input
                    role="combobox"
                    aria-label="Find a command, a list, a tag or an item"
                    placeholder="Find a command, a list, a tag or an item"
                    aria-expanded="true"
                    aria-controls=move || suggestions.list_id()
                    aria-activedescendant=move || suggestions.active_id()
                    autocomplete="off"
                    spellcheck="false"
                    autofocus
                    bind:value=typed
                    on:keydown=move |event| _ = suggestions.takes(&event)
                />
            </div>
            {suggestions.view("Results")}
        </Modal>
    }
}
