//! The text in the add box, and its parse by `planner::quick_add`.

use std::ops::Range;

use leptos::{html, prelude::*};
use planner::quick_add::{self, Context, Parsed};

use crate::session::Session;

/// The add box's state.
#[derive(Clone, Copy)]
pub struct TypedLine {
    /// The session's signal, so that the text stays when the user goes to another page.
    pub text: RwSignal<String>,
    /// The byte ranges that the user chose to keep as text, which the parser skips.
    literal: RwSignal<Vec<Range<usize>>>,
    /// `None` while the text is blank.
    pub parsed: Memo<Option<Parsed>>,
    pub input: NodeRef<html::Input>,
}

impl TypedLine {
    pub fn new(session: Session) -> Self {
        let (text, literal) = (session.view.draft, RwSignal::new(Vec::new()));
        let parsed = Memo::new(move |_| {
            (!text.read().trim().is_empty()).then(|| parse(session, &text.read(), &literal.read()))
        });
        Self { text, literal, parsed, input: NodeRef::new() }
    }

    /// Replaces the text, and moves the ranges that are kept as text along with their words.
    pub fn set_text(self, new: String) {
        self.literal
            .update(|literal| quick_add::follow_edit(&self.text.read_untracked(), &new, literal));
        self.text.set(new);
    }

    pub fn clear(self) {
        self.text.set(String::new());
        self.literal.set(Vec::new());
    }

    /// Makes `range` part of the title, whatever the parser took it for.
    pub fn keep_as_text(self, range: Range<usize>) {
        self.literal.update(|literal| literal.push(range));
        // The chip or highlight that was clicked is about to go.
        self.focus();
    }

    pub fn focus(self) {
        if let Some(input) = self.input.get_untracked() {
            let _ = input.focus();
        }
    }
}

/// Parses `text` with the user's locale and lists, and subscribes to changes in those.
pub fn parse(session: Session, text: &str, literal: &[Range<usize>]) -> Parsed {
    let locale = session.locale.get();
    session.read_now(|planner, now| {
        let lists = planner.list_names();
        let context = Context {
            now,
            date_order: locale.date_order,
            week_start: locale.week_start,
            hours_24: locale.hours_24,
            lists: &lists,
            literal,
        };
        quick_add::parse(text, &context)
    })
}
