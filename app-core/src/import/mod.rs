//! Running an import: from the files that the user chose to edits in a vault.
//!
//! A front end makes an [`Importer`], calls it for each thing that the user does, and draws the
//! [`Event`]s that it sends back. The import goes through these [`Stage`]s:
//!
//! | Stage | The user may | Which calls |
//! |---|---|---|
//! | `Choosing` | Choose files | [`Importer::choose`] |
//! | `Reading` | Wait | |
//! | `Sealed` | Give the passphrase of an encrypted export | [`Importer::unseal`] |
//! | `Previewing` | Assign columns, or settle dates and encodings | [`Importer::answer`] |
//! | | Confirm | [`Importer::apply`] |
//! | `Applying` | Wait, or leave | |
//! | `Done` | Undo, by the change in [`Event::Applied`] | |
//!
//! [`Importer::cancel`] returns to `Choosing` from any stage but `Applying`.
//!
//! `planner::transfer` does the parsing, behind the [`Reader`] port, so that a browser can keep it
//! off the page's thread.

mod apply;
mod error;
mod event;
mod importer;
mod ports;

pub use self::{
    error::{ImportError, ReaderError, StopReason, UnsealError},
    event::{Event, Outcome, Stage},
    importer::Importer,
    ports::{InputFile, Ports, Reader},
};
