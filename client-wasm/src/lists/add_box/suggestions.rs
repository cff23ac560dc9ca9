//! Suggestions for the `#tag` or `@list` that the add box's text ends in.

use leptos::prelude::*;
use planner::quick_add::{self, Completing};

use super::line::TypedLine;
use crate::{
    items::tag_suggestions,
    session::Session,
    ui::{Combobox, Icon, Suggestion},
};

const MAX_LIST_SUGGESTIONS: usize = 6;

/// What picking a suggestion does.
#[derive(Clone, PartialEq)]
struct Replacement {
    /// The add box's new text.
    text: String,
    /// The name of a list to create, for that text to refer to.
    new_list: Option<String>,
}

/// The combobox of the add box.
pub fn combobox(session: Session, line: TypedLine) -> Combobox {
    Combobox::autocomplete(
        move || suggest(session, &line.text.read()),
        move |Replacement { text, new_list }| {
            if let Some(name) = new_list {
                session.edit(t!("lists-undo-list"), |editor| editor.add_list(&name));
            }
            line.set_text(text);
        },
    )
}

fn suggest(session: Session, text: &str) -> Vec<(Replacement, Suggestion)> {
    let Some((name_start, completing)) = quick_add::completing(text) else { return Vec::new() };
    let before = text.get(..name_start).unwrap_or_default();
    let option = |suggestion: Suggestion, new_list| {
        // The space ends the word, which also ends the suggestions for it.
        (Replacement { text: format!("{before}{} ", suggestion.text), new_list }, suggestion)
    };
    let suggestions = match completing {
        // The parser ends a tag at the first space, so it could not read one that holds a space.
        Completing::Tag(typed) => tag_suggestions(session, typed, |tag| !tag.contains(' ')),
        Completing::List(typed) => {
            let lists = list_suggestions(session, typed);
            if lists.is_empty() && quick_add::could_name_new_list(typed) {
                let note = t!("lists-add-new-list");
                let create = Suggestion { icon: Icon::PLUS, text: typed.into(), note };
                return vec![option(create, Some(typed.to_owned()))];
            }
            lists
        }
    };
    suggestions.into_iter().map(|suggestion| option(suggestion, None)).collect()
}

/// The lists whose names contain `typed`.
fn list_suggestions(session: Session, typed: &str) -> Vec<Suggestion> {
    let suggestion =
        |name: &str| Suggestion { icon: Icon::LIST, text: name.into(), note: t!("lists-add-list") };
    session.read(|planner| {
        planner
            .suggest_lists(typed)
            .into_iter()
            .take(MAX_LIST_SUGGESTIONS)
            .map(suggestion)
            .collect()
    })
}
