//! Writes the iCalendar export.

use std::collections::BTreeSet;

use jiff::{ZonedDateTime, tz::TimeZone};

use super::{
    line_writer::{LineWriter, basic_format, escape},
    portable::{PortableRule, at_clock_changes, portable},
    product::PRODUCT,
    series::generated_by_rule,
    write_zone,
};
use crate::{
    item::{Item, Reminder, Slot},
    occurrence::Occurrence,
    repeat::Repeat,
    transfer::{
        account::ExportItem,
        file_limit::FileLimit,
        notes::{append, checklist_text},
    },
    when::{When, add_days},
};

/// Converts to UTC each time that a clock change skips or repeats, since programs differ on those.
fn ambiguous_times_to_utc(mut occurrence: Occurrence) -> Occurrence {
    for when in [&mut occurrence.start, &mut occurrence.end].into_iter().flatten() {
        if when.zone().is_some_and(|zone| zone.to_ambiguous_timestamp(when.wall()).is_ambiguous()) {
            *when = When::Zoned(when.seen_from(&TimeZone::UTC), TimeZone::UTC);
        }
    }
    occurrence
}

struct Writer<'a> {
    now: &'a ZonedDateTime,
    out: LineWriter,
    /// Each with its TZID and the first year in which it is used.
    zones: Vec<(TimeZone, String, i16)>,
}

/// A file with the first of `items`, and how many it holds.
pub(in crate::transfer) fn write(
    items: &[ExportItem],
    limit: FileLimit,
    now: &ZonedDateTime,
) -> (String, usize) {
    let mut writer = Writer { now, out: LineWriter::default(), zones: Vec::new() };
    let mut written = 0;
    while let Some(export) =
        items.get(written).filter(|_| limit.has_room(writer.out.0.len(), written))
    {
        writer.item(export);
        written += 1;
    }
    // The header is written last, since only now are the zones known that it has to define.
    let mut file = LineWriter::default();
    file.raw("BEGIN", "VCALENDAR");
    file.raw("VERSION", "2.0");
    file.raw("PRODID", PRODUCT);
    for (zone, name, year) in &writer.zones {
        write_zone::write(&mut file, name, zone, *year, now.year());
    }
    writer.out.raw("END", "VCALENDAR");
    writer.out.0.insert_str(0, &file.0);
    (writer.out.0, written)
}

impl Writer<'_> {
    fn item(&mut self, export: &ExportItem) {
        let item = export.item;
        let ticked = item.completions.keys().filter(|_| !item.event);
        let mut changed: BTreeSet<_> = item.overrides.keys().chain(ticked).copied().collect();
        changed.retain(|slot| !item.skipped.contains(slot));
        let Some(anchor) = item.start.as_ref().filter(|_| item.is_series() || !changed.is_empty())
        else {
            return self.entry(export, &ambiguous_times_to_utc(item.occurrence(None)), |_| {});
        };

        changed.extend(at_clock_changes(item, anchor, self.now.date()));
        let alone =
            || PortableRule { first: anchor.wall(), rule: None, dates: vec![anchor.wall()] };
        let PortableRule { first, rule, dates } =
            item.rule().map_or_else(alone, |rule| portable(rule, anchor, self.now.date()));
        let mut by_rule = generated_by_rule(
            item,
            changed.iter().chain(&item.extra).chain(&item.skipped).copied().collect(),
        );
        by_rule.extend(item.rule().is_none().then(|| Slot::on(anchor.day())));
        let is_moved =
            |slot: &Slot| item.overrides.get(slot).is_some_and(|own| own.start.is_some());
        changed.retain(|slot| {
            by_rule.contains(slot)
                || item.extra.contains(slot)
                || is_moved(slot)
                || item.completions.contains_key(slot)
        });
        // ical.js shows a date twice if the rule gives it too, and overlooks the EXDATE after one
        // that removes nothing.
        let more = item
            .extra
            .iter()
            .chain(&changed)
            .filter(|slot| !by_rule.contains(slot) && !item.skipped.contains(slot));
        let added: BTreeSet<_> = more.map(|slot| slot.start(anchor).wall()).chain(dates).collect();
        let removed = item.skipped.intersection(&by_rule).map(|slot| slot.start(anchor).wall());
        let removed: BTreeSet<_> = removed.collect();

        let start = anchor.with_wall(first);
        let end = item.end.as_ref().map(|end| end.end_after_move(anchor, &start));
        let master = Occurrence { item, slot: None, start: Some(start), end };
        self.entry(export, &master, |writer| {
            let rule = rule.map(Repeat::Rule);
            if let Some(rule) = &rule {
                writer.out.raw("RRULE", &rule.to_string());
            }
            if let Some(own) =
                item.repeat.as_ref().filter(|_| item.repeat != rule && first == anchor.wall())
            {
                writer.out.text("X-HUSHDAY-REPEAT", &own.to_string());
            }
            for (name, walls) in [("RDATE", added), ("EXDATE", removed)] {
                walls.into_iter().for_each(|wall| writer.time(name, &anchor.with_wall(wall)));
            }
        });
        for slot in changed {
            let id = |writer: &mut Self| writer.time("RECURRENCE-ID", &slot.start(anchor));
            self.entry(export, &ambiguous_times_to_utc(item.occurrence(Some(slot))), id);
        }
    }

    fn entry(
        &mut self,
        export: &ExportItem,
        occurrence: &Occurrence,
        series: impl FnOnce(&mut Self),
    ) {
        let item = occurrence.item;
        let kind = if item.event && occurrence.start.is_some() { "VEVENT" } else { "VTODO" };
        self.out.raw("BEGIN", kind);
        self.out.text("UID", &export.uid);
        self.out.instant("DTSTAMP", self.now.timestamp());
        self.out.text("SUMMARY", occurrence.title());
        self.schedule(occurrence, kind == "VEVENT");
        series(self);
        if let Some(at) = occurrence.done_at() {
            self.out.raw("STATUS", "COMPLETED");
            self.out.instant("COMPLETED", at);
        }
        self.content(occurrence);
        self.out.text("X-HUSHDAY-LIST", export.list);
        self.alarms(item, occurrence);
        self.out.raw("END", kind);
    }

    fn schedule(&mut self, occurrence: &Occurrence, is_event: bool) {
        let deadline = occurrence.deadline();
        if let Some(start) = &occurrence.start {
            self.time("DTSTART", start);
        }
        match (&occurrence.start, &occurrence.end) {
            (Some(When::Day(first)), last) if is_event => {
                let last = last.as_ref().map_or(*first, When::day);
                self.time("DTEND", &When::Day(add_days(last, 1)));
            }
            (_, Some(end)) if is_event => self.time("DTEND", end),
            _ if is_event => {}
            (start, end) => {
                // A due date has the type of the start, and does not come before it.
                let due = match start {
                    Some(start) => {
                        deadline.filter(|day| *day >= start.day()).map(|day| start.with_day(day))
                    }
                    None => deadline.map(When::Day),
                };
                if let Some(due) = due.as_ref().or(end.as_ref()).or(start.as_ref()) {
                    self.time("DUE", due);
                }
                self.out
                    .text("X-HUSHDAY-END", &end.as_ref().map(When::to_string).unwrap_or_default());
            }
        }
        self.out
            .text("X-HUSHDAY-DEADLINE", &deadline.map(|day| day.to_string()).unwrap_or_default());
    }

    fn content(&mut self, occurrence: &Occurrence) {
        let (item, out) = (occurrence.item, &mut self.out);
        let mut description = occurrence.notes().to_owned();
        append(&mut description, &checklist_text(&item.checklist, "- "));
        out.text("DESCRIPTION", &description);
        if !item.checklist.is_empty() {
            out.raw("X-HUSHDAY-STEPS", &item.checklist.len().to_string());
        }
        out.text("LOCATION", &occurrence.location().label);
        if let Some((lat, lng)) = occurrence.location().point {
            out.raw("GEO", &format!("{lat};{lng}"));
        }
        if !item.tags.is_empty() {
            let tags: Vec<_> = item.tags.iter().map(|tag| escape(tag)).collect();
            out.raw("CATEGORIES", &tags.join(","));
        }
        if let Some(priority) = item.priority {
            // 1, 5 and 9 are iCalendar's high, medium and low.
            out.raw("PRIORITY", &(priority as u8 * 4 - 3).to_string());
        }
        if let Some(at) = item.created_at {
            out.instant("CREATED", at);
        }
    }

    fn alarms(&mut self, item: &Item, occurrence: &Occurrence) {
        for reminder in &item.reminders {
            self.out.raw("BEGIN", "VALARM");
            self.out.raw("ACTION", "DISPLAY");
            self.out.raw("DESCRIPTION", "Reminder");
            match *reminder {
                Reminder::At(at) => self.out.instant("TRIGGER;VALUE=DATE-TIME", at),
                Reminder::Before(minutes) => {
                    let name =
                        if occurrence.start.is_some() { "TRIGGER" } else { "TRIGGER;RELATED=END" };
                    let sign = if minutes > 0 { "-" } else { "" };
                    self.out.raw(name, &format!("{sign}PT{}M", minutes.unsigned_abs()));
                }
            }
            self.out.raw("END", "VALARM");
        }
    }

    fn time(&mut self, name: &str, when: &When) {
        match when {
            When::Day(day) => {
                self.out.raw(&format!("{name};VALUE=DATE"), &Slot::on(*day).to_string())
            }
            When::Floating(wall) => self.out.raw(name, &basic_format(*wall)),
            When::Zoned(wall, zone) if *zone == TimeZone::UTC => {
                self.out.raw(name, &(basic_format(*wall) + "Z"))
            }
            When::Zoned(wall, zone) => {
                let name = format!("{name};TZID={}", self.zone_name(zone, wall.year()));
                self.out.raw(&name, &basic_format(*wall));
            }
        }
    }

    fn zone_name(&mut self, zone: &TimeZone, year: i16) -> &str {
        let at = self.zones.iter().position(|(known, ..)| known == zone).unwrap_or_else(|| {
            let name = match (zone.iana_name(), zone.to_fixed_offset()) {
                (Some(name), _) => name.into(),
                (None, Ok(offset)) => format!("UTC{}", write_zone::digits(offset)),
                _ => format!("Zone {}", self.zones.len() + 1),
            };
            self.zones.push((zone.clone(), name, year));
            self.zones.len() - 1
        });
        let (_, name, first_year) = &mut self.zones[at];
        *first_year = year.min(*first_year);
        name
    }
}
