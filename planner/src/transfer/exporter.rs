//! Writes an account as files that are each small enough to import.

use jiff::ZonedDateTime;

use super::{Account, Export, backup, csv, ical};

/// A file is ended after the item that takes it past this. It is well under the import's limit,
/// since a browser holds it several times over while it is sealed and saved.
const FILE_BYTES: usize = 256 << 20;
const FILE_ITEMS: usize = 500_000;

/// How much a writer may put into one file.
#[derive(Debug, Clone, Copy)]
pub(super) struct FileLimit {
    bytes: usize,
    items: usize,
}

impl FileLimit {
    pub const NONE: Self = Self { bytes: usize::MAX, items: usize::MAX };

    /// Whether a file that holds so much takes one more item. It always takes the first.
    pub fn has_room(self, bytes: usize, items: usize) -> bool {
        items == 0 || (bytes < self.bytes && items < self.items)
    }
}

/// The app's export: one file, or several for a very large account. Each imports by itself.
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
    /// An export of which no file is written yet.
    pub fn new(kind: Export) -> Self {
        let limit = FileLimit { bytes: FILE_BYTES, items: FILE_ITEMS };
        Self { kind, limit, written: 0, is_finished: false }
    }

    /// Ends each file once it has `bytes`, if that is less than the usual 256 MiB.
    #[must_use]
    pub fn with_file_bytes(mut self, bytes: usize) -> Self {
        self.limit.bytes = bytes.min(FILE_BYTES);
        self
    }

    /// The next file, or `None` after the last. `account` must not change between the calls.
    pub fn next_file(&mut self, account: &Account, now: &ZonedDateTime) -> Option<String> {
        if self.is_finished {
            return None;
        }
        let (file, written, left) = if self.kind == Export::Json {
            let rows = backup::Outline::of(account);
            let (file, written) = rows.write(self.written, self.limit, true, now);
            (file, written, rows.entries().saturating_sub(self.written))
        } else {
            let items = account.outgoing();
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
