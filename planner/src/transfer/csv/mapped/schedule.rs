//! Parses a row's start, end, repeat and reminder.

use jiff::civil::Time;

use super::RowReader;
use crate::{
    item::Reminder,
    repeat::Repeat,
    transfer::{
        Column, WarningKind,
        csv::cells::{flag, is_one_of},
        dates,
        warning::excerpt,
        zones,
    },
    when::{When, add_days},
};

impl RowReader<'_, '_> {
    /// The day in one column at the time in another, or on `fallback` if only a time is given.
    fn when(&mut self, day: Column, time: Option<Column>, fallback: Option<&When>) -> Option<When> {
        let written = self.cell(day);
        let read = self.mapping.dates.read(written).or_else(|| {
            let is_time = written.contains(':') || written.ends_with(['m', 'M']);
            dates::on(fallback.filter(|_| is_time)?.day(), written)
        });
        let read = read.or_else(|| {
            let in_words = self.mapping.dates.in_words(written, "en", self.context);
            in_words
                .filter(|read| read.repeat.is_none() && written.contains(char::is_alphabetic))?
                .start
        });
        if read.is_none() && !written.is_empty() {
            // An event without a start is left out, with a warning of its own.
            if day != Column::Start || !self.item.event {
                self.keep_unread(day);
            }
            return None;
        }
        let Some(time) = time.filter(|time| !self.cell(*time).is_empty()) else { return read };
        let clock = self.cell(time);
        let timed = read.as_ref().or(fallback).and_then(|day| dates::on(day.day(), clock));
        let timed = timed.or_else(|| self.mapping.dates.read(clock).filter(|when| !when.is_day()));
        if timed.is_none() {
            self.keep_unread(time);
        }
        timed.or(read)
    }

    pub(super) fn schedule(&mut self) -> Option<()> {
        let has_start = !self.cell(Column::Start).is_empty();
        let first = if has_start { Column::Start } else { Column::Due };
        let start = self.when(first, Some(Column::StartTime), None);
        let due = has_start.then(|| self.when(Column::Due, None, None)).flatten();
        let due = due.filter(|due| start.as_ref().is_none_or(|start| start.day() != due.day()));
        self.item.deadline = self.when(Column::Deadline, None, None).or(due).map(|due| due.day());
        let Some(mut start) = start else {
            if self.item.event && has_start {
                let (value, title) = (excerpt(self.cell(Column::Start)), excerpt(&self.item.title));
                self.context
                    .warn(self.row.line, WarningKind::SkippedForInvalidDate { value, title });
                return None;
            }
            if std::mem::take(&mut self.item.event) {
                let title = excerpt(&self.item.title);
                self.context.warn(self.row.line, WarningKind::EventBecomesTask { title });
            }
            self.keep(Column::End);
            return Some(());
        };
        let mut end = self.when(Column::End, Some(Column::EndTime), Some(&start));
        let is_midnight =
            |when: &When| matches!(when, When::Floating(wall) if wall.time() == Time::midnight());
        let fills_days = is_midnight(&start)
            && end.as_ref().is_none_or(is_midnight)
            && self.cell(Column::Id).is_empty();
        if flag(self.cell(Column::AllDay)).unwrap_or(fills_days) || start.is_day() {
            // Outlook ends a whole day at the next one's midnight. A bare date is the last day.
            let is_from_outlook = self.mapping.columns.contains(&Column::ReminderOn);
            let ends_before =
                |end: &When| end.day() >= start.day() && (is_from_outlook || !end.is_day());
            end = end.map(|end| {
                if ends_before(&end) { dates::last_day(start.day(), end.wall()) } else { end }
            });
            start = When::Day(start.day());
        } else if let Some(end) = &mut end {
            if end.is_day() {
                *end = start.with_day(end.day());
            } else if end.wall() < start.wall() && self.cell(Column::End).is_empty() {
                // An earlier end time with no end date runs past midnight.
                *end = end.with_day(add_days(end.day(), 1));
            }
        }
        let start = self.in_zone(start);
        if let Some(end) = end {
            let end = if end.zone().is_some() { self.in_zone(end) } else { end };
            self.item.end = dates::fitted_end(&start, &end).unwrap_or_else(|()| {
                let title = excerpt(&self.item.title);
                self.context.warn(self.row.line, WarningKind::EndsBeforeStart { title });
                None
            });
        }
        self.item.start = Some(start);
        Some(())
    }

    fn in_zone(&mut self, when: When) -> When {
        let named = zones::named(self.cell(Column::Zone));
        if named.is_none() && !when.is_day() {
            self.keep_unread(Column::Zone);
        }
        let is_ours = !self.cell(Column::Id).is_empty();
        let is_offset = when.zone().is_some_and(|zone| zone.to_fixed_offset().is_ok());
        let takes_user_zone = !is_ours && (is_offset || (self.item.event && when.zone().is_none()));
        match named.as_ref().or(takes_user_zone.then_some(self.context.zone())) {
            Some(zone) => dates::convert_to_zone(&when, zone),
            None => when,
        }
    }

    pub(super) fn repeat(&mut self) {
        let text = self.cell(Column::Repeat);
        if text.is_empty() || flag(text) == Some(false) || is_one_of(text, "never once") {
            return;
        }
        let in_words = self.mapping.dates.in_words(text, "en", self.context).unwrap_or_default();
        self.item.repeat = text.parse::<Repeat>().ok().or(in_words.repeat);
        self.item.start =
            self.item.start.take().or(in_words.start.filter(|_| self.item.repeat.is_some()));
        if !self.item.is_series() {
            self.item.repeat = None;
            self.keep_unread(Column::Repeat);
        }
    }

    pub(super) fn reminder(&mut self) {
        if flag(self.cell(Column::ReminderOn)) == Some(false)
            || flag(self.cell(Column::ReminderDate)).is_some()
        {
            return;
        }
        let start = self.item.start.clone();
        let Some(at) = self.when(Column::ReminderDate, Some(Column::ReminderTime), start.as_ref())
        else {
            return;
        };
        let ahead = start
            .and_then(|start| start.wall().duration_since(at.wall()).as_mins().try_into().ok());
        self.item
            .reminders
            .insert(ahead.map_or(Reminder::At(at.instant(self.context.zone())), Reminder::Before));
    }
}
