//! Markdown as views.

use leptos::{html, prelude::*};
use planner::markdown::{self, Kind, Node};

/// Builds elements and text nodes, never HTML from a string, so a note cannot inject markup.
pub fn render(text: &str) -> Vec<AnyView> {
    render_nodes(markdown::parse(text))
}

fn render_nodes(nodes: Vec<Node>) -> Vec<AnyView> {
    let render_node = |node| match node {
        Node::Text(text) => text.into_any(),
        Node::Break => html::br().into_any(),
        Node::Rule => html::hr().into_any(),
        Node::Check(done) => if done { "☑ " } else { "☐ " }.into_any(),
        // `noreferrer` keeps the address of this server from the linked site.
        Node::Element(Kind::Link(address), children) => view! {
            <a href=address target="_blank" rel="noopener noreferrer">
                {render_nodes(children)}
            </a>
        }
        .into_any(),
        Node::Element(Kind::List(Some(first)), children) => {
            view! { <ol start=first>{render_nodes(children)}</ol> }.into_any()
        }
        Node::Element(kind, children) => {
            html::custom(tag_name(&kind)).child(render_nodes(children)).into_any()
        }
    };
    nodes.into_iter().map(render_node).collect()
}

fn tag_name(kind: &Kind) -> &'static str {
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
