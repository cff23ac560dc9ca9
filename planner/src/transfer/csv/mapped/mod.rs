//! Parses any other CSV file, such as Google's or Outlook's calendar, by a mapping of its columns.

mod schedule;

use std::borrow::Cow;

use super::{
    Column,
    cells::{DateReader, flag, is_one_of, keep_unread},
    columns,
    rows::Row,
    sheet::Sheet,
    write,
};
use crate::{
    item::{Item, Priority},
    transfer::{
        Format, ReadError, TableLayout, WarningKind,
        context::ReadContext,
        draft::{Draft, add_steps, add_tags, fingerprint},
        notes::{Details, append},
        warning::excerpt,
    },
};

const DONE: &str =
    "done completed complete finished closed resolved erledigt termine terminee completada ferdig";
const OPEN: &str = "open todo notstarted needsaction pending active incomplete offen nichtbegonnen";

struct Mapping<'a> {
    sheet: &'a Sheet<'a>,
    columns: Vec<Column>,
    dates: DateReader,
    /// Whether a row with a date is an event, unless it says otherwise.
    holds_events: bool,
}

pub(super) fn read(sheet: &Sheet, context: &mut ReadContext) -> Result<(), ReadError> {
    let chosen = context.answers.columns.get(&context.file).cloned();
    let mut columns = chosen.unwrap_or_else(|| columns::guess(&sheet.keys));
    columns.resize(sheet.names.len(), Column::Other);
    let first: Vec<_> = sheet.entries().take(50).collect();
    let example = |at| first.iter().map(|row| row.cell(Some(at))).find(|cell| !cell.is_empty());
    context.add_format(Format::Csv);
    context.import.report.tables.push(TableLayout {
        file: context.file.clone(),
        has_header: sheet.has_header,
        names: sheet.header.clone(),
        examples: (0..columns.len()).map(|at| excerpt(example(at).unwrap_or_default())).collect(),
        columns: columns.clone(),
    });
    if !columns.contains(&Column::Title) {
        context.warn(None, WarningKind::NoTitleColumn);
        return Ok(());
    }
    let has = |kinds: &[Column]| kinds.iter().any(|kind| columns.contains(kind));
    let dated: Vec<_> = (0..columns.len()).filter(|&at| columns[at].holds_dates()).collect();
    let is_calendar = has(&[Column::End, Column::EndTime, Column::AllDay])
        || sheet.keys.iter().any(|key| key == "subject" || key.starts_with("event"));
    // An event can have a status, but only a task is ticked off.
    let is_status = |at: usize| sheet.keys[at] == "status";
    let is_ticked =
        columns.iter().position(|kind| *kind == Column::Done).is_some_and(|at| !is_status(at));
    let holds_events = is_calendar && !has(&[Column::Due]) && !is_ticked;
    let mapping =
        Mapping { sheet, dates: DateReader::of(sheet, &dated, context), columns, holds_events };
    let is_ours = sheet.column("hushdayid").is_some();
    sheet.each(context, |row, context| {
        let cells = row.cells.iter().map(|cell| {
            if is_ours { write::remove_apostrophes(cell) } else { Cow::Borrowed(&**cell) }
        });
        let row = Row { line: row.line, cells: cells.collect(), is_broken: false };
        let is_read = |at: usize| mapping.columns[at] != Column::Other;
        let details = sheet.leftovers(&row, is_read);
        let reader =
            RowReader { mapping: &mapping, row: &row, item: Item::default(), details, context };
        reader.draft().map_or(Ok(()), |draft| context.add(draft))
    })
}

struct RowReader<'r, 'i> {
    mapping: &'r Mapping<'r>,
    row: &'r Row<'r>,
    item: Item,
    details: Details,
    context: &'r mut ReadContext<'i>,
}

impl<'r> RowReader<'r, '_> {
    /// The name and the value of each column of that kind that is not empty here.
    fn all(&self, kind: Column) -> impl Iterator<Item = (&'r str, &'r str)> + use<'r> {
        let columns =
            self.mapping.columns.iter().zip(&self.mapping.sheet.names).zip(&self.row.cells);
        let found = columns.filter(move |((found, _), cell)| **found == kind && !cell.is_empty());
        found.map(|((_, name), cell)| (&**name, &**cell))
    }

    fn cell(&self, kind: Column) -> &'r str {
        self.all(kind).next().map_or("", |(_, cell)| cell)
    }

    fn joined(&self, kind: Column, separator: &str) -> String {
        self.all(kind).map(|(_, cell)| cell).collect::<Vec<_>>().join(separator)
    }

    fn keep(&mut self, kind: Column) {
        self.all(kind).for_each(|(name, cell)| self.details.add(name, cell));
    }

    fn keep_unread(&mut self, kind: Column) {
        if let Some((name, cell)) = self.all(kind).next() {
            keep_unread(name, cell, self.row.line, &mut self.details, self.context);
        }
    }

    fn draft(mut self) -> Option<Draft> {
        self.content();
        if self.item.title.is_empty()
            && self.item.notes.is_empty()
            && self.cell(Column::Id).is_empty()
            && self.cell(Column::Start).is_empty()
        {
            self.context.warn(self.row.line, WarningKind::RowWithoutTitle);
            return None;
        }
        self.schedule()?;
        self.repeat();
        self.reminder();
        self.done();
        self.details.append_to(&mut self.item.notes);
        let (list, id) = (self.cell(Column::List), self.cell(Column::Id));
        // Not a date in words: "tomorrow" is another day at each import.
        let is_fixed = |kind| self.mapping.dates.read(self.cell(kind)).is_some();
        let start =
            self.item.start.as_ref().filter(|_| is_fixed(Column::Start) || is_fixed(Column::Due));
        let start = start.map(|start| start.wall().to_string()).unwrap_or_default();
        // A short id such as a row number may well name another item in another file.
        self.item.uid = Some(match id.len() {
            16..=300 => id.into(),
            _ => fingerprint(["csv", id, list, &self.item.title, &start]),
        });
        Some(Draft { line: self.row.line, item: self.item, list: list.into(), ..Draft::default() })
    }

    fn content(&mut self) {
        self.item.title = self.joined(Column::Title, " ");
        self.all(Column::Notes).for_each(|(_, text)| append(&mut self.item.notes, text));
        self.item.location.label = self.joined(Column::Place, ", ");
        let (tags, steps) = (self.joined(Column::Tags, ","), self.joined(Column::Checklist, "\n"));
        let tags = tags.split([',', ';', '|', '\n']).flat_map(|tag| tag.split(" #"));
        add_tags(&mut self.item, tags, &mut self.context.budget);
        add_steps(&mut self.item, &steps, &mut self.context.budget);
        let level = self.cell(Column::Priority).trim_end_matches(".0");
        let levels = [
            ("1 p1 high highest urgent hoch haute alta hoog hog hoy", Some(Priority::High)),
            ("2 p2 medium mittel moyenne media", Some(Priority::Medium)),
            ("3 p3 low lowest niedrig basse baja bassa baixa laag lag lav", Some(Priority::Low)),
            ("0 4 p4 none normal normale normaal", None),
        ];
        match levels.into_iter().find(|(words, _)| is_one_of(level, words)) {
            Some((_, priority)) => self.item.priority = priority,
            None => self.keep(Column::Priority),
        }
        let kind = self.cell(Column::Kind);
        let is_event = is_one_of(kind, "event appointment");
        self.item.event = is_event || (self.mapping.holds_events && !is_one_of(kind, "task todo"));
        if !is_event && !is_one_of(kind, "task todo") {
            self.keep(Column::Kind);
        }
    }

    fn done(&mut self) {
        let text = self.cell(Column::Done);
        let at = self.mapping.dates.read(text).map(|at| at.instant(self.context.zone()));
        let is_done = at.is_some() || flag(text) == Some(true) || is_one_of(text, DONE);
        if is_done && !self.item.event {
            self.item.done_at = Some(at.unwrap_or(self.context.now.timestamp()));
        } else if flag(text) != Some(false) && !is_one_of(text, OPEN) {
            self.keep(Column::Done);
        }
    }
}
