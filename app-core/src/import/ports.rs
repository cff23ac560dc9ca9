//! What an import needs from its front end.

use std::rc::Rc;

use async_trait::async_trait;
use planner::{
    change::Change,
    id::Id,
    transfer::{Answers, Report},
};
use vault::ports::{Platform, Stretcher};

use super::error::{ImportError, ReaderError};

/// The surroundings of an [`Importer`](super::Importer).
pub struct Ports<R> {
    /// Starts a reader. Each choice of files gets a new one.
    pub start_reader: Box<dyn Fn() -> R>,
    /// Stretches the passphrase of an encrypted export.
    pub stretcher: Rc<dyn Stretcher>,
    /// Runs the importer's tasks.
    pub platform: Rc<dyn Platform>,
}

/// A file that the user chose, which is not yet loaded.
#[async_trait(?Send)]
pub trait InputFile: 'static {
    /// The [`Reader::Content`] that it loads as.
    type Content;

    /// The file's name.
    fn name(&self) -> String;

    /// Its length in bytes.
    fn size(&self) -> u64;

    /// Up to `length` bytes from its start, or `None` if it cannot be opened.
    async fn start(&self, length: usize) -> Option<Vec<u8>>;

    /// All of it, or `None` if it cannot be opened.
    async fn load(&self) -> Option<Self::Content>;
}

/// Runs `planner::transfer` on the files of one import, in a worker or in place.
///
/// It is dropped as soon as the import no longer needs it, and should then free its memory.
#[async_trait(?Send)]
pub trait Reader: 'static {
    /// A file's bytes. `Vec<u8>` will do, but a browser keeps them outside the page's WebAssembly
    /// memory, which never shrinks. Only an encrypted export is cloned and converted.
    type Content: Clone + From<Vec<u8>> + Into<Vec<u8>>;

    /// Takes the account's rows, which the files are compared with.
    async fn add_rows(&self, rows: Vec<(Id, Rc<[u8]>)>) -> Result<(), ReaderError>;

    /// Takes a file to import.
    async fn add_file(&self, name: &str, content: Self::Content) -> Result<(), ReaderError>;

    /// Calls `Import::read` and `Import::plan`, and keeps the plan in place of any earlier one.
    async fn plan(&self, answers: &Answers, secret: Id) -> Result<Report, ImportError>;

    /// The next few edits of the last plan. Empty at the end.
    async fn next_edits(&self) -> Result<Change, ReaderError>;
}
