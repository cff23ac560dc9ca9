//! One entry of a list: a check circle, the title, and a quiet line of facts.

use jiff::{ZonedDateTime, civil::Date};
use leptos::{ev, prelude::*};
use planner::{
    Planner,
    item::{Priority, Visibility},
    occurrence::{Entry, Occurrence},
    places::Place,
};

use super::{drag::Drag, keys, listing::Listing, menu::Asking};
use crate::{
    items::{Check, PRIORITIES, describe_span, title_or_untitled},
    locale::Locale,
    ui::{Anchor, Glyph, Icon, IconButton},
};

#[derive(Clone, Default, PartialEq)]
struct Shown {
    title: String,
    event: bool,
    done: bool,
    past: bool,
    trashed: bool,
    priority: Option<Priority>,
    color: Option<&'static str>,
    facts: Vec<Fact>,
}

#[derive(Clone, Default, PartialEq)]
struct Fact {
    icon: Option<Icon>,
    /// What the icon means, for those who cannot see it.
    meaning: &'static str,
    text: String,
    tone: &'static str,
    color: Option<&'static str>,
}

impl Fact {
    fn new(icon: Icon, meaning: &'static str, text: impl Into<String>) -> Self {
        Self { icon: Some(icon), meaning, text: text.into(), ..Self::default() }
    }

    fn text(text: String, tone: &'static str) -> Self {
        Self { text, tone, ..Self::default() }
    }

    fn view(self) -> impl IntoView {
        view! {
            <span class=format!(
                "fact {}",
                self.tone,
            )>
                {self.color.map(|color| view! { <span class="dot" data-color=color></span> })}
                {self.icon.map(|icon| view! { <Glyph icon /> })}
                <span class="unseen">", "{self.meaning}" "</span>
                <bdi class="clip">{self.text}</bdi>
            </span>
        }
    }
}

/// Leaves out what `place`, or the heading that names `day`, says already.
fn facts(
    planner: &Planner,
    one: &Occurrence,
    now: &ZonedDateTime,
    locale: Locale,
    place: &Place,
    day: Option<Date>,
) -> Vec<Fact> {
    let (item, today, open) = (one.item, now.date(), one.done_at().is_none() && !one.item.event);
    let tone = |day: Date| match day {
        _ if open && day < today => "late",
        _ if open && day == today => "soon",
        _ => "",
    };
    let when = describe_span(one, now, locale, day).zip(one.days(now.time_zone()));
    let steps = item.checklist.iter().filter(|step| step.done).count();
    let list = item.list.filter(|id| *place != Place::List(*id)).and_then(|id| planner.list(id));
    let shared = match item.visibility {
        Visibility::Private => None,
        Visibility::Semi => Some("Anonymous"),
        Visibility::Public => Some("Public"),
    };
    let leading = [
        when.map(|(text, (_, last))| Fact::text(text, tone(last))),
        (!item.conflicts.is_empty())
            .then(|| Fact { tone: "warned", ..Fact::new(Icon::ALERT, "", "Two versions") }),
        shared.map(|name| Fact { tone: "soon", ..Fact::new(Icon::PEOPLE, "Shared:", name) }),
        one.deadline().map(|day| Fact {
            tone: tone(day),
            ..Fact::new(Icon::DEADLINE, "Deadline", locale.day(day, today))
        }),
        item.repeat.is_some().then(|| Fact::new(Icon::REPEAT, "Repeats", "")),
        (!item.reminders.is_empty()).then(|| Fact::new(Icon::BELL, "Has a reminder", "")),
        (!one.notes().is_empty()).then(|| Fact::new(Icon::NOTES, "Has notes", "")),
        (!item.checklist.is_empty()).then(|| {
            Fact::new(Icon::CHECKLIST, "Checklist", format!("{steps}/{}", item.checklist.len()))
        }),
        list.map(|list| Fact {
            color: Some(list.color.as_str()),
            ..Fact::text(list.name.clone(), "")
        }),
    ];
    let tags = item.tags.iter().filter(|tag| !matches!(place, Place::Tag(here) if here == *tag));
    let location = Some(&one.location().label).filter(|label| !label.is_empty());
    (leading.into_iter().flatten())
        .chain(tags.map(|tag| Fact::text(format!("#{tag}"), "")))
        .chain(location.map(|label| Fact::new(Icon::PIN, "At", label)))
        .collect()
}

#[component]
pub fn Row(listing: Listing, drag: Drag, entry: Entry) -> impl IntoView {
    let Listing { session, actions, .. } = listing;
    let day = Memo::new(move |_| listing.day_of(entry));
    let shown = Memo::new(move |_| {
        let (locale, day) = (session.locale.get(), day.get());
        let shown = session.read_now(|planner, now| {
            let one = planner.occurrence(entry, now)?;
            Some(Shown {
                title: title_or_untitled(one.title()).to_owned(),
                event: one.item.event,
                done: one.done_at().is_some(),
                past: one.item.event
                    && one.seen_from(now.time_zone()).is_some_and(|(_, end)| end < now.datetime()),
                trashed: one.item.trashed_at.is_some(),
                priority: one.item.priority,
                color: one
                    .item
                    .list
                    .and_then(|id| planner.list(id))
                    .map(|list| list.color.as_str()),
                facts: facts(planner, &one, now, locale, &listing.place.read(), day),
            })
        });
        shown.unwrap_or_default()
    });
    let kind = Memo::new(move |_| shown.with(|shown| (shown.trashed, shown.event)));
    let mark = move || {
        let (is_trashed, is_event) = kind.get();
        if is_trashed {
            let restore = move |_| listing.holding_focus(entry, || actions.restore(&[entry]));
            let label = "Take out of the Trash";
            return view! { <IconButton icon=Icon::UNDO label on_press=restore /> }.into_any();
        }
        if is_event {
            return view! { <span class="event-mark" data-color=move || shown.read().color></span> }.into_any();
        }
        let label = move || {
            let shown = shown.read();
            let priority =
                PRIORITIES.iter().find(|(level, _)| level.is_some() && *level == shown.priority);
            priority
                .map_or_else(|| shown.title.clone(), |(_, name)| format!("{}, {name}", shown.title))
        };
        view! {
            <Check
                label=Signal::derive(label)
                done=Signal::derive(move || shown.read().done)
                priority=Signal::derive(move || shown.read().priority)
                on_press=move |()| listing.holding_focus(entry, || actions.toggle_done(&[entry]))
            />
        }
        .into_any()
    };
    let press = move |event: ev::MouseEvent| {
        if drag.swallows_click() {
        } else if event.shift_key() {
            listing.select_range(untrack(|| session.opened()).unwrap_or(entry), entry);
        } else if event.ctrl_key()
            || event.meta_key()
            || !listing.selected.read_untracked().is_empty()
        {
            listing.toggle(entry);
        } else {
            session.open(entry);
        }
    };
    let context_menu = move |event: ev::MouseEvent| {
        event.prevent_default();
        // A long touch, which some phones also report this way, drags or selects.
        if !drag.is_touched() {
            listing
                .asking
                .set(Some(Asking::menu(listing.meant_by(entry), Anchor::pointer(&event))));
        }
    };
    let selected = move || listing.selected.read().contains(&entry);
    view! {
        <div
            class="row"
            class:open=move || session.opened() == Some(entry)
            class:selected=selected
            class:dragged=move || drag.held() == Some(entry)
            class:done=move || shown.read().done
            class:past=move || shown.read().past
            on:keydown=move |event| keys::on_row(listing, entry, &event)
            on:contextmenu=context_menu
        >
            {mark}
            <button
                class="row-main"
                aria-pressed=move || selected().then_some("true")
                on:click=press
                on:pointerdown=move |event| drag.press(entry, &event)
            >
                <span class="row-title clip" dir="auto">
                    {move || shown.read().title.clone()}
                </span>
                <span class="row-facts">
                    {move || shown.read().facts.iter().cloned().map(Fact::view).collect_view()}
                </span>
            </button>
            <IconButton
                icon=Icon::MORE
                label="Actions"
                on_press=move |event| {
                    listing
                        .asking
                        .set(Some(Asking::menu(listing.meant_by(entry), Anchor::of(&event))))
                }
            />
        </div>
    }
}
