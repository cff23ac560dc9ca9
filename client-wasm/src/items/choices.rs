//! The lists, priorities and tags that menus and fields offer for an item.

use leptos::prelude::*;
use planner::{id::Id, item::Priority};

use super::describe::priority_name;
use crate::{
    session::Session,
    ui::{Icon, Suggestion},
};

const MAX_TAG_SUGGESTIONS: usize = 6;

/// "No list", then each list with its name.
pub fn list_choices(session: Session) -> Vec<(Option<Id>, String)> {
    session.read(|planner| {
        let lists = planner.lists().into_iter().map(|(id, list)| (Some(id), list.name.clone()));
        [(None, t!("items-no-list").to_owned())].into_iter().chain(lists).collect()
    })
}

/// "No priority", then each priority with its name, the highest first.
pub fn priority_choices() -> Vec<(Option<Priority>, String)> {
    let levels = [None, Some(Priority::High), Some(Priority::Medium), Some(Priority::Low)];
    levels.into_iter().map(|level| (level, priority_name(level).to_owned())).collect()
}

/// The user's own tags that contain `typed`, then those of published items. Each says whether it is
/// private.
pub fn tag_suggestions(
    session: Session,
    typed: &str,
    wanted: impl Fn(&str) -> bool,
) -> Vec<Suggestion> {
    // A copy that was fetched earlier: asking the server would tell it what is typed.
    let shared = session.view.shared_tags.read();
    let tags = session.read_now(|planner, now| planner.suggest_tags_with(typed, &shared, now));
    let suggestion = |tag: &String| {
        let (icon, note) = if shared.contains(tag) {
            (Icon::PEOPLE, t!("items-tag-shared"))
        } else {
            (Icon::LOCK, t!("items-tag-private"))
        };
        Suggestion { icon, text: tag.clone(), note }
    };
    tags.iter().filter(|tag| wanted(tag)).take(MAX_TAG_SUGGESTIONS).map(suggestion).collect()
}
