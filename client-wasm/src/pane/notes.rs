//! Notes: Markdown to read, and plain text to write.

use leptos::{ev, html, prelude::*};
use planner::{
    item::Item,
    markdown::{self, Kind, Node},
};

use super::{open::Open, typed::Typed};
use crate::{
    browser::page,
    ui::{Glyph, Icon, IconButton},
};

pub fn view(open: Open) -> AnyView {
    let stored = open.field(|item| item.notes.clone());
    let writing = RwSignal::new(false);
    // A text that was refused must stay in its field.
    let reading = Memo::new(move |_| {
        !writing.get() && !stored.read().trim().is_empty() && open.refused_text("notes").is_none()
    });
    let write = move || {
        writing.set(true);
        page::focus_soon(".notes textarea");
    };
    let click = move |event: ev::MouseEvent| {
        let selects = window()
            .get_selection()
            .ok()
            .flatten()
            .is_some_and(|selection| !selection.is_collapsed());
        if page::closest(&event, "a").is_none() && !selects {
            write();
        }
    };
    let content = move || {
        if reading.get() {
            return view! {
                <div class="markdown" dir="auto" on:click=click>
                    {move || draw(markdown::parse(&stored.read()))}
                </div>
                <IconButton icon=Icon::EDIT label="Edit the notes" on_press=move |_| write() />
            }
            .into_any();
        }
        let leave = move |_| {
            // Switching to another window, to copy something, is not leaving.
            if document().has_focus().unwrap_or(true) {
                writing.try_set(false);
            }
        };
        view! {
            <div class="grow" on:focusin=move |_| _ = writing.try_set(true) on:focusout=leave>
                <Typed
                    open
                    label="Notes"
                    field="notes"
                    stored
                    write=|item: &mut Item, text| item.notes = text
                    multiline=true
                />
            </div>
        }
        .into_any()
    };
    view! {
        <div class="detail notes">
            <Glyph icon=Icon::NOTES />
            {content}
        </div>
    }
    .into_any()
}

fn draw(nodes: Vec<Node>) -> Vec<AnyView> {
    let draw_one = |node| match node {
        Node::Text(text) => text.into_any(),
        Node::Break => html::br().into_any(),
        Node::Rule => html::hr().into_any(),
        Node::Check(done) => if done { "☑ " } else { "☐ " }.into_any(),
        Node::Element(Kind::Link(address), inside) => view! {
            <a href=address target="_blank" rel="noopener noreferrer">
                {draw(inside)}
            </a>
        }
        .into_any(),
        Node::Element(Kind::List(Some(first)), inside) => {
            view! { <ol start=first>{draw(inside)}</ol> }.into_any()
        }
        Node::Element(kind, inside) => html::custom(tag(&kind)).child(draw(inside)).into_any(),
    };
    nodes.into_iter().map(draw_one).collect()
}

fn tag(kind: &Kind) -> &'static str {
    match kind {
        Kind::Paragraph => "p",
        // The levels above are the page's own.
        Kind::Heading(_) => "h2",
        Kind::Quote => "blockquote",
        Kind::CodeBlock => "pre",
        Kind::List(_) => "ul",
        Kind::ListItem => "li",
        Kind::Table => "table",
        Kind::HeaderRow | Kind::Row => "tr",
        Kind::Cell => "td",
        Kind::Emphasis => "em",
        Kind::Strong => "strong",
        Kind::Strikethrough => "s",
        Kind::Code => "code",
        Kind::Link(_) => "span",
    }
}
