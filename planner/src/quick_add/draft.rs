//! Puts the phrases together into an item, and what is left into its title.

use std::mem::discriminant;

use jiff::{
    SignedDuration,
    civil::{Date, DateTime},
};

use super::{
    Context, Parsed, Span,
    phrase::{Phrase, PhraseMatch},
    times::TypedTime,
};
use crate::{
    item::{Item, Reminder},
    limits,
    repeat::{Frequency, Repeat, Unit, Until},
    when::{When, add_days},
};

pub(super) fn assemble(text: &str, found: &[PhraseMatch], context: &Context) -> Parsed {
    let (mut item, mut parts) = (Item::default(), TimeParts::default());
    let mut spans = Vec::new();
    for (at, this) in found.iter().enumerate() {
        // Of two of a kind the later counts, and the earlier stays in the title.
        let is_replaced = !matches!(this.phrase, Phrase::Tag(_) | Phrase::Reminder(_))
            && found[at + 1..]
                .iter()
                .any(|later| discriminant(&later.phrase) == discriminant(&this.phrase));
        if !is_replaced && is_applicable(&this.phrase, found) && parts.take(&this.phrase, &mut item)
        {
            spans.push(Span { range: this.bytes.clone(), kind: this.phrase.kind() });
        }
    }
    parts.schedule(&mut item, context);
    item.title = title(text, &spans);
    Parsed { item, spans }
}

/// Whether the rest of the line gives the phrase something to apply to.
fn is_applicable(phrase: &Phrase, found: &[PhraseMatch]) -> bool {
    let has = |test: fn(&Phrase) -> bool| found.iter().any(|found| test(&found.phrase));
    let has_time = has(|p| matches!(p, Phrase::Times(..) | Phrase::Moment(_) | Phrase::Part(..)));
    let has_rule = has(|p| matches!(p, Phrase::Repeat(Repeat::Rule(_))));
    let has_end = has(|p| matches!(p, Phrase::Times(_, Some(_))));
    match phrase {
        Phrase::Minutes(_) | Phrase::End(..) => has_time && !has_end,
        Phrase::Reminder(_) => has_time,
        Phrase::Length(..) => has_rule || has(|p| matches!(p, Phrase::Days(_, None))),
        Phrase::Until(_) | Phrase::Count(_) => has_rule,
        Phrase::Moment(_) => !has(|p| matches!(p, Phrase::Days(..) | Phrase::Times(..))),
        _ => true,
    }
}

/// What the phrases say about when.
#[derive(Default)]
struct TimeParts {
    day: Option<Date>,
    /// The day to use if no other is named.
    fallback_day: Option<Date>,
    last_day: Option<Date>,
    start: Option<TypedTime>,
    end: Option<TypedTime>,
    part: Option<i8>,
    minutes: Option<i32>,
    length: Option<(u32, Unit)>,
    until: Option<Date>,
    count: Option<u32>,
    is_today: bool,
}

impl TimeParts {
    /// False if the item has no room for it.
    fn take(&mut self, phrase: &Phrase, item: &mut Item) -> bool {
        match *phrase {
            Phrase::Days(first, last) => (self.day, self.last_day) = (Some(first), last),
            Phrase::Moment(at) => {
                (self.day, self.start) = (Some(at.date()), Some(TypedTime::exactly(at.time())))
            }
            Phrase::Times(start, end) => (self.start, self.end) = (Some(start), end),
            Phrase::Part(hour, is_today) => (self.part, self.is_today) = (Some(hour), is_today),
            Phrase::End(day, clock) => (self.last_day, self.end) = (Some(day), Some(clock)),
            Phrase::Minutes(minutes) => self.minutes = Some(minutes),
            Phrase::Length(count, unit) => self.length = Some((count, unit)),
            Phrase::Until(day) => self.until = Some(day),
            Phrase::Count(count) => self.count = Some(count),
            Phrase::Deadline(day, plans) => {
                (item.deadline, self.fallback_day) = (Some(day), plans.then_some(day))
            }
            Phrase::Repeat(ref repeat) => item.repeat = Some(repeat.clone()),
            Phrase::Reminder(_) if item.reminders.len() == limits::REMINDERS => return false,
            Phrase::Reminder(minutes) => _ = item.reminders.insert(Reminder::Before(minutes)),
            Phrase::Tag(_) if item.tags.len() == limits::TAGS => return false,
            Phrase::Tag(ref tag) => _ = item.tags.insert(tag.clone()),
            Phrase::List(id) => item.list = Some(id),
            Phrase::Priority(level) => item.priority = Some(level),
        }
        true
    }

    fn schedule(self, item: &mut Item, context: &Context) -> Option<()> {
        let now = context.now.datetime();
        let is_hourly =
            matches!(&item.repeat, Some(Repeat::Rule(rule)) if rule.frequency < Frequency::Daily);
        let hour = self.part.or(is_hourly.then_some(now.hour() + 1));
        let start =
            self.start.or(hour.map(TypedTime::on_the_hour)).map(|clock| clock.start(self.part));
        let named = self.day.or(self.is_today.then_some(now.date()));
        let named = named.or(self.fallback_day.filter(|_| item.repeat.is_none()));
        if named.is_none() && start.is_none() && item.repeat.is_none() {
            return None;
        }
        // A time without a day is the next such time: tomorrow's, if today's has passed.
        let has_passed = start.is_some_and(|start| at(now.date(), start) < now);
        let mut day = named.unwrap_or(add_days(now.date(), has_passed.into()));
        let after_length = |first: Date| {
            let (count, unit) = self.length?;
            unit.after(first, count)?.yesterday().ok()
        };
        let mut last_day = self.last_day;
        if let Some(Repeat::Rule(rule)) = &mut item.repeat {
            day = rule.first_match(day).unwrap_or(day);
            rule.until = self.until.or(last_day.take()).or(after_length(day)).map(Until::Day);
            rule.count = self.count.filter(|_| rule.until.is_none());
        } else {
            last_day = last_day.or(after_length(day));
        }
        let last_day = last_day.filter(|&last| last > day);
        item.event = (last_day.is_some() || self.end.is_some())
            && !matches!(item.repeat, Some(Repeat::AfterDone { .. }));

        // "Tonight", typed late, is still today and not yet overdue.
        let is_vague_and_over = self.start.is_none() && has_passed && day == now.date();
        let Some(start) = start.filter(|_| !is_vague_and_over) else {
            (item.start, item.end) = (Some(When::Day(day)), last_day.map(When::Day));
            return Some(());
        };
        let end = match (last_day, self.end) {
            (Some(last), end) => Some(at(last, end.map_or(start, |end| end.start(None)))),
            (None, Some(end)) => Some(at(day, end.after(start))),
            (None, None) => self.minutes.map(|minutes| at(day, start + minutes)),
        };
        // An event is one instant for all who attend. A task stays at its hour when the user
        // travels.
        let zone = context.now.time_zone();
        let when =
            |wall| if item.event { When::Zoned(wall, zone.clone()) } else { When::Floating(wall) };
        (item.start, item.end) = (Some(when(at(day, start))), end.map(when));
        Some(())
    }
}

fn at(day: Date, minutes: i32) -> DateTime {
    DateTime::from(day).saturating_add(SignedDuration::from_mins(minutes.into()))
}

/// The text outside the spans, without the commas and brackets that only held them.
fn title(text: &str, spans: &[Span]) -> String {
    let is_filler = |c: char| c.is_whitespace() || ",;:-–—".contains(c);
    let mut title = String::new();
    let mut from = 0;
    for (index, until) in spans
        .iter()
        .map(|span| span.range.clone())
        .chain(std::iter::once(text.len()..text.len()))
        .enumerate()
    {
        let mut piece = text[from..until.start].trim();
        from = until.end;
        if title.ends_with('(') && piece.starts_with(')') {
            title.pop();
            piece = piece[1..].trim_start();
        }
        title.truncate(title.trim_end().len());
        if index > 0 && (title.is_empty() || title.ends_with(is_filler)) {
            piece = piece.trim_start_matches(is_filler);
        }
        if index > 0 && piece.chars().all(|c| is_filler(c) || c == '.') {
            if index == spans.len() {
                title.truncate(title.trim_end_matches(is_filler).len());
            }
            continue;
        }
        if !title.is_empty()
            && !title.ends_with('(')
            && !piece.starts_with([',', '.', ';', ':', '!', '?', ')'])
        {
            title.push(' ');
        }
        title += piece;
    }
    title
}
