//! The errors that stop an import.

use serde::{Deserialize, Serialize};

/// The error of [`Import::read`](super::Import::read): why nothing can be imported.
///
/// Its `Display` is an English sentence. A front end with its own texts matches on the variants.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The files are over [`MAX_BYTES`](super::MAX_BYTES).
    #[error("An import can be up to 50 MB, also when unzipped. Export it in smaller parts.")]
    TooLarge,
    /// The files hold over [`MAX_ITEMS`](super::MAX_ITEMS).
    #[error("An import can hold up to 100,000 items. Export them in smaller parts.")]
    TooMany,
    /// The files are small enough, but would expand into far more than any real file does.
    #[error(
        "This import repeats too much text, or has too many or too intricate repeats. \
         Export it in smaller parts."
    )]
    TooComplex,
    /// The files are small enough, but hold far more values or faults than any real file does.
    #[error(
        "This import holds too many values, cells or lines. The file may be damaged. \
         Export it again, in smaller parts if it is large."
    )]
    TooManyValues,
    /// Hushday's own exports are over [`MAX_EXPORT_BYTES`](super::MAX_EXPORT_BYTES) or
    /// [`MAX_EXPORT_ITEMS`](super::MAX_EXPORT_ITEMS) together. A single export never is.
    #[error(
        "An import can take up to 1 GB and 2,000,000 items of Hushday's exports. \
         Import the files one at a time."
    )]
    ExportsTooLarge,
    /// The file is empty, damaged or of another kind.
    #[error(transparent)]
    Unreadable(#[from] FileError),
}

const KINDS: &str = "Choose an iCalendar (.ics), CSV, JSON or ZIP file.";

/// Why one file cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// It holds white space at most.
    #[error("The file is empty.")]
    Empty,
    /// It is binary.
    #[error("This is not a text file. {KINDS}")]
    NotText,
    /// It is HTML or XML, such as a sign-in page that was saved in place of a calendar.
    #[error("This is a web page or an XML file. {KINDS}")]
    Markup,
    /// It is a vCard.
    #[error("This file holds contacts. {KINDS}")]
    Contacts,
    /// It is an Office or OpenDocument file.
    #[error("This is a spreadsheet or a document. Save it as CSV, and import that.")]
    OfficeDocument,
    /// It starts as JSON, but does not parse.
    #[error("The JSON is damaged: {detail}.")]
    DamagedJson {
        /// The message of `serde_json`, with the line and column.
        detail: String,
    },
    /// It is JSON of an unknown format.
    #[error("This JSON file is neither from Hushday nor from Google Tasks.")]
    UnknownJson,
    /// It is an encrypted export, which the caller has to decrypt first.
    #[error("This export is encrypted. Import it by itself, in the app.")]
    Encrypted,
    /// It is an export over [`MAX_BYTES`](super::MAX_BYTES) with invalid UTF-8.
    #[error("This export is damaged: it is not UTF-8. Export it again.")]
    ExportNotUtf8,
    /// It is a JSON export of a later version.
    #[error("This export was made by a newer Hushday. Update the server, then try again.")]
    NewerExport,
    /// It is a JSON export without a valid `version`.
    #[error("This export does not say which version it is.")]
    ExportWithoutVersion,
    /// It is a ZIP file whose directory is invalid.
    #[error("The ZIP file is damaged or incomplete. Download it again.")]
    DamagedZip,
    /// It is a ZIP file with too many entries.
    #[error("A ZIP file can hold up to 10,000 files. Zip only those to import.")]
    TooManyFilesInZip,
    /// It is a ZIP file without a file of a known extension.
    #[error("The ZIP file holds no iCalendar (.ics), CSV or JSON file.")]
    NothingInZip,
    /// It is in a ZIP file, and is encrypted or compressed by another method than Deflate.
    #[error("It has a password or an unusual packing. Unzip it first.")]
    UnsupportedZipEntry,
    /// It is in a ZIP file, and does not decompress.
    #[error("It is damaged in the ZIP file. Download that again.")]
    DamagedZipEntry,
}

/// The error of [`read`](super::read): a [`ReadError`] whose [`FileError`] is an English sentence.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[doc(alias = "ImportError")]
#[non_exhaustive]
pub enum Refusal {
    /// See [`ReadError::TooLarge`].
    #[error("{}", ReadError::TooLarge)]
    TooLarge,
    /// See [`ReadError::TooMany`].
    #[error("{}", ReadError::TooMany)]
    TooMany,
    /// See [`ReadError::TooComplex`].
    #[error("{}", ReadError::TooComplex)]
    TooComplex,
    /// See [`ReadError::Unreadable`].
    #[error("{0}")]
    Unreadable(String),
    /// See [`ReadError::TooManyValues`].
    #[error("{}", ReadError::TooManyValues)]
    TooManyValues,
    /// See [`ReadError::ExportsTooLarge`].
    #[error("{}", ReadError::ExportsTooLarge)]
    ExportsTooLarge,
}

impl ReadError {
    // Not a `From`: a second source of `Refusal` could break type inference in callers.
    pub(super) fn into_refusal(self) -> Refusal {
        match self {
            Self::TooLarge => Refusal::TooLarge,
            Self::TooMany => Refusal::TooMany,
            Self::TooComplex => Refusal::TooComplex,
            Self::TooManyValues => Refusal::TooManyValues,
            Self::ExportsTooLarge => Refusal::ExportsTooLarge,
            Self::Unreadable(error) => Refusal::Unreadable(error.to_string()),
        }
    }
}
