//! Choosing a list, and completing a tag from memory alone.

use std::collections::BTreeSet;

use leptos::{ev::KeyboardEvent, prelude::*};
use planner::{id::Id, search::fold, tags};

use crate::{
    session::{Session, session},
    ui::{Handler, Icon, Suggestion, Suggestions},
};

const MOST: usize = 6;

/// The user's own tags that hold `typed`, then the shared ones, each labelled as such.
pub fn tag_choices(
    session: Session,
    typed: &str,
    wanted: impl Fn(&str) -> bool,
) -> Vec<Suggestion> {
    let own = session.read_now(|planner, now| planner.suggest_tags(typed, now));
    let (shared, typed) = (session.shared_tags.read(), fold(&tags::normalize(typed)));
    let others = shared.iter().filter(|tag| fold(tag).contains(&typed) && !own.contains(tag));
    let choice = |tag: &String| {
        let (icon, note) =
            if shared.contains(tag) { (Icon::PEOPLE, "Shared") } else { (Icon::LOCK, "Private") };
        Suggestion { icon, text: tag.clone(), note: note.into() }
    };
    own.iter().chain(others).filter(|tag| wanted(tag)).take(MOST).map(choice).collect()
}

/// "No list", then each list.
pub fn list_choices(session: Session) -> Vec<(Option<Id>, String)> {
    session.read(|planner| {
        let lists = planner.lists().into_iter().map(|(id, list)| (Some(id), list.name.clone()));
        [(None, "No list".to_owned())].into_iter().chain(lists).collect()
    })
}

/// A field that hands over one tag at a time: on Enter, on a comma, and on being left.
#[component]
pub fn TagInput(
    class: &'static str,
    #[prop(into)] taken: Signal<BTreeSet<String>>,
    #[prop(into)] on_add: Handler<String>,
) -> impl IntoView {
    let session = session();
    // The choices cover what is below, so after each tag they wait for the next key.
    let (typed, offering) = (RwSignal::<String>::default(), RwSignal::new(false));
    let clear = move || {
        typed.set(String::new());
        offering.set(false);
    };
    let add = move |text: &str| {
        clear();
        text.split([',', '#'])
            .map(tags::normalize)
            .filter(|tag| !tag.is_empty())
            .for_each(|tag| on_add.run(tag));
    };
    let options = Memo::new(move |_| {
        if offering.get() {
            tag_choices(session, &typed.read(), |tag| !taken.read().contains(tag))
        } else {
            Vec::new()
        }
    });
    let suggestions = Suggestions::new(options, false, move |index| {
        if let Some(choice) = options.get_untracked().into_iter().nth(index) {
            clear();
            on_add.run(choice.text);
        }
    });
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "ArrowDown" && !offering.get_untracked() {
            return offering.set(true);
        }
        if !suggestions.takes(&event) && matches!(event.key().as_str(), "Enter" | ",") {
            event.prevent_default();
            add(&typed.get_untracked());
        }
    };
    let leave = Handler::new(move |()| {
        offering.set(false);
        // Switching to another window is not leaving.
        if document().has_focus().unwrap_or(true) {
            add(&typed.get_untracked());
        }
    });
    view! {
        <input
            class=class
            aria-label="Add a tag"
            placeholder="Add a tag"
            aria-autocomplete="list"
            aria-controls=move || suggestions.list_id()
            aria-activedescendant=move || suggestions.active_id()
            autocomplete="off"
            autocapitalize="none"
            spellcheck="false"
            bind:value=typed
            on:keydown=on_key
            on:input=move |_| offering.set(true)
            on:focus=move |_| _ = offering.try_set(true)
            on:blur=move |_| leave.run(())
        />
        {suggestions.view("Tags")}
    }
}
