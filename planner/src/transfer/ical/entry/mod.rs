//! Parses one VEVENT or VTODO, without regard to the others of its series.

mod schedule;

use super::{
    product::PRODUCT,
    syntax::{Component, Property},
    times::TimeReader,
};
use crate::{
    item::{Item, Location, Priority, Reminder},
    repeat::Rule,
    transfer::{
        WarningKind,
        context::ReadContext,
        dates,
        draft::{Draft, add_steps, add_tags},
        html,
        notes::Details,
        warning::excerpt,
    },
    when::When,
};

/// The properties that an item has no field for, each with its label in the notes.
const NOTE_PROPERTIES: [(&str, &str); 9] = [
    ("URL", "Link"),
    ("CONFERENCE", "Call"),
    ("X-GOOGLE-CONFERENCE", "Call"),
    ("ORGANIZER", "Organizer"),
    ("ATTENDEE", "Invited"),
    ("CONTACT", "Contact"),
    ("RESOURCES", "Resources"),
    ("COMMENT", "Comment"),
    ("ATTACH", "Attachment"),
];

#[derive(Default)]
pub(super) struct Entry {
    pub draft: Draft,
    /// The UID as written, possibly empty.
    pub uid: String,
    pub parent: String,
    /// `SEQUENCE` and the time of the last change. Of two versions, the greater is the later.
    pub version: (i64, String),
    /// The occurrence that it replaces, and whether those after it follow.
    pub replaces: Option<(When, bool)>,
    pub is_cancelled: bool,
    /// The RDATEs, each with an end if it has its own.
    pub added: Vec<(When, Option<When>)>,
    /// The EXDATEs.
    pub removed: Vec<When>,
    /// Rules past the first, each with whether it adds or removes.
    pub more_rules: Vec<(Rule, bool)>,
}

pub(super) struct Calendar<'a> {
    name: String,
    is_ours: bool,
    is_from_microsoft: bool,
    times: TimeReader<'a>,
}

struct EntryReader<'r, 'a, 'i> {
    calendar: &'r mut Calendar<'a>,
    source: &'r Component<'a>,
    context: &'r mut ReadContext<'i>,
    entry: Entry,
    details: Details,
}

impl<'a> Calendar<'a> {
    pub fn new(header: &Component, times: TimeReader<'a>, context: &mut ReadContext) -> Self {
        let name = header.get("X-WR-CALNAME").or(header.get("NAME"));
        let product = header.value("PRODID");
        let (is_ours, is_from_microsoft) = (product == PRODUCT, product.contains("Microsoft"));
        let name = context.list_name(&name.map(Property::text).unwrap_or_default());
        Self { name, is_ours, is_from_microsoft, times }
    }

    /// Parses an entry. `None`, with a warning, if it has no usable date, and also past the budget.
    pub fn entry(&mut self, source: &Component<'a>, context: &mut ReadContext) -> Option<Entry> {
        let (entry, details) = Default::default();
        let mut reader = EntryReader { calendar: self, source, context, entry, details };
        reader.identity()?;
        reader.content();
        let due = reader.schedule()?;
        reader.repeats().ok()?;
        reader.state();
        for alarm in source.parts.iter().filter(|part| part.is("VALARM")) {
            reader.alarm(alarm, due.as_ref());
        }
        reader.details.append_to(&mut reader.entry.draft.item.notes);
        Some(reader.entry)
    }
}

impl<'a> EntryReader<'_, 'a, '_> {
    fn item(&mut self) -> &mut Item {
        &mut self.entry.draft.item
    }

    fn hushday_property(&self, name: &str) -> Option<String> {
        self.calendar.is_ours.then(|| self.source.get(name).map(Property::text))?
    }

    /// Warns of a value that cannot be read, and keeps it for the notes.
    fn keep_unread(
        &mut self,
        property: &Property,
        value: &str,
        warning: fn(String) -> WarningKind,
    ) {
        self.context.warn(property.line, warning(excerpt(value)));
        self.details.add(property.name, value);
    }

    fn time(&mut self, name: &str) -> Option<When> {
        let property = self.source.get(name)?;
        let when = self.calendar.times.when(property, self.context);
        if when.is_none() {
            self.keep_unread(property, property.value, |value| WarningKind::InvalidDate { value });
        }
        when
    }

    /// A time that must be valid if it is there. The outer `None`, with a warning, drops the entry.
    fn required_time(&mut self, name: &str) -> Option<Option<When>> {
        let Some(property) = self.source.get(name) else { return Some(None) };
        let when = self.calendar.times.when(property, self.context);
        if when.is_none() {
            let (value, title) = (excerpt(property.value), excerpt(&self.source.text("SUMMARY")));
            self.context.warn(property.line, WarningKind::SkippedForInvalidDate { value, title });
        }
        when.map(Some)
    }

    fn identity(&mut self) -> Option<()> {
        let source = self.source;
        let onward = source.get("RECURRENCE-ID").is_some_and(|id| id.has("RANGE", "THISANDFUTURE"));
        self.entry.replaces = self.required_time("RECURRENCE-ID")?.map(|when| (when, onward));
        self.entry.uid = source.text("UID");
        let changed = source.get("LAST-MODIFIED").or(source.get("DTSTAMP"));
        let changed = changed.map_or("", |property| property.value);
        self.entry.version = (source.value("SEQUENCE").parse().unwrap_or(0), changed.into());
        let is_parent =
            |to: &&Property| to.parameter("RELTYPE").is_none() || to.has("RELTYPE", "PARENT");
        let parent = source.all("RELATED-TO").find(is_parent).filter(|_| source.is("VTODO"));
        self.entry.parent = parent.map(Property::text).unwrap_or_default();
        self.entry.draft.line = source.line;
        let own_list =
            self.hushday_property("X-HUSHDAY-LIST").map(|name| self.context.list_name(&name));
        self.entry.draft.list = own_list.unwrap_or_else(|| self.calendar.name.clone());
        Some(())
    }

    fn content(&mut self) {
        let (source, is_ours) = (self.source, self.calendar.is_ours);
        let steps =
            self.hushday_property("X-HUSHDAY-STEPS").and_then(|count| count.parse::<usize>().ok());
        let item = &mut self.entry.draft.item;
        item.event = source.is("VEVENT");
        item.title = source.text("SUMMARY");
        item.notes = source.text("DESCRIPTION");
        // Our export writes the checklist as the last lines of the description.
        if let Some(steps @ 1..) = steps {
            let start = item.notes.rmatch_indices('\n').nth(steps - 1).map_or(0, |(at, _)| at);
            let checklist = item.notes.split_off(start);
            item.notes.truncate(item.notes.trim_end().len());
            add_steps(item, &checklist, &mut self.context.budget);
        } else if !is_ours && item.notes.contains('<') {
            item.notes = html::to_markdown(&item.notes);
        }
        let point = ["GEO", "X-APPLE-STRUCTURED-LOCATION"].map(|name| source.value(name));
        item.location = Location {
            label: source.text("LOCATION"),
            point: point.into_iter().find_map(coordinates),
        };
        let categories = source.all("CATEGORIES").flat_map(Property::texts);
        let names = categories.filter(|name| !name.starts_with("http://schemas."));
        add_tags(item, names, &mut self.context.budget);
        item.priority = match source.value("PRIORITY").parse() {
            Ok(1..=4) => Some(Priority::High),
            // Outlook gives every event this.
            Ok(5) if !item.event || is_ours => Some(Priority::Medium),
            Ok(6..=9) => Some(Priority::Low),
            _ => None,
        };
        for property in source.properties.iter().filter(|property| !property.value.is_empty()) {
            let Some((_, label)) = NOTE_PROPERTIES.iter().find(|(name, _)| property.is(name))
            else {
                continue;
            };
            if property.has("ENCODING", "BASE64") || property.value.starts_with("data:") {
                self.context.warn(property.line, WarningKind::AttachmentSkipped);
                continue;
            }
            let text = property.text();
            let address = text.trim_start_matches("mailto:").trim_start_matches("MAILTO:");
            match property.parameter("CN").filter(|name| !name.is_empty() && *name != address) {
                Some(name) => self.details.add(label, &format!("{name} ({address})")),
                None => self.details.add(label, address),
            }
        }
    }

    fn state(&mut self) {
        let source = self.source;
        let mut stamp = |name| self.calendar.times.instant(source.get(name)?, self.context);
        let status = source.value("STATUS").to_ascii_uppercase();
        let percent = source.value("PERCENT-COMPLETE");
        let is_finished = source.get("COMPLETED").is_some() || percent == "100";
        let is_done =
            source.is("VTODO") && (status == "COMPLETED" || (status.is_empty() && is_finished));
        let created_at = stamp("CREATED");
        let done_at =
            is_done.then(|| ["COMPLETED", "LAST-MODIFIED", "DTSTAMP"].into_iter().find_map(stamp));
        self.item().created_at = created_at;
        self.item().done_at = done_at.map(|at| at.unwrap_or(self.context.now.timestamp()));
        self.entry.is_cancelled = status == "CANCELLED" || status == "CANCELED";
        if status == "TENTATIVE" {
            self.details.add("Status", "tentative");
        }
        if !is_done && percent != "0" {
            self.details.add("Percent done", percent);
        }
    }

    fn alarm(&mut self, alarm: &Component<'a>, end: Option<&When>) {
        // Apple stores "no alarm" as one that does nothing.
        let is_silent = alarm.value("ACTION").eq_ignore_ascii_case("NONE")
            || alarm.get("X-APPLE-PROXIMITY").is_some();
        let Some(trigger) = alarm.get("TRIGGER").filter(|_| !is_silent) else { return };
        let (zone, item) = (self.context.zone(), &self.entry.draft.item);
        let start = item.start.as_ref().map(|start| start.instant(zone));
        let ahead_of_start = |at| i32::try_from(start?.duration_since(at).as_mins()).ok();
        let reminder = if let Some(minutes) = dates::minutes_before(trigger.value) {
            let end = end.filter(|_| trigger.has("RELATED", "END"));
            let to_end = end.and_then(|end| ahead_of_start(end.instant(zone)));
            Some(Reminder::Before(minutes.saturating_add(to_end.unwrap_or(0))))
        } else {
            // Apple moves the alarm of a repeating to-do along with it.
            let follows = item.repeat.is_some() && !item.event && !self.calendar.is_ours;
            let at = self.calendar.times.instant(trigger, self.context);
            at.map(|at| {
                ahead_of_start(at).filter(|_| follows).map_or(Reminder::At(at), Reminder::Before)
            })
        };
        match reminder {
            Some(reminder) => drop(self.item().reminders.insert(reminder)),
            None => self.keep_unread(trigger, trigger.value, |value| {
                WarningKind::InvalidReminder { value }
            }),
        }
    }
}

/// `59.9;10.7` or `geo:59.9,10.7`
fn coordinates(text: &str) -> Option<(f64, f64)> {
    let mut numbers = text.trim_start_matches("geo:").split([';', ',']);
    let mut next = || numbers.next()?.trim_matches(['\\', ' ']).parse::<f64>().ok();
    Some((next()?, next()?)).filter(|(lat, lng)| lat.abs() <= 90.0 && lng.abs() <= 180.0)
}
