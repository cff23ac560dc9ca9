//! One VEVENT or VTODO, by itself.

mod schedule;

use super::{
    PRODUCT,
    syntax::{Component, Property},
    times::Times,
};
use crate::{
    item::{Item, Location, Priority, Reminder},
    repeat::Rule,
    transfer::{
        dates,
        draft::{Details, Draft, add_steps, add_tags},
        html,
        intake::Intake,
        report::quoted,
    },
    when::When,
};

/// What has no field here, and its label in the notes.
const FOR_THE_NOTES: [(&str, &str); 9] = [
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
    /// As written, possibly empty.
    pub uid: String,
    pub parent: String,
    /// Of two versions, the greater is the later.
    pub version: (i64, String),
    /// The occurrence that it replaces, and whether those after it follow.
    pub replaces: Option<(When, bool)>,
    pub is_cancelled: bool,
    /// Each with an end, if it has its own.
    pub added: Vec<(When, Option<When>)>,
    pub removed: Vec<When>,
    /// Rules past the first, each with whether it adds or removes.
    pub more_rules: Vec<(Rule, bool)>,
}

pub(super) struct Calendar<'a> {
    name: String,
    is_ours: bool,
    is_microsofts: bool,
    times: Times<'a>,
}

struct Reading<'r, 'a, 'i> {
    calendar: &'r mut Calendar<'a>,
    source: &'r Component<'a>,
    intake: &'r mut Intake<'i>,
    entry: Entry,
    details: Details,
}

impl<'a> Calendar<'a> {
    pub fn new(header: &Component, times: Times<'a>, intake: &mut Intake) -> Self {
        let name = header.get("X-WR-CALNAME").or(header.get("NAME"));
        let product = header.value("PRODID");
        let (is_ours, is_microsofts) = (product == PRODUCT, product.contains("Microsoft"));
        let name = intake.list_name(&name.map(Property::text).unwrap_or_default());
        Self { name, is_ours, is_microsofts, times }
    }

    /// `None`, with a warning, for one that cannot be placed. Also `None` past the budget.
    pub fn entry(&mut self, source: &Component<'a>, intake: &mut Intake) -> Option<Entry> {
        let (entry, details) = Default::default();
        let mut reading = Reading { calendar: self, source, intake, entry, details };
        reading.identity()?;
        reading.content();
        let due = reading.schedule()?;
        reading.repeats().ok()?;
        reading.state();
        for alarm in source.parts.iter().filter(|part| part.is("VALARM")) {
            reading.alarm(alarm, due.as_ref());
        }
        reading.details.append_to(&mut reading.entry.draft.item.notes);
        Some(reading.entry)
    }
}

impl<'a> Reading<'_, 'a, '_> {
    fn item(&mut self) -> &mut Item {
        &mut self.entry.draft.item
    }

    fn ours(&self, name: &str) -> Option<String> {
        self.calendar.is_ours.then(|| self.source.get(name).map(Property::text))?
    }

    fn keep_unread(&mut self, property: &Property, value: &str, what: &str) {
        let why = format!("{} is not {what}. It is kept in the notes.", quoted(value));
        self.intake.warn(property.line, why);
        self.details.add(property.name, value);
    }

    fn time(&mut self, name: &str) -> Option<When> {
        let property = self.source.get(name)?;
        let when = self.calendar.times.when(property, self.intake);
        if when.is_none() {
            self.keep_unread(property, property.value, "a date");
        }
        when
    }

    /// `None`, with a warning, if it is there but cannot be read.
    fn needed_time(&mut self, name: &str) -> Option<Option<When>> {
        let Some(property) = self.source.get(name) else { return Some(None) };
        let when = self.calendar.times.when(property, self.intake);
        if when.is_none() {
            let (value, title) = (quoted(property.value), quoted(&self.source.text("SUMMARY")));
            self.intake
                .warn(property.line, format!("{value} is not a date, so {title} was left out."));
        }
        when.map(Some)
    }

    fn identity(&mut self) -> Option<()> {
        let source = self.source;
        let onward = source.get("RECURRENCE-ID").is_some_and(|id| id.has("RANGE", "THISANDFUTURE"));
        self.entry.replaces = self.needed_time("RECURRENCE-ID")?.map(|when| (when, onward));
        self.entry.uid = source.text("UID");
        let changed = source.get("LAST-MODIFIED").or(source.get("DTSTAMP"));
        let changed = changed.map_or("", |property| property.value);
        self.entry.version = (source.value("SEQUENCE").parse().unwrap_or(0), changed.into());
        let is_parent =
            |to: &&Property| to.parameter("RELTYPE").is_none() || to.has("RELTYPE", "PARENT");
        let parent = source.all("RELATED-TO").find(is_parent).filter(|_| source.is("VTODO"));
        self.entry.parent = parent.map(Property::text).unwrap_or_default();
        self.entry.draft.line = source.line;
        let own_list = self.ours("X-HUSHDAY-LIST").map(|name| self.intake.list_name(&name));
        self.entry.draft.list = own_list.unwrap_or_else(|| self.calendar.name.clone());
        Some(())
    }

    fn content(&mut self) {
        let (source, is_ours) = (self.source, self.calendar.is_ours);
        let steps = self.ours("X-HUSHDAY-STEPS").and_then(|count| count.parse::<usize>().ok());
        let item = &mut self.entry.draft.item;
        item.event = source.is("VEVENT");
        item.title = source.text("SUMMARY");
        item.notes = source.text("DESCRIPTION");
        if let Some(steps @ 1..) = steps {
            let start = item.notes.rmatch_indices('\n').nth(steps - 1).map_or(0, |(at, _)| at);
            let checklist = item.notes.split_off(start);
            item.notes.truncate(item.notes.trim_end().len());
            add_steps(item, &checklist, &mut self.intake.budget);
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
        add_tags(item, names, &mut self.intake.budget);
        item.priority = match source.value("PRIORITY").parse() {
            Ok(1..=4) => Some(Priority::High),
            // Outlook gives every event this.
            Ok(5) if !item.event || is_ours => Some(Priority::Medium),
            Ok(6..=9) => Some(Priority::Low),
            _ => None,
        };
        for property in source.properties.iter().filter(|property| !property.value.is_empty()) {
            let Some((_, label)) = FOR_THE_NOTES.iter().find(|(name, _)| property.is(name)) else {
                continue;
            };
            if property.has("ENCODING", "BASE64") || property.value.starts_with("data:") {
                self.intake.warn(property.line, "An attached file was left out.");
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
        let mut stamp = |name| self.calendar.times.instant(source.get(name)?, self.intake);
        let status = source.value("STATUS").to_ascii_uppercase();
        let percent = source.value("PERCENT-COMPLETE");
        let is_finished = source.get("COMPLETED").is_some() || percent == "100";
        let is_done =
            source.is("VTODO") && (status == "COMPLETED" || (status.is_empty() && is_finished));
        let created_at = stamp("CREATED");
        let done_at =
            is_done.then(|| ["COMPLETED", "LAST-MODIFIED", "DTSTAMP"].into_iter().find_map(stamp));
        self.item().created_at = created_at;
        self.item().done_at = done_at.map(|at| at.unwrap_or(self.intake.now.timestamp()));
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
        let (zone, item) = (self.intake.zone(), &self.entry.draft.item);
        let start = item.start.as_ref().map(|start| start.instant(zone));
        let ahead_of_start = |at| i32::try_from(start?.duration_since(at).as_mins()).ok();
        let reminder = if let Some(minutes) = dates::minutes_before(trigger.value) {
            let end = end.filter(|_| trigger.has("RELATED", "END"));
            let to_end = end.and_then(|end| ahead_of_start(end.instant(zone)));
            Some(Reminder::Before(minutes.saturating_add(to_end.unwrap_or(0))))
        } else {
            // Apple moves the alarm of a repeating to-do along with it.
            let follows = item.repeat.is_some() && !item.event && !self.calendar.is_ours;
            let at = self.calendar.times.instant(trigger, self.intake);
            at.map(|at| {
                ahead_of_start(at).filter(|_| follows).map_or(Reminder::At(at), Reminder::Before)
            })
        };
        match reminder {
            Some(reminder) => drop(self.item().reminders.insert(reminder)),
            None => self.keep_unread(trigger, trigger.value, "a time for a reminder"),
        }
    }
}

/// `59.9;10.7` or `geo:59.9,10.7`
fn coordinates(text: &str) -> Option<(f64, f64)> {
    let mut numbers = text.trim_start_matches("geo:").split([';', ',']);
    let mut next = || numbers.next()?.trim_matches(['\\', ' ']).parse::<f64>().ok();
    Some((next()?, next()?)).filter(|(lat, lng)| lat.abs() <= 90.0 && lng.abs() <= 180.0)
}
