//! `Device`, the test fixture: a planner with its rows, its clock and its time zone.

use std::collections::BTreeMap;

use jiff::{ZonedDateTime, civil::Date, tz::TimeZone};
use planner::{
    Planner,
    change::Change,
    editor::{Editor, Scope},
    id::Id,
    item::{Item, Slot},
    limits::Refused,
    occurrence::Entry,
    payload::{Payload, Writer},
    places::{Heading, Line, Place},
    when::{When, days_between},
};

pub struct Device {
    pub planner: Planner,
    pub rows: BTreeMap<Id, Payload>,
    pub now: ZonedDateTime,
    /// What undoes the last edit.
    pub inverse: Change,
    name: u8,
    edits: u32,
}

pub fn day(text: &str) -> Date {
    text.parse().unwrap()
}

pub fn on(id: Id, slot: &str) -> Entry {
    Entry { id, slot: Some(Slot::on(day(slot))) }
}

/// `when` is empty, a start, or a start and an end with `..` between them.
pub fn task(title: &str, when: &str) -> Item {
    let mut times =
        when.split("..").filter(|text| !text.is_empty()).map(|text| text.parse().unwrap());
    Item { title: title.into(), start: times.next(), end: times.next(), ..Item::default() }
}

pub fn event(title: &str, when: &str) -> Item {
    Item { event: true, ..task(title, when) }
}

pub fn repeating(item: Item, rule: &str) -> Item {
    Item { repeat: Some(rule.parse().unwrap()), ..item }
}

pub fn tagged(item: Item, tags: &[&str]) -> Item {
    Item { tags: tags.iter().map(|tag| tag.to_string()).collect(), ..item }
}

impl Device {
    /// On Wednesday 13 January 2027 in Oslo.
    pub fn new() -> Self {
        Self::at("2027-01-13T10:00[Europe/Oslo]")
    }

    pub fn at(now: &str) -> Self {
        let (planner, rows, inverse) = Default::default();
        Self { planner, rows, now: now.parse().unwrap(), inverse, name: 0, edits: 0 }
    }

    /// Another device that has read all rows afresh.
    pub fn twin(&self) -> Self {
        let mut twin = Self { now: self.now.clone(), name: self.name + 1, ..Self::new() };
        twin.pull(self);
        twin
    }

    pub fn pull(&mut self, other: &Self) {
        for (id, theirs) in &other.rows {
            let ours = self.rows.entry(*id).or_default();
            ours.merge_keeping_texts(theirs, None);
            self.planner.put(*id, &ours.to_bytes()).unwrap();
        }
    }

    pub fn go_to(&mut self, now: &str) {
        let zone = self.zone();
        self.now = ZonedDateTime::new(now.parse::<When>().unwrap().instant(&zone), zone);
    }

    pub fn travel(&mut self, zone: &str) {
        self.now = self.now.in_tz(zone).unwrap();
    }

    pub fn zone(&self) -> TimeZone {
        self.now.time_zone().clone()
    }

    pub fn apply(&mut self, change: &Change) -> Change {
        self.edits += 1;
        let (writer, now) = (Writer::new([self.name; 4]), self.now.timestamp().as_millisecond());
        let mut inverse = Change::new();
        for edit in change {
            let row = self.rows.entry(edit.id).or_default();
            inverse.extend(row.apply(edit, &writer, now as u64));
            self.planner.put(edit.id, &row.to_bytes()).unwrap();
        }
        inverse.reverse();
        inverse
    }

    pub fn try_edit<T>(&mut self, act: impl FnOnce(&mut Editor) -> T) -> Result<T, Refused> {
        let fresh = Id((u128::from(self.edits) << 8 | u128::from(self.name)).to_be_bytes());
        let mut editor = self.planner.editor(&self.now, fresh);
        let outcome = act(&mut editor);
        let change = editor.finish()?;
        self.inverse = self.apply(&change);
        Ok(outcome)
    }

    pub fn edit<T>(&mut self, act: impl FnOnce(&mut Editor) -> T) -> T {
        self.try_edit(act).unwrap()
    }

    pub fn update(
        &mut self,
        entry: impl Into<Entry>,
        scope: Scope,
        change: impl FnOnce(&mut Item, &TimeZone),
    ) -> Entry {
        let zone = self.zone();
        self.edit(|editor| editor.update(entry.into(), scope, |item| change(item, &zone)))
    }

    /// Each is made a millisecond after the one before, so that their order is known.
    pub fn add(&mut self, item: Item) -> Id {
        self.now = self.now.checked_add(jiff::SignedDuration::from_millis(1)).unwrap();
        self.edit(|editor| editor.add(item))
    }

    pub fn complete(&mut self, entry: impl Into<Entry>) {
        self.edit(|editor| editor.complete(entry.into()));
    }

    pub fn undo(&mut self) {
        self.inverse = self.apply(&self.inverse.clone());
    }

    pub fn item(&self, id: Id) -> &Item {
        self.planner.item(id).unwrap()
    }

    /// When the entry starts, as stored.
    pub fn start(&self, entry: impl Into<Entry>) -> String {
        let occurrence = self.planner.occurrence(entry.into(), &self.now).unwrap();
        occurrence.start.map(|start| start.to_string()).unwrap_or_default()
    }

    pub fn title(&self, entry: Entry) -> &str {
        self.planner.occurrence(entry, &self.now).unwrap().title()
    }

    pub fn entries(&self, place: &Place) -> Vec<Entry> {
        self.planner.lines(place, &self.now).into_iter().filter_map(Line::entry).collect()
    }

    /// A place as text: headings in brackets, then titles.
    pub fn show(&self, place: &Place) -> String {
        let text = |line| match line {
            Line::Entry(entry) => self.title(entry).to_owned(),
            Line::Heading(Heading::Day(day)) => format!("[{}]", day.day()),
            Line::Heading(Heading::Month(day)) => day.strftime("[%b]").to_string(),
            Line::Heading(heading) => format!("[{heading:?}]"),
        };
        self.planner.lines(place, &self.now).into_iter().map(text).collect::<Vec<_>>().join(" ")
    }

    /// The calendar from `from` through `last`, each entry as `01-13 09:00 Title`.
    pub fn calendar(&self, from: &str, last: &str) -> Vec<String> {
        let days = days_between(day(from), day(last)) as usize + 1;
        let mut planned = self.planner.planned(day(from), days, &self.now);
        planned.sort_by_key(|occurrence| (occurrence.span.from, self.title(occurrence.entry)));
        let text = |occurrence: &planner::calendar::Planned| {
            let when = occurrence.span.from.strftime(if occurrence.span.all_day {
                "%m-%d"
            } else {
                "%m-%d %H:%M"
            });
            format!(
                "{when} {}{}",
                self.title(occurrence.entry),
                if occurrence.done { " ✓" } else { "" }
            )
        };
        planned.iter().map(text).collect()
    }
}
