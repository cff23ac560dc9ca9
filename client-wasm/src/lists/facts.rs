//! The small facts under a row's title: its time, deadline, checklist, list, tags and location.

use jiff::{ZonedDateTime, civil::Date};
use leptos::prelude::*;
use planner::{
    Planner,
    item::Visibility,
    occurrence::{Occurrence, Urgency},
    places::Place,
};

use crate::{
    items::describe_span,
    locale::Locale,
    ui::{Glyph, Icon},
};

/// One fact about an item: an icon or a coloured dot, a text, or both.
#[derive(Clone, Default, PartialEq)]
pub struct Fact {
    icon: Option<Icon>,
    /// What a screen reader says in place of the icon.
    icon_label: &'static str,
    text: String,
    /// The CSS class that colours it, if any.
    class: &'static str,
    dot_color: Option<&'static str>,
}

impl Fact {
    fn with_icon(icon: Icon, icon_label: &'static str, text: impl Into<String>) -> Self {
        Self { icon: Some(icon), icon_label, text: text.into(), ..Self::default() }
    }

    fn text(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn view(self) -> impl IntoView {
        let class = format!("fact {}", self.class);
        // A screen reader reads the row as one name, so the hidden comma keeps the facts apart.
        view! {
            <span class=class>
                {self.dot_color.map(|color| view! { <span class="dot" data-color=color></span> })}
                {self.icon.map(|icon| view! { <Glyph icon /> })}
                <span class="unseen">", "{self.icon_label}" "</span>
                <bdi class="clip">{self.text}</bdi>
            </span>
        }
    }
}

/// The facts about `occurrence`, without those that `place` and `implied_day` give already.
pub fn facts(
    planner: &Planner,
    occurrence: &Occurrence,
    now: &ZonedDateTime,
    locale: Locale,
    place: &Place,
    implied_day: Option<Date>,
) -> Vec<Fact> {
    let (item, today) = (occurrence.item, now.date());
    let urgency = |day| match occurrence.urgency(day, today) {
        Some(Urgency::Overdue) => "late",
        Some(Urgency::DueToday) => "soon",
        None => "",
    };
    let mut facts = Vec::new();
    if let Some(span) = describe_span(occurrence, now, locale, implied_day)
        && let Some((_, last_day)) = occurrence.days(now.time_zone())
    {
        facts.push(Fact::text(span).class(urgency(last_day)));
    }
    if !item.conflicts.is_empty() {
        facts.push(Fact::with_icon(Icon::ALERT, "", t!("lists-fact-conflict")).class("warned"));
    }
    let published_as = match item.visibility {
        Visibility::Private => None,
        Visibility::Semi => Some(t!("lists-fact-anonymous")),
        Visibility::Public => Some(t!("lists-fact-public")),
    };
    if let Some(text) = published_as {
        facts.push(Fact::with_icon(Icon::PEOPLE, t!("lists-fact-shared"), text).class("soon"));
    }
    if let Some(day) = occurrence.deadline() {
        let text = locale.day(day, today);
        let deadline = Fact::with_icon(Icon::DEADLINE, t!("lists-fact-deadline"), text);
        facts.push(deadline.class(urgency(day)));
    }
    if item.repeat.is_some() {
        facts.push(Fact::with_icon(Icon::REPEAT, t!("lists-fact-repeats"), ""));
    }
    if !item.reminders.is_empty() {
        facts.push(Fact::with_icon(Icon::BELL, t!("lists-fact-reminder"), ""));
    }
    if !occurrence.notes().is_empty() {
        facts.push(Fact::with_icon(Icon::NOTES, t!("lists-fact-notes"), ""));
    }
    if let Some((done, total)) = item.checklist_progress() {
        let progress = t!("lists-fact-checklist-progress", done, total);
        facts.push(Fact::with_icon(Icon::CHECKLIST, t!("lists-fact-checklist"), progress));
    }
    if let Some((_, list)) = planner.list_of(item).filter(|(id, _)| *place != Place::List(*id)) {
        facts.push(Fact { dot_color: Some(list.color.as_str()), ..Fact::text(list.name.clone()) });
    }
    let tags = item.tags.iter().filter(|tag| !matches!(place, Place::Tag(here) if here == *tag));
    facts.extend(tags.map(|tag| Fact::text(format!("#{tag}"))));
    let location = &occurrence.location().label;
    if !location.is_empty() {
        facts.push(Fact::with_icon(Icon::PIN, t!("lists-fact-location"), location));
    }
    facts
}
