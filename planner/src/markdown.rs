//! Parses the Markdown of notes into a tree that cannot hold HTML, a remote image or a script link.

use pulldown_cmark::{Event, Options, Parser, Tag};

/// Deeper nesting is flattened, so that drawing the tree cannot overflow the stack.
const MAX_DEPTH: usize = 24;
const SCHEMES: [&str; 4] = ["https://", "http://", "mailto:", "tel:"];

/// A part of the notes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Node {
    /// To be shown as it is. HTML in the notes arrives as this.
    Text(String),
    /// A line break, also where Markdown would join the lines.
    Break,
    /// A horizontal line.
    Rule,
    /// The box of a `- [x]` entry.
    Check(bool),
    /// Something with parts of its own.
    Element(Kind, Vec<Node>),
}

/// What an element is.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Paragraph,
    /// From 1 to 6.
    Heading(u8),
    Quote,
    CodeBlock,
    /// Numbered from this, or else bulleted.
    List(Option<u64>),
    ListItem,
    Table,
    HeaderRow,
    Row,
    Cell,
    Emphasis,
    Strong,
    Strikethrough,
    Code,
    /// To a web, mail or telephone address. An image becomes a link to it.
    Link(String),
}

/// Reads CommonMark, with tables, strikethrough, task lists and bare web addresses.
pub fn parse(notes: &str) -> Vec<Node> {
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_TASKLISTS;
    let mut nodes = Vec::new();
    // Each open element with its earlier siblings. `None` adds no element, only its content.
    let mut open: Vec<Option<(Kind, Vec<Node>)>> = Vec::new();
    // The depth of the open link. HTML cannot nest links, and an image inside one would become a
    // second.
    let mut in_link = None;
    for event in Parser::new_ext(notes, options) {
        match event {
            Event::Start(tag) => {
                let kind = kind(&tag).filter(|kind| {
                    open.len() < MAX_DEPTH && !(in_link.is_some() && matches!(kind, Kind::Link(_)))
                });
                if matches!(kind, Some(Kind::Link(_))) {
                    in_link = Some(open.len());
                }
                open.push(kind.map(|kind| (kind, std::mem::take(&mut nodes))));
            }
            Event::End(_) => {
                if let Some((kind, siblings)) = open.pop().flatten() {
                    let mut children = std::mem::replace(&mut nodes, siblings);
                    if let (Kind::Link(address), true) = (&kind, children.is_empty()) {
                        children.push(Node::Text(address.clone()));
                    }
                    nodes.push(Node::Element(kind, children));
                }
                in_link = in_link.filter(|depth| *depth < open.len());
            }
            Event::Text(text) | Event::InlineHtml(text) => push_text(&mut nodes, &text),
            Event::Html(line) => {
                push_text(&mut nodes, line.trim_end_matches(['\r', '\n']));
                nodes.extend(line.ends_with('\n').then_some(Node::Break));
            }
            Event::Code(code) => {
                nodes.push(Node::Element(Kind::Code, vec![Node::Text(code.to_string())]))
            }
            Event::SoftBreak | Event::HardBreak => nodes.push(Node::Break),
            Event::Rule => nodes.push(Node::Rule),
            Event::TaskListMarker(done) => nodes.push(Node::Check(done)),
            _ => {}
        }
    }
    link_bare_addresses(nodes)
}

fn kind(tag: &Tag) -> Option<Kind> {
    Some(match tag {
        Tag::Paragraph | Tag::HtmlBlock => Kind::Paragraph,
        Tag::Heading { level, .. } => Kind::Heading(*level as u8),
        Tag::BlockQuote(_) => Kind::Quote,
        Tag::CodeBlock(_) => Kind::CodeBlock,
        Tag::List(first) => Kind::List(*first),
        Tag::Item => Kind::ListItem,
        Tag::Table(_) => Kind::Table,
        Tag::TableHead => Kind::HeaderRow,
        Tag::TableRow => Kind::Row,
        Tag::TableCell => Kind::Cell,
        Tag::Emphasis => Kind::Emphasis,
        Tag::Strong => Kind::Strong,
        Tag::Strikethrough => Kind::Strikethrough,
        Tag::Link { link_type: pulldown_cmark::LinkType::Email, dest_url, .. } => {
            Kind::Link(format!("mailto:{dest_url}"))
        }
        Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
            let has = |scheme: &&str| {
                dest_url.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme))
            };
            // Only listed schemes pass. That rules out `javascript:`, and relative links into the
            // app.
            SCHEMES.iter().any(has).then(|| Kind::Link(dest_url.to_string()))?
        }
        _ => return None,
    })
}

/// The parser cuts text at each `_` or `&`, which would cut an address too.
fn push_text(nodes: &mut Vec<Node>, text: &str) {
    match nodes.last_mut() {
        Some(Node::Text(earlier)) => earlier.push_str(text),
        _ => nodes.push(Node::Text(text.into())),
    }
}

fn link_bare_addresses(nodes: Vec<Node>) -> Vec<Node> {
    let mut linked = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node {
            Node::Text(text) => push_linked(&mut linked, &text),
            Node::Element(Kind::Link(_) | Kind::Code | Kind::CodeBlock, _) => linked.push(node),
            Node::Element(kind, children) => {
                linked.push(Node::Element(kind, link_bare_addresses(children)))
            }
            other => linked.push(other),
        }
    }
    linked
}

fn push_linked(nodes: &mut Vec<Node>, text: &str) {
    for word in text.split_inclusive(|c: char| c.is_whitespace() || "<>\"".contains(c)) {
        let Some(start) = SCHEMES[..2].iter().filter_map(|scheme| word.find(scheme)).min() else {
            push_text(nodes, word);
            continue;
        };
        // Punctuation at the end is the sentence's, as is a bracket that the address did not open.
        let closes_own = word[start..].contains('(');
        let is_sentence =
            |c: char| c.is_whitespace() || "<>\"'.,;:!?".contains(c) || (c == ')' && !closes_own);
        let address = word[start..].trim_end_matches(is_sentence);
        if start > 0 {
            push_text(nodes, &word[..start]);
        }
        nodes.push(Node::Element(Kind::Link(address.into()), vec![Node::Text(address.into())]));
        if start + address.len() < word.len() {
            push_text(nodes, &word[start + address.len()..]);
        }
    }
}
