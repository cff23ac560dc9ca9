//! The errors of an import or export, in words.

// The enums are open, so each match needs a last arm. This lint fails the build if a variant that
// exists reaches it.
#![deny(clippy::wildcard_enum_match_arm)]

use app_core::import::{ImportError, ReaderError, UnsealError};
use planner::transfer::{FileError, ReadError};
use shared_crypto::{BadKdf, ExportError};

use crate::{browser::worker::WorkerError, text::ToText};

impl ToText for ImportError {
    fn to_text(&self) -> String {
        match self {
            Self::Unopened => t!("import-error-unopened").into(),
            Self::Read(error) => error.to_text(),
            Self::Reader(error) => error.to_text(),
        }
    }
}

impl ToText for ReaderError {
    fn to_text(&self) -> String {
        match self {
            Self::Unavailable => WorkerError::Unavailable.to_text(),
            Self::OutOfMemory => t!("import-error-out-of-memory").into(),
            Self::Failed(message) => message.clone(),
        }
    }
}

impl ToText for ReadError {
    fn to_text(&self) -> String {
        match self {
            Self::TooLarge => t!("import-error-too-large").into(),
            Self::TooMany => t!("import-error-too-many").into(),
            Self::TooComplex => t!("import-error-too-complex").into(),
            Self::TooManyValues => t!("import-error-too-many-values").into(),
            Self::ExportsTooLarge => t!("import-error-exports-too-large").into(),
            Self::Unreadable(error) => error.to_text(),
            _ => self.to_string(),
        }
    }
}

impl ToText for FileError {
    fn to_text(&self) -> String {
        match self {
            Self::Empty => t!("import-error-empty").into(),
            Self::NotText => t!("import-error-not-text").into(),
            Self::Markup => t!("import-error-markup").into(),
            Self::Contacts => t!("import-error-contacts").into(),
            Self::OfficeDocument => t!("import-error-office-document").into(),
            Self::DamagedJson { detail } => t!("import-error-damaged-json", detail),
            Self::UnknownJson => t!("import-error-unknown-json").into(),
            Self::Encrypted => t!("import-error-encrypted").into(),
            Self::ExportNotUtf8 => t!("import-error-export-not-utf8").into(),
            Self::NewerExport => t!("import-error-newer-export").into(),
            Self::ExportWithoutVersion => t!("import-error-export-without-version").into(),
            Self::DamagedZip => t!("import-error-damaged-zip").into(),
            Self::TooManyFilesInZip => t!("import-error-too-many-files-in-zip").into(),
            Self::NothingInZip => t!("import-error-nothing-in-zip").into(),
            Self::UnsupportedZipEntry => t!("import-error-unsupported-zip-entry").into(),
            Self::DamagedZipEntry => t!("import-error-damaged-zip-entry").into(),
            _ => self.to_string(),
        }
    }
}

impl ToText for UnsealError {
    fn to_text(&self) -> String {
        match self {
            Self::Export(error) => error.to_text(),
            Self::Stretch(error) => error.to_text(),
        }
    }
}

impl ToText for ExportError {
    fn to_text(&self) -> String {
        match self {
            Self::NotAnExport => t!("import-error-not-an-export"),
            Self::Newer => t!("import-error-newer-export"),
            Self::Cost(BadKdf::TooWeak) => t!("import-error-protection-too-weak"),
            Self::Cost(BadKdf::TooCostly) => t!("import-error-protection-too-costly"),
            Self::WrongOrDamaged => t!("import-error-wrong-passphrase"),
        }
        .into()
    }
}
