//! The context that each parser works in: it collects items and warnings, and enforces the limits.

use std::collections::BTreeMap;

use jiff::{ZonedDateTime, tz::TimeZone};

use super::{
    Answers, Export, File, Format, Import, ImportWarning, MAX_EXPORT_ITEMS, MAX_ITEMS, ReadError,
    WarningKind, budget::Budget, draft::Draft, own_export, warning::excerpt,
};
use crate::limits;

/// No entry of an export is shorter.
const MIN_ENTRY_BYTES: u64 = 40;
/// What a warning costs in the budget, so that a file cannot be one fault after another.
const VALUES_PER_WARNING: usize = 5;
/// As many characters as a file system allows. A path in a ZIP file can have 65,535.
const MAX_FILE_NAME: usize = 255;

/// The state that all parsers of one import share.
pub(super) struct ReadContext<'a> {
    pub now: &'a ZonedDateTime,
    pub answers: &'a Answers,
    pub import: Import,
    pub budget: Budget,
    /// The file that is being read.
    pub file: String,
    /// The format of that file, if it is one of Hushday's own exports.
    pub own_export: Option<Export>,
    /// How often each UID was used in that file.
    uids: BTreeMap<String, usize>,
    /// Where that file's warnings begin.
    first_warning: usize,
}

impl<'a> ReadContext<'a> {
    pub fn new(now: &'a ZonedDateTime, answers: &'a Answers) -> Self {
        let (import, budget, file, uids) = Default::default();
        Self { now, answers, import, budget, file, own_export: None, uids, first_warning: 0 }
    }

    pub fn zone(&self) -> &'a TimeZone {
        self.now.time_zone()
    }

    pub fn begin(&mut self, file: &File) {
        self.end_file();
        self.own_export = own_export::kind(&file.bytes);
        self.budget.exported += self.own_export.map_or(0, |_| file.bytes.len() as u64);
        let file = &file.name;
        // Each warning repeats it. The end of a path says the most.
        let start = file.char_indices().nth_back(MAX_FILE_NAME - 1).map_or(0, |(at, _)| at);
        file[start..].clone_into(&mut self.file);
    }

    pub fn finish(mut self) -> Import {
        self.end_file();
        self.import
    }

    fn end_file(&mut self) {
        // A parser may warn in several passes, and the user reads by line.
        let warnings = &mut self.import.report.warnings;
        warnings[self.first_warning..].sort_by_key(|warning| warning.line);
        self.first_warning = warnings.len();
        self.uids.clear();
    }

    pub fn add_format(&mut self, format: Format) {
        let formats = &mut self.import.report.formats;
        if !formats.contains(&format) {
            formats.push(format);
        }
    }

    /// Adds a warning about the current file. Past the budget it adds none.
    pub fn warn(&mut self, line: impl Into<Option<usize>>, kind: WarningKind) {
        if self.budget.values(VALUES_PER_WARNING).is_ok() {
            let (file, line) = (&self.file, line.into());
            self.import.report.add_warning(|| ImportWarning {
                file: Some(file.clone()),
                line,
                kind,
            });
        }
    }

    /// Shortens a list's name before it is copied to each of its entries.
    pub fn list_name(&mut self, name: &str) -> String {
        let Some((end, _)) = name.char_indices().nth(limits::NAME) else { return name.into() };
        self.warn(None, WarningKind::ListNameCut { name: excerpt(name), limit: limits::NAME });
        name[..end].into()
    }

    /// Fails unless there is room for `count` more items.
    pub fn check_room(&self, count: usize) -> Result<(), ReadError> {
        let Import { drafts, backup, .. } = &self.import;
        let taken = drafts.len() + backup.items.len() + backup.others.len();
        self.check_entries(taken + count)
    }

    /// How many entries the import may have by the end of this file.
    pub fn max_entries(&self) -> usize {
        let exported = self.own_export.map_or(0, |_| self.budget.exported / MIN_ENTRY_BYTES);
        (MAX_ITEMS as u64 + exported).min(MAX_EXPORT_ITEMS as u64) as usize
    }

    pub fn check_entries(&self, count: usize) -> Result<(), ReadError> {
        match self.max_entries() {
            limit if count <= limit => Ok(()),
            MAX_EXPORT_ITEMS => Err(ReadError::ExportsTooLarge),
            MAX_ITEMS => Err(ReadError::TooMany),
            _ => Err(ReadError::TooManyValues),
        }
    }

    /// Adds a parsed item, after fitting it to the limits on editing.
    pub fn add(&mut self, mut draft: Draft) -> Result<(), ReadError> {
        self.check_room(1)?;
        // Two equal rows in one file are two items, in this import and in the next.
        let uid = draft.item.uid.get_or_insert_default();
        let uses = self.uids.entry(uid.clone()).or_default();
        *uses += 1;
        if *uses > 1 {
            *uid = format!("{uid}#{uses}");
        }
        // A merge can take an item past the limits on editing, and it comes back as it was.
        let is_kept_whole = self.own_export.is_some() && draft.is_storable();
        if !is_kept_whole && let Some(loss) = draft.fit(&mut self.budget)? {
            self.warn(draft.line, loss);
        }
        self.import.drafts.push(Box::new(draft));
        Ok(())
    }
}
