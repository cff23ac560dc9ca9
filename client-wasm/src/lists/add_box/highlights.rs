//! The highlights on the parts of the add box's text that the parser understood.

use std::ops::Range;

use leptos::prelude::*;
use planner::quick_add::Span;

use super::line::TypedLine;

/// A copy of the text, with a `<mark>` around each such part. A click keeps that part as text.
pub fn highlights(line: TypedLine) -> impl IntoView {
    let text = line.text.get();
    let spans = line.parsed.read().as_ref().map(|parsed| parsed.spans.clone()).unwrap_or_default();
    let slice = |range: Range<usize>| text.get(range).unwrap_or_default().to_owned();
    let (mut parts, mut copied) = (Vec::new(), 0);
    for Span { range, .. } in spans {
        let (before, inside) = (slice(copied..range.start), slice(range.clone()));
        copied = range.end;
        parts.push(view! {
            <span>{before}</span>
            <mark title=t!("lists-add-keep") on:click=move |_| line.keep_as_text(range.clone())>
                {inside}
            </mark>
        });
    }
    (parts, slice(copied..text.len()))
}
