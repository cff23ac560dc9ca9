//! Parsing notes, and what cannot get through.

use planner::markdown::{Kind, Node, parse};
use proptest::prelude::*;

fn outline(nodes: &[Node]) -> String {
    let text = |node: &Node| match node {
        Node::Text(text) => text.clone(),
        Node::Element(Kind::Link(address), inside) => format!("<{address}|{}>", outline(inside)),
        Node::Element(Kind::Paragraph, inside) => outline(inside),
        Node::Element(kind, inside) => format!("{kind:?}{{{}}}", outline(inside)),
        other => format!("{{{other:?}}}"),
    };
    nodes.iter().map(text).collect()
}

fn links(nodes: &[Node]) -> Vec<&str> {
    let mut found = Vec::new();
    for node in nodes {
        if let Node::Element(kind, inside) = node {
            found.extend(if let Kind::Link(address) = kind {
                Some(address.as_str())
            } else {
                None
            });
            found.extend(links(inside));
        }
    }
    found
}

#[test]
fn notes_become_a_tree() {
    for (notes, expected) in [
        (
            "# Plan\n**a** _b_\n~~c~~ `d`",
            "Heading(1){Plan}Strong{a} Emphasis{b}{Break}Strikethrough{c} Code{d}",
        ),
        ("3. a\n4. [x] b", "List(Some(3)){ListItem{a}ListItem{{Check(true)}b}}"),
        ("|a|\n|-|\n|b|", "Table{HeaderRow{Cell{a}}Row{Cell{b}}}"),
        (
            "(see https://example.org/a_b_c?x=1&y=2).",
            "(see <https://example.org/a_b_c?x=1&y=2|https://example.org/a_b_c?x=1&y=2>).",
        ),
        ("<ana@example.org>", "<mailto:ana@example.org|ana@example.org>"),
        ("`https://example.org`", "Code{https://example.org}"),
    ] {
        assert_eq!(outline(&parse(notes)), expected);
    }
}

#[test]
fn markup_is_text_an_image_is_a_link_and_a_script_link_is_none() {
    for (notes, expected) in [
        ("<script>alert(1)</script>", "<script>alert(1)</script>"),
        ("a <img src=x onerror=y> b", "a <img src=x onerror=y> b"),
        ("![map](https://example.org/m.png)", "<https://example.org/m.png|map>"),
        (
            "[![](https://example.org/m.png)](https://example.org)",
            "<https://example.org|https://example.org>",
        ),
        ("[a](javascript:alert(1)) [b](JaVa&#83;cript:x) [c](data:text/html,x)", "a b c"),
        ("[a](//example.org) [b](/api/auth/logout) <vbscript:x>", "a b vbscript:x"),
    ] {
        assert_eq!(outline(&parse(notes)), expected);
    }
}

#[test]
fn deep_nesting_is_flattened() {
    let outline = outline(&parse(&format!("{}deep", ">".repeat(60_000))));
    assert_eq!((outline.matches("Quote").count(), outline.contains("deep")), (24, true));
}

proptest! {
    #[test]
    fn every_link_has_a_harmless_scheme(notes in r"(\[a\]\(|!\[|\]|\)|<|>|javascript:|https?://|tel:|é| |\n|\.|&#58;|\*){0,24}") {
        // Most random notes have no link. This one shows that `links` finds those that there are.
        let nodes = parse(&format!("<tel:1> {notes}"));
        prop_assert!(links(&nodes).contains(&"tel:1"));
        let alone = parse(&notes);
        for address in links(&alone).into_iter().chain(links(&nodes)) {
            prop_assert!(["http", "tel:", "mailto:"].iter().any(|scheme| address.starts_with(scheme)), "{address}");
        }
    }
}
