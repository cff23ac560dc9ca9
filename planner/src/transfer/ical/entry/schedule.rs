//! Parses an entry's start, end and repeat.

use jiff::{civil::Time, tz::TimeZone};

use super::EntryReader;
use crate::{
    repeat::{Repeat, Rule, Until},
    transfer::{
        ReadError, WarningKind,
        ical::{times::TimeParameters, values},
        warning::excerpt,
    },
    when::{When, add_days},
};

/// Rules past the first that are followed.
const MAX_MORE_RULES: usize = 10;

impl EntryReader<'_, '_, '_> {
    /// Returns the end or the due time as written, which an alarm may count from.
    pub(super) fn schedule(&mut self) -> Option<Option<When>> {
        let is_event = self.item().event;
        let start = if is_event { self.required_time("DTSTART")? } else { self.time("DTSTART") };
        let start = start.or_else(|| Some(self.entry.replaces.clone().filter(|_| is_event)?.0));
        let mut end = self.time(if is_event { "DTEND" } else { "DUE" });
        if let (None, Some(start), Some(length)) = (&end, &start, self.source.get("DURATION")) {
            end = values::after(start, length.value);
            if end.is_none() {
                self.keep_unread(length, length.value, |value| WarningKind::InvalidDuration {
                    value,
                });
            }
        }
        self.item().deadline =
            self.hushday_property("X-HUSHDAY-DEADLINE").and_then(|day| day.parse().ok());
        match (start, &end) {
            (None, _) if is_event => {
                let title = excerpt(&self.item().title);
                self.context.warn(self.source.line, WarningKind::EventWithoutStart { title });
                return None;
            }
            (start, _) if !is_event && self.calendar.is_ours => {
                self.item().start = start;
                self.item().end =
                    self.hushday_property("X-HUSHDAY-END").and_then(|end| end.parse().ok());
            }
            (Some(start), Some(due)) if !is_event && !is_same_day(&start, due) => {
                self.item().deadline =
                    Some(start.zone().map_or(due.wall(), |zone| due.seen_from(zone)).date());
                if due.time().is_some_and(|time| time != Time::midnight()) {
                    self.details.add("Due", &due.to_string().replacen('T', " ", 1));
                }
                self.item().start = Some(start);
            }
            (Some(start), Some(end)) => {
                self.item().end = values::stored_end(&start, end).unwrap_or_else(|()| {
                    if is_event {
                        let title = excerpt(&self.entry.draft.item.title);
                        self.context.warn(self.source.line, WarningKind::EndsBeforeStart { title });
                    }
                    None
                });
                self.item().start = Some(start);
            }
            (start, due) => self.item().start = start.or(due.clone()),
        }
        Some(end)
    }

    pub(super) fn repeats(&mut self) -> Result<(), ReadError> {
        let source = self.source;
        let rules = source.all("RRULE").map(|rule| (rule, true));
        for (property, adds) in rules.chain(source.all("EXRULE").map(|rule| (rule, false))) {
            match (property.value.parse::<Rule>(), self.item().start.clone()) {
                (Ok(rule), Some(start)) => self.add_rule(rule, &start, adds),
                (Ok(_), None) => self.keep_unread(property, property.value, |value| {
                    WarningKind::RepeatWithoutDate { value }
                }),
                (Err(_), _) => self.keep_unread(property, property.value, |value| {
                    WarningKind::InvalidRepeat { value }
                }),
            }
        }
        if let Some(repeat) =
            self.hushday_property("X-HUSHDAY-REPEAT").and_then(|text| text.parse().ok())
        {
            self.item().repeat = Some(repeat);
        }
        for property in source.all("RDATE").chain(source.all("EXDATE")) {
            let mut parameters = TimeParameters::of(property);
            for value in property.value.split(',').map(str::trim).filter(|value| !value.is_empty())
            {
                self.context.budget.slots(1)?;
                let (start, end) = value.split_once('/').unwrap_or((value, ""));
                let Some(start) = self.calendar.times.read(&mut parameters, start, self.context)
                else {
                    self.keep_unread(property, start, |value| WarningKind::InvalidDate { value });
                    continue;
                };
                if property.is("EXDATE") {
                    self.entry.removed.push(start);
                    continue;
                }
                let end = values::after(&start, end)
                    .or_else(|| self.calendar.times.read(&mut parameters, end, self.context));
                self.entry.added.push((start, end));
            }
        }
        Ok(())
    }

    fn add_rule(&mut self, mut rule: Rule, start: &When, adds: bool) {
        // Exchange ends a series of whole days at the last one's local midnight, written in UTC.
        if let (Some(Until::Instant(last)), true) =
            (rule.until, start.is_day() && self.calendar.is_from_microsoft)
        {
            let last = TimeZone::UTC.to_datetime(last);
            let means_next_day = last.hour() >= 11 && last.second() == 0 && last.minute() % 15 == 0;
            rule.until = Some(Until::Day(add_days(last.date(), means_next_day.into())));
        }
        match &self.entry.draft.item.repeat {
            None if adds => self.item().repeat = Some(Repeat::Rule(rule)),
            Some(Repeat::Rule(first)) if adds && *first == rule => {}
            _ if self.entry.more_rules.len() == MAX_MORE_RULES => {}
            _ => self.entry.more_rules.push((rule, adds)),
        }
    }
}

fn is_same_day(start: &When, due: &When) -> bool {
    start.day() == start.zone().map_or(due.wall(), |zone| due.seen_from(zone)).date()
}
