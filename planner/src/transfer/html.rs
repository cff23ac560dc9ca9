//! Converts the HTML that Google Calendar puts in a description to Markdown.

const TAGS: [&str; 22] = [
    "a",
    "b",
    "blockquote",
    "body",
    "br",
    "div",
    "em",
    "font",
    "h1",
    "h2",
    "h3",
    "hr",
    "html",
    "html-blob",
    "i",
    "li",
    "ol",
    "p",
    "span",
    "strong",
    "u",
    "ul",
];

/// Converts the known tags. Text without any stays as it is, and so does `<ana@example.org>`.
pub(super) fn to_markdown(html: &str) -> String {
    if !["</", "<br", "<BR"].iter().any(|sign| html.contains(sign)) {
        return html.into();
    }
    let mut pieces = html.split('<');
    let mut text = entities(pieces.next().unwrap_or_default());
    let mut link = None;
    for piece in pieces {
        let Some((tag, name, after)) = known_tag(piece) else {
            text.extend(["<", &entities(piece)]);
            continue;
        };
        match (name, tag.starts_with('/')) {
            ("br", _) => text.push('\n'),
            ("b" | "strong", _) => text.push_str("**"),
            ("li", false) => text.push_str(if text.ends_with('\n') { "- " } else { "\n- " }),
            ("a", false) => link = address(tag).map(|address| (text.len(), address)),
            ("a", true) => {
                if let Some((at, address)) = link.take().filter(|(at, to)| text[*at..] != *to) {
                    text.insert(at, '[');
                    text.extend(["](", &address.replace(' ', "%20").replace(')', "%29"), ")"]);
                }
            }
            ("i" | "em" | "u" | "span" | "font" | "li", _) => {}
            _ if text.ends_with("\n\n") => {}
            _ => text.push('\n'),
        }
        text += &entities(after);
    }
    text.trim().into()
}

fn known_tag(piece: &str) -> Option<(&str, &'static str, &str)> {
    let (tag, after) = piece.split_once('>')?;
    let name = tag.trim_start_matches('/').split([' ', '/', '\n']).next()?;
    Some((tag, TAGS.into_iter().find(|known| known.eq_ignore_ascii_case(name))?, after))
}

fn address(tag: &str) -> Option<String> {
    let value = tag.split_once("href=")?.1.trim_start_matches(['"', '\'']);
    value.split(['"', '\'']).next().map(entities)
}

fn entities(text: &str) -> String {
    let letter = |name: &str| match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "nbsp" => Some(' '),
        _ => char::from_u32(name.strip_prefix('#')?.parse().ok()?).filter(|c| !c.is_control()),
    };
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, after)| Some((letter(name)?, after)));
        let (first, after) = known.unwrap_or(('&', piece));
        plain.push(first);
        plain += after;
    }
    plain
}
