//! CSV files: finds the separator and the header, and tells the programs apart by their columns.

mod cells;
mod columns;
mod mapped;
mod rows;
mod ticktick;
mod todoist;
mod write;

pub use self::columns::Column;
use self::rows::{Row, Rows};
pub(super) use self::write::{is_own, write};
use super::{Refusal, dates, draft::Details, intake::Intake, report::quoted};
use crate::settings::DateOrder;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// The header is among this many rows.
const SEARCHED_ROWS: usize = 30;
const SEARCHED_BYTES: usize = 1 << 20;

struct Sheet<'a> {
    names: Vec<String>,
    /// The names as [`columns::key`] gives them.
    keys: Vec<String>,
    has_header: bool,
    /// Those after the header.
    rows: Rows<'a>,
}

pub(super) fn read(text: &str, intake: &mut Intake) -> Result<(), Refusal> {
    let sheet = Sheet::find(text, intake);
    // A comma is enough to make a column, which then has a name and an example in the preview.
    intake.budget.bytes(sheet.names.len() * 3 * size_of::<String>())?;
    let has = |keys: &[&str]| keys.iter().all(|key| sheet.column(key).is_some());
    let is_todoist = has(&["type", "content"]) && (has(&["indent"]) || has(&["datelang"]));
    let is_ticktick =
        has(&["listname", "title"]) && (has(&["ischecklist"]) || has(&["foldername"]));
    let kind = sheet.column("type").filter(|_| is_todoist);
    let is_item = |row: &Row| kind.is_none() || row.cell(kind).eq_ignore_ascii_case("task");
    // This pass keeps nothing, so a table that is too large is refused with little memory.
    let (tags, steps) = (sheet.column("tags"), sheet.column("checklist"));
    let (mut items, mut entries) = (0, 0);
    for row in sheet.rows.clone() {
        items += usize::from(!sheet.is_header(&row) && is_item(&row));
        intake.expect(items)?;
        let filled = row.cells.iter().filter(|cell| !cell.is_empty()).count();
        intake.budget.values(filled + row.cells.len() / 8)?;
        row.cells.iter().try_for_each(|cell| intake.budget.long_text(cell))?;
        entries += row.cell(tags).matches([',', ';', '|', '\n']).count();
        entries += row.cell(steps).lines().filter(|line| !line.is_empty()).count();
        intake.budget.expect_values(entries)?;
    }
    if is_todoist {
        todoist::read(&sheet, intake)
    } else if is_ticktick {
        ticktick::read(&sheet, intake)
    } else {
        mapped::read(&sheet, intake)
    }
}

impl<'a> Sheet<'a> {
    fn find(text: &'a str, intake: &Intake) -> Self {
        let start = text.trim_start_matches('\n');
        let start = &start[..start.floor_char_boundary(SEARCHED_BYTES)];
        let layouts = SEPARATORS.map(|separator| Layout::of(start, separator));
        let best = layouts.into_iter().rev().max_by_key(|layout| (layout.names, layout.fit));
        let Layout { separator, first, names, width, .. } = best.unwrap_or_default();
        let mut rows = Rows::new(text, separator);
        rows.by_ref().take(first).for_each(drop);
        let header = rows.clone().next().unwrap_or_default();
        let is_date = |cell: &_| {
            [DateOrder::Dmy, DateOrder::Mdy]
                .iter()
                .any(|order| dates::parse(cell, *order, intake.now.date()).is_some())
        };
        let seems_header =
            names > 0 || (width > 1 && !header.cells.iter().any(|cell| is_date(cell)));
        let has_header =
            intake.answers.has_header.get(&intake.file).copied().unwrap_or(seems_header);
        let written = if has_header { rows.next().unwrap_or_default().cells } else { Vec::new() };
        let names: Vec<String> = (0..width.max(written.len()))
            .map(|at| match written.get(at).filter(|name| !name.is_empty()) {
                Some(name) => name[..name.floor_char_boundary(100)].into(),
                None => format!("Column {}", at + 1),
            })
            .collect();
        Self {
            keys: names.iter().map(|name| columns::key(name)).collect(),
            names,
            has_header,
            rows,
        }
    }

    fn column(&self, key: &str) -> Option<usize> {
        self.keys.iter().position(|found| found == key)
    }

    /// Joined files repeat their header.
    fn is_header(&self, row: &Row) -> bool {
        let same = |(cell, name): (&_, &String)| name.eq_ignore_ascii_case(cell);
        row.cells.len() > 1 && row.cells.iter().map(|cell| &**cell).zip(&self.names).all(same)
    }

    /// The rows that hold entries.
    fn entries(&self) -> impl Iterator<Item = Row<'a>> {
        self.rows.clone().filter(|row| !self.is_header(row))
    }

    /// Hands each entry that can be split into cells to `read`.
    fn each(
        &self,
        intake: &mut Intake,
        mut read: impl FnMut(&Row, &mut Intake) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        for row in self.entries() {
            // Any cell may go into the notes under its column's name, and each name is searched.
            let named = self.names.iter().zip(&row.cells).filter(|(_, cell)| !cell.is_empty());
            intake.budget.bytes(named.map(|(name, _)| name.len()).sum())?;
            intake.budget.steps(self.names.len() as u64)?;
            if row.is_broken {
                let cell = quoted(row.cells.last().map_or("", |cell| cell));
                intake.warn(
                    row.line,
                    format!("A quotation mark in {cell} is not closed, so the row was left out."),
                );
                continue;
            }
            if row.cells.len() > self.names.len() {
                intake.warn(
                    row.line,
                    "This row has more cells than there are columns. The rest are in its notes.",
                );
            }
            read(&row, intake)?;
        }
        Ok(())
    }

    /// The cells of the columns that `is_read` does not claim, for the notes.
    fn leftovers(&self, row: &Row, is_read: impl Fn(usize) -> bool) -> Details {
        let mut details = Details::default();
        for (at, cell) in row.cells.iter().enumerate() {
            match self.names.get(at) {
                Some(_) if is_read(at) => {}
                name => details.add(name.map_or("More", |name| name), cell),
            }
        }
        details
    }
}

/// How the start of a file looks when it is split by one separator.
#[derive(Default)]
struct Layout {
    separator: char,
    /// Which row the table begins with.
    first: usize,
    /// How many names of columns that row has.
    names: usize,
    width: usize,
    /// How many rows have several cells.
    fit: usize,
}

impl Layout {
    fn of(text: &str, separator: char) -> Self {
        let rows: Vec<_> = Rows::new(text, separator).take(SEARCHED_ROWS).collect();
        let names = |row: &Row| {
            row.cells.iter().filter(|cell| columns::is_known(&columns::key(cell))).count()
        };
        let is_wide = |row: &Row| row.cells.len() > 1 && !row.is_broken;
        let fit = rows.iter().filter(|row| is_wide(row)).count();
        let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(1);
        // A title above the table is narrower than the table.
        let table =
            rows.iter().position(|row| row.cells.len() * 2 > widest && fit * 2 >= rows.len());
        let table = table.unwrap_or(0);
        // Further down, one word such as "done" is more likely a value than a name.
        let named = rows
            .iter()
            .map(names)
            .enumerate()
            .filter(|&(at, names)| names > 1 || (at == table && names > 0));
        match named.rev().max_by_key(|&(_, names)| names) {
            Some((first, names)) => {
                Self { separator, first, names, width: rows[first].cells.len(), fit }
            }
            None => Self { separator, first: table, names: 0, width: widest, fit },
        }
    }
}
