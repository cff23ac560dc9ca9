//! Writes an account as files that are each small enough to import.

use jiff::ZonedDateTime;

use super::{Account, Export, backup, csv, file_limit::FileLimit, ical};

impl Account {
    /// The export as one file, however large, and without clocks. The app uses [`super::Exporter`].
    pub fn export(&self, kind: Export, now: &ZonedDateTime) -> String {
        match kind {
            Export::Json => backup::JsonWriter::new(self).write(0, FileLimit::NONE, false, now).0,
            Export::Ics => ical::write(&self.export_items(), FileLimit::NONE, now).0,
            Export::Csv => csv::write(&self.export_items(), FileLimit::NONE).0,
        }
    }
}

/// Writes an export as one file, or as several for a very large account. Each imports by itself.
///
/// Unlike that of [`Account::export`], its JSON has each row's clocks, so an import can tell which
/// edits are newer than the account's.
#[derive(Debug)]
pub struct Exporter {
    kind: Export,
    limit: FileLimit,
    /// How many items the files so far hold.
    written: usize,
    is_finished: bool,
}

impl Exporter {
    /// Starts an export in the format `kind`.
    pub fn new(kind: Export) -> Self {
        Self { kind, limit: FileLimit::DEFAULT, written: 0, is_finished: false }
    }

    /// Ends each file once it has `bytes`, if that is less than the usual 256 MiB.
    #[must_use]
    pub fn with_file_bytes(mut self, bytes: usize) -> Self {
        self.limit = FileLimit::of_bytes(bytes);
        self
    }

    /// The next file, or `None` after the last. `account` must not change between the calls.
    pub fn next_file(&mut self, account: &Account, now: &ZonedDateTime) -> Option<String> {
        if self.is_finished {
            return None;
        }
        let (file, written, left) = if self.kind == Export::Json {
            let rows = backup::JsonWriter::new(account);
            let (file, written) = rows.write(self.written, self.limit, true, now);
            (file, written, rows.entries().saturating_sub(self.written))
        } else {
            let items = account.export_items();
            let rest = items.get(self.written..).unwrap_or_default();
            let (file, written) = match self.kind {
                Export::Ics => ical::write(rest, self.limit, now),
                _ => csv::write(rest, self.limit),
            };
            (file, written, rest.len())
        };
        self.written += written;
        self.is_finished = written == left;
        Some(file)
    }

    /// Whether the last file has been given.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }
}
