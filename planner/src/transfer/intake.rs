//! Collects what the readers find.

use std::collections::BTreeMap;

use jiff::{ZonedDateTime, tz::TimeZone};

use super::{
    Answers, Export, File, MAX_EXPORT_ITEMS, MAX_ITEMS, Preview, Refusal, Warning, backup::Stored,
    budget::Budget, draft::Draft, own, report::quoted,
};
use crate::{item::Item, limits};

/// No entry of an export is shorter.
const MIN_ENTRY_BYTES: u64 = 40;
/// What a warning costs in the budget, so that a file cannot be one fault after another.
const VALUES_PER_WARNING: usize = 5;
/// As many characters as a file system allows. A path in a ZIP file can have 65,535.
const MAX_FILE_NAME: usize = 255;

/// All that was read from some files. See [`Import::plan`].
#[derive(Debug, Default)]
pub struct Import {
    #[expect(clippy::vec_box, reason = "a plan takes over their memory one by one")]
    pub(super) drafts: Vec<Box<Draft>>,
    pub(super) stored: Stored,
    /// All but the counts and samples, which depend on the account.
    pub(super) preview: Preview,
}

impl Import {
    /// The items as they were read, without their lists.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        let stored = self.stored.typed_items().iter();
        stored.chain(self.drafts.iter().map(|draft| &draft.item))
    }
}

pub(super) struct Intake<'a> {
    pub now: &'a ZonedDateTime,
    pub answers: &'a Answers,
    pub import: Import,
    pub budget: Budget,
    /// The file that is being read.
    pub file: String,
    /// Which of Hushday's own exports that file is, if any.
    pub own: Option<Export>,
    /// How often each name was used in that file.
    uids: BTreeMap<String, usize>,
    /// Where that file's warnings begin.
    first_warning: usize,
}

impl<'a> Intake<'a> {
    pub fn new(now: &'a ZonedDateTime, answers: &'a Answers) -> Self {
        let (import, budget, file, uids) = Default::default();
        Self { now, answers, import, budget, file, own: None, uids, first_warning: 0 }
    }

    pub fn zone(&self) -> &'a TimeZone {
        self.now.time_zone()
    }

    pub fn begin(&mut self, file: &File) {
        self.end_file();
        self.own = own::kind(&file.bytes);
        self.budget.exported += self.own.map_or(0, |_| file.bytes.len() as u64);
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
        let warnings = &mut self.import.preview.warnings;
        warnings[self.first_warning..].sort_by_key(|warning| warning.line);
        self.first_warning = warnings.len();
        self.uids.clear();
    }

    pub fn recognize(&mut self, format: &str) {
        let formats = &mut self.import.preview.formats;
        if !formats.iter().any(|known| known == format) {
            formats.push(format.into());
        }
    }

    pub fn warn(&mut self, line: impl Into<Option<usize>>, message: impl Into<String>) {
        if self.budget.values(VALUES_PER_WARNING).is_ok() {
            let (file, line) = (&self.file, line.into());
            (self.import.preview).add_warning(|| Warning {
                file: file.clone(),
                line,
                message: message.into(),
            });
        }
    }

    /// Shortens a list's name before it is copied to each of its entries.
    pub fn list_name(&mut self, name: &str) -> String {
        let Some((end, _)) = name.char_indices().nth(limits::NAME) else { return name.into() };
        let (list, limit) = (quoted(name), limits::NAME);
        self.warn(None, format!("The name of the list {list} was cut at {limit} characters."));
        name[..end].into()
    }

    /// Refuses unless there is room for `count` more items.
    pub fn expect(&self, count: usize) -> Result<(), Refusal> {
        let Import { drafts, stored, .. } = &self.import;
        let taken = drafts.len() + stored.items.len() + stored.others.len();
        self.check_entries(taken + count)
    }

    /// How many entries the import may have by the end of this file.
    pub fn most_entries(&self) -> usize {
        let exported = self.own.map_or(0, |_| self.budget.exported / MIN_ENTRY_BYTES);
        (MAX_ITEMS as u64 + exported).min(MAX_EXPORT_ITEMS as u64) as usize
    }

    pub fn check_entries(&self, count: usize) -> Result<(), Refusal> {
        match self.most_entries() {
            most if count <= most => Ok(()),
            MAX_EXPORT_ITEMS => Err(Refusal::ExportsTooLarge),
            MAX_ITEMS => Err(Refusal::TooMany),
            _ => Err(Refusal::TooManyValues),
        }
    }

    pub fn add(&mut self, mut draft: Draft) -> Result<(), Refusal> {
        self.expect(1)?;
        // Two equal rows in one file are two items, in this import and in the next.
        let uid = draft.item.uid.get_or_insert_default();
        let uses = self.uids.entry(uid.clone()).or_default();
        *uses += 1;
        if *uses > 1 {
            *uid = format!("{uid}#{uses}");
        }
        // A merge can take an item past the limits on editing, and it comes back as it was.
        let is_kept_whole = self.own.is_some() && draft.is_storable();
        if !is_kept_whole && let Some(loss) = draft.fit(&mut self.budget)? {
            self.warn(draft.line, loss);
        }
        self.import.drafts.push(Box::new(draft));
        Ok(())
    }
}
