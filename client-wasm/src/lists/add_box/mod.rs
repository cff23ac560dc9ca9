//! The quick-add box: a line of text becomes an item, and the box shows what it understood.
//!
//! `planner::quick_add` does the parsing. [`line`] holds the text and its parse, [`highlights`] and
//! [`chips`] show the parse, [`suggestions`] offers tags and lists, and [`submit`] adds the item.

mod chips;
mod highlights;
mod line;
mod submit;
mod suggestions;

use leptos::{ev, html, prelude::*};
use planner::quick_add;

use self::{
    chips::chips,
    highlights::highlights,
    line::{TypedLine, parse},
    submit::add_items,
};
use super::listing::Listing;
use crate::{
    browser::{page, timer::Timer},
    ui::{ComboboxInput, ComboboxList, Glyph, Icon},
};

/// The add box of `listing`'s page.
#[component]
pub fn AddBox(listing: Listing) -> impl IntoView {
    let session = listing.session;
    let line = TypedLine::new(session);
    let combobox = suggestions::combobox(session, line);
    let scroll_timer = Timer::new();

    let on_submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        // After a refusal the text stays, for the user to mend.
        if let Some(parsed) = line.parsed.get_untracked()
            && add_items(listing, vec![parsed.item], scroll_timer)
        {
            line.clear();
        }
        line.focus();
    };
    let on_key = move |event: ev::KeyboardEvent| {
        match event.key().as_str() {
            "ArrowDown" => listing.focus(0),
            "Escape" => page::focus_soon("main"),
            _ => return,
        }
        event.prevent_default();
    };
    // An `<input>` drops line breaks, so a pasted list is caught here, and each line made an item.
    let on_paste = move |event: ev::ClipboardEvent| {
        let pasted =
            event.clipboard_data().and_then(|data| data.get_data("text").ok()).unwrap_or_default();
        let lines: Vec<_> = quick_add::pasted_lines(&pasted).collect();
        if lines.len() > 1 && line.text.read_untracked().is_empty() {
            event.prevent_default();
            let drafts =
                untrack(|| lines.iter().map(|text| parse(session, text, &[]).item).collect());
            add_items(listing, drafts, scroll_timer);
        }
    };
    // An `<input>` cannot style parts of its text, so the highlights are on a copy that lies over
    // it. The copy must scroll with a line that is longer than the field.
    let overlay = NodeRef::<html::Div>::new();
    let align_overlay = move || {
        if let Some((overlay, input)) = overlay.get_untracked().zip(line.input.get_untracked()) {
            overlay.set_scroll_left(input.scroll_left());
        }
    };

    let on_phone = session.view.phone.get_untracked();
    view! {
        <form class="column add" class:under-thumb=on_phone method="post" on:submit=on_submit>
            <div class="add-box">
                {plus_sign(on_phone)}
                <div class="add-text">
                    <ComboboxInput
                        combobox
                        node_ref=line.input
                        label=t!("lists-add-field")
                        value=line.text
                        on_input=move |text| line.set_text(text)
                        on_key
                        attr:class="add-input"
                        attr:enterkeyhint="done"
                        on:keyup=move |_| align_overlay()
                        on:scroll=move |_| align_overlay()
                        on:paste=on_paste
                    />
                    <div node_ref=overlay class="add-marks" aria-hidden="true">
                        {move || highlights(line)}
                    </div>
                </div>
            </div>
            <div class="cluster add-understood">{move || chips(session, line)}</div>
            <ComboboxList combobox label=t!("lists-add-suggestions") />
        </form>
    }
}

/// The plus sign, which on a phone is the submit button.
fn plus_sign(on_phone: bool) -> AnyView {
    let plus = view! { <Glyph icon=Icon::PLUS /> };
    if on_phone {
        view! { <button aria-label=t!("lists-add-submit")>{plus}</button> }.into_any()
    } else {
        view! { <span>{plus}</span> }.into_any()
    }
}
