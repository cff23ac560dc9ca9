//! The box that adds an item, and shows what it understood of the line.

use std::ops::Range;

use leptos::{ev, html, prelude::*};
use planner::{
    item::Item,
    quick_add::{self, Context, Kind, Parsed, Span},
    search::fold,
};

use super::listing::Listing;
use crate::{
    items::{PRIORITIES, describe_span, list_choices, tag_choices},
    session::Session,
    ui::{Glyph, Icon, Suggestion, Suggestions, counted},
};

fn parse(session: Session, text: &str, literal: &[Range<usize>]) -> Parsed {
    let locale = session.locale.get();
    session.read_now(|planner, now| {
        let lists: Vec<_> =
            planner.lists().into_iter().map(|(id, list)| (id, list.name.as_str())).collect();
        let (date_order, week_start, hours_24) =
            (locale.date_order, locale.week_start, locale.hours_24);
        quick_add::parse(
            text,
            &Context { now, date_order, week_start, hours_24, lists: &lists, literal },
        )
    })
}

/// What a part of the line was taken to mean. `dated` says that another part names the day.
fn meaning(session: Session, item: &Item, kind: Kind, typed: &str, dated: bool) -> (Icon, String) {
    let (now, locale) = (session.now.get(), session.locale.get());
    let day = item.occurrence(None).days(now.time_zone()).map(|(first, _)| first);
    let (icon, words) = match kind {
        Kind::Date => (Icon::CALENDAR, day.map(|day| locale.date(day, now.date()))),
        Kind::Time => (
            Icon::CLOCK,
            describe_span(&item.occurrence(None), &now, locale, day.filter(|_| dated)),
        ),
        Kind::Repeat => (
            Icon::REPEAT,
            item.repeat.as_ref().map(|repeat| repeat.describe(day.unwrap_or(now.date()))),
        ),
        Kind::Deadline => (
            Icon::DEADLINE,
            item.deadline.map(|day| format!("By {}", locale.date(day, now.date()))),
        ),
        Kind::Reminder => (Icon::BELL, None),
        Kind::Tag => (Icon::TAG, Some(planner::tags::normalize(typed))),
        Kind::List => (
            Icon::LIST,
            list_choices(session)
                .into_iter()
                .find(|(id, _)| *id == item.list)
                .map(|(_, name)| name),
        ),
        Kind::Priority => (
            Icon::FLAG,
            PRIORITIES
                .iter()
                .find(|(level, _)| *level == item.priority)
                .map(|(_, name)| (*name).into()),
        ),
    };
    (icon, words.unwrap_or_else(|| typed.to_owned()))
}

/// Marks the completion that makes a list.
const NEW_LIST: &str = "New list";

/// The lists whose names hold `typed`, or else the offer of a new one.
fn list_completions(session: Session, typed: &str) -> Vec<Suggestion> {
    let lists = (list_choices(session).into_iter())
        .filter(|(id, name)| id.is_some() && fold(name).contains(&fold(typed)))
        .map(|(_, name)| Suggestion {
            icon: Icon::LIST,
            text: name.trim_start_matches(|c: char| !c.is_alphanumeric()).into(),
            note: "List".into(),
        });
    let mut lists: Vec<_> = lists.take(6).collect();
    if lists.is_empty() && typed.starts_with(char::is_alphabetic) {
        lists.push(Suggestion { icon: Icon::PLUS, text: typed.into(), note: NEW_LIST.into() });
    }
    lists
}

/// The `#tag` or `@list` that the line ends in: where its name starts, and how it could go on.
fn completions(session: Session, text: &str) -> (usize, Vec<Suggestion>) {
    let word = text.rsplit(char::is_whitespace).next().unwrap_or_default();
    let choices = match word.split_at_checked(1) {
        // In a line, a tag ends at the first space.
        Some(("#", typed)) => tag_choices(session, typed, |tag| !tag.contains(' ')),
        Some(("@", typed)) => list_completions(session, typed),
        _ => Vec::new(),
    };
    (text.len() - word.len() + 1, choices)
}

/// Adds an item for each of `drafts`, as one change, and shows where they went.
fn add(listing: Listing, mut drafts: Vec<Item>) -> bool {
    let (session, place) = (listing.session, listing.place.get_untracked());
    drafts.iter_mut().for_each(|draft| place.adopt(draft, session.today.get_untracked()));
    let Some(ids) = session.edit("add", |editor| {
        drafts.iter().map(|draft| editor.add(draft.clone())).collect::<Vec<_>>()
    }) else {
        return false;
    };
    let (&[id], [draft]) = (&ids[..], &drafts[..]) else {
        session.offer_undo(format!("Added {}.", counted(ids.len(), "item")));
        return true;
    };
    match listing
        .lines
        .read_untracked()
        .iter()
        .position(|line| line.entry().is_some_and(|entry| entry.id == id))
    {
        Some(line) => request_animation_frame(move || listing.viewport.reveal(line)),
        None => {
            let when = describe_span(
                &draft.occurrence(None),
                &session.now.get_untracked(),
                session.locale.get_untracked(),
                None,
            );
            let text =
                when.map_or_else(|| "Added to Someday.".into(), |when| format!("Added: {when}."));
            session.toasts.offer(text, "Open", move || session.open(id.into()));
        }
    }
    true
}

#[component]
pub fn AddBox(listing: Listing) -> impl IntoView {
    let (session, text) = (listing.session, listing.session.draft);
    let (input, marks) = (NodeRef::<html::Input>::new(), NodeRef::<html::Div>::new());
    let (literal, focused) = (RwSignal::<Vec<Range<usize>>>::default(), RwSignal::new(false));
    let parsed = Memo::new(move |_| {
        (!text.read().trim().is_empty()).then(|| parse(session, &text.read(), &literal.read()))
    });
    let focus = move || _ = input.get_untracked().map(|input| input.focus());
    let change = move |new: String| {
        literal.update(|literal| quick_add::follow_edit(&text.read_untracked(), &new, literal));
        text.set(new);
    };
    let keep_as_text = move |range: Range<usize>| {
        literal.update(|literal| literal.push(range));
        focus();
    };

    let completing =
        Memo::new(
            move |_| {
                if focused.get() { completions(session, &text.read()) } else { (0, Vec::new()) }
            },
        );
    let suggestions =
        Suggestions::new(Memo::new(move |_| completing.get().1), false, move |index| {
            let ((start, choices), line) = (completing.get_untracked(), text.get_untracked());
            if let Some((before, choice)) = line.get(..start).zip(choices.get(index)) {
                if choice.note == NEW_LIST {
                    session.edit("list", |editor| editor.add_list(&choice.text));
                }
                change(format!("{before}{} ", choice.text));
            }
        });

    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        if parsed.get_untracked().is_some_and(|parsed| add(listing, vec![parsed.item])) {
            text.set(String::new());
            literal.set(Vec::new());
        }
        focus();
    };
    let on_key = move |event: ev::KeyboardEvent| {
        if suggestions.takes(&event) {
            return;
        }
        match event.key().as_str() {
            "ArrowDown" => listing.focus(0),
            "Escape" => crate::browser::page::focus_soon("main"),
            _ => return,
        }
        event.prevent_default();
    };
    // A pasted list becomes one item for each line.
    let on_paste = move |event: ev::ClipboardEvent| {
        let pasted =
            event.clipboard_data().and_then(|data| data.get_data("text").ok()).unwrap_or_default();
        let lines: Vec<_> = quick_add::pasted_lines(&pasted).collect();
        if lines.len() > 1 && text.read_untracked().is_empty() {
            event.prevent_default();
            add(
                listing,
                untrack(|| lines.iter().map(|line| parse(session, line, &[]).item).collect()),
            );
        }
    };

    let spans =
        move || parsed.read().as_ref().map(|parsed| parsed.spans.clone()).unwrap_or_default();
    let marked = move || {
        let (line, mut from) = (text.get(), 0);
        let part = |range: Range<usize>| line.get(range).unwrap_or_default().to_owned();
        let marked: Vec<_> = (spans().into_iter())
            .map(|Span { range, .. }| {
                let (before, inside) = (
                    part(std::mem::replace(&mut from, range.end)..range.start),
                    part(range.clone()),
                );
                view! {
                    <span>{before}</span>
                    <mark title="Keep as text" on:click=move |_| keep_as_text(range.clone())>
                        {inside}
                    </mark>
                }
            })
            .collect();
        (marked, part(from..line.len()))
    };
    let chips = move || {
        let (line, Parsed { item, spans }) = (text.get(), parsed.get()?);
        let dated = spans.iter().any(|span| span.kind == Kind::Date);
        let chip = |Span { range, kind }| {
            let typed = line.get(range.clone()).unwrap_or_default();
            let ((icon, words), hint) =
                (meaning(session, &item, kind, typed, dated), format!("Keep “{typed}” as text"));
            view! {
                <button
                    type="button"
                    class="chip on"
                    title=hint.clone()
                    on:click=move |_| keep_as_text(range.clone())
                >
                    <Glyph icon />
                    <span class="clip">{words}</span>
                    <span class="unseen">". "{hint.clone()}</span>
                    <Glyph icon=Icon::CLOSE />
                </button>
            }
        };
        Some(spans.into_iter().map(chip).collect_view())
    };
    let follow_scroll = move || {
        _ = marks
            .get_untracked()
            .zip(input.get_untracked())
            .map(|(marks, input)| marks.set_scroll_left(input.scroll_left()))
    };
    let on_phone = session.phone.get_untracked();
    let lead = if on_phone {
        view! {
            <button aria-label="Add">
                <Glyph icon=Icon::PLUS />
            </button>
        }
        .into_any()
    } else {
        view! {
            <span>
                <Glyph icon=Icon::PLUS />
            </span>
        }
        .into_any()
    };
    view! {
        <form class="column add" class:under-thumb=on_phone method="post" on:submit=submit>
            <div class="add-box">
                {lead} <div class="add-text">
                    <input
                        node_ref=input
                        class="add-input"
                        aria-label="Add an item"
                        placeholder="Add an item"
                        aria-autocomplete="list"
                        aria-controls=move || suggestions.list_id()
                        aria-activedescendant=move || suggestions.active_id()
                        autocomplete="off"
                        spellcheck="false"
                        enterkeyhint="done"
                        prop:value=text
                        on:input=move |event| change(event_target_value(&event))
                        on:keydown=on_key
                        on:keyup=move |_| follow_scroll()
                        on:scroll=move |_| follow_scroll()
                        on:paste=on_paste
                        on:focus=move |_| _ = focused.try_set(true)
                        on:blur=move |_| _ = focused.try_set(false)
                    />
                    <div node_ref=marks class="add-marks" aria-hidden="true">
                        {marked}
                    </div>
                </div>
            </div>
            <div class="cluster add-understood">{chips}</div>
            {suggestions.view("Completions")}
        </form>
    }
}
