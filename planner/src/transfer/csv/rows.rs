//! Splits text into rows and cells.
//!
//! The `csv` crate reads on to the next quotation mark wherever it is, so one that is never closed
//! would swallow the rows after it without a word. Here it costs its own row.

use std::borrow::Cow;

/// Cells past this are not split off. A spreadsheet may pad each row with thousands of empty ones.
const MAX_CELLS: usize = 500;

#[derive(Debug, Default)]
pub(super) struct Row<'a> {
    pub line: usize,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// Its last cell opens a quotation that does not close.
    pub is_broken: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: Option<usize>) -> &str {
        column.and_then(|column| self.cells.get(column)).map_or("", |cell| cell)
    }
}

/// An iterator over the rows that are not empty.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    separator: char,
    line: usize,
    /// How much text was left where a search for a closing mark last gave up.
    unsearched: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: char) -> Self {
        Self { rest: text, separator, line: 1, unsearched: usize::MAX }
    }

    /// A cell in quotation marks, and the text after it. Other marks than doubled ones are taken as
    /// text only if the cell stays on one line.
    fn quoted(&mut self, inside: &'a str) -> Option<(&'a str, &'a str)> {
        let (mut from, mut has_strays, mut has_lines) = (0, false, false);
        self.unsearched = loop {
            let Some(at) = inside[from..].find(['"', '\n']).map(|at| from + at) else { break 0 };
            let after = &inside[at + 1..];
            let next = after.trim_start_matches(' ');
            from = at + 1;
            if inside[at..].starts_with('\n') {
                has_lines = true;
            } else if after.starts_with('"') {
                from += 1;
            } else if next.is_empty() || next.starts_with([self.separator, '\n']) {
                return Some((&inside[..at], next));
            } else if inside[..at].ends_with(self.separator) {
                break after.len();
            } else if after.len() > self.unsearched {
                // An earlier cell searched on from here in vain. Each would read the line again.
                return None;
            } else {
                has_strays = true;
            }
            if has_strays && has_lines {
                break after.len();
            }
        };
        None
    }

    /// Passes lines of separators, spaces and `""` alone, far quicker than splitting them would.
    fn skip_blank_lines(&mut self) {
        let (bytes, separator) = (self.rest.as_bytes(), self.separator as u8);
        let (mut at, mut skipped) = (0, 0);
        loop {
            at += match bytes[at..] {
                [b'\n', ..] => {
                    (self.line, skipped) = (self.line + 1, at + 1);
                    1
                }
                [byte, ..] if byte == separator || byte == b' ' => 1,
                [b'"', b'"', next, ..] if next == separator || next == b'\n' => 2,
                _ => break,
            };
        }
        self.rest = &self.rest[skipped..];
    }

    fn cell(&mut self, row: &mut Row<'a>) -> Cow<'a, str> {
        let start = self.rest.trim_start_matches(' ');
        let mut stop = if row.cells.len() < MAX_CELLS { self.separator } else { '\n' };
        if let Some(inside) = start.strip_prefix('"').filter(|_| stop != '\n') {
            if let Some((cell, rest)) = self.quoted(inside) {
                self.line += cell.matches('\n').count();
                self.rest = rest;
                let cell = cell.trim();
                return if cell.contains('"') {
                    cell.replace("\"\"", "\"").into()
                } else {
                    cell.into()
                };
            }
            // `"Dune" at the cinema` is a title, written by a program that never quotes.
            let cell = &inside[..inside.find([stop, '\n']).unwrap_or(inside.len())];
            if cell.matches('"').count() % 2 == 0 {
                (stop, row.is_broken) = ('\n', true);
            }
        }
        let (cell, rest) = start.split_at(start.find([stop, '\n']).unwrap_or(start.len()));
        self.rest = rest;
        cell.trim_end_matches(self.separator).trim().into()
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        self.skip_blank_lines();
        let mut row = Row { line: self.line, ..Row::default() };
        while !self.rest.is_empty() || !row.cells.is_empty() {
            let cell = self.cell(&mut row);
            row.cells.push(cell);
            let mut rest = self.rest.chars();
            let is_last = rest.next() != Some(self.separator);
            self.rest = rest.as_str();
            if is_last {
                self.line += 1;
                while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
                if !row.cells.is_empty() {
                    return Some(row);
                }
                row.line = self.line;
            }
        }
        None
    }
}
