//! Saves an export as one or several downloads.

use app_core::import::Reader;
use js_sys::Uint8Array;
use planner::transfer::Export;
use shared_crypto::{ExportLock, Password};
use vault::Vault;

use super::worker::ImportWorker;
use crate::{
    browser::{self, page},
    locale::zoned_now,
    text::Failure,
};

/// Downloads the account's export, encrypted if there is a `passphrase`.
pub async fn download(
    vault: Vault,
    kind: Export,
    passphrase: Option<Password>,
) -> Result<(), Failure> {
    match save_files(vault, kind, passphrase).await? {
        1 => Ok(()),
        // A browser may hold back every download but the first. As an error, this stays on screen.
        count => Err(t!("transfer-export-parts", count).into()),
    }
}

/// Returns how many files it took.
async fn save_files(
    vault: Vault,
    kind: Export,
    passphrase: Option<Password>,
) -> Result<usize, Failure> {
    let (extension, media_type) = match kind {
        _ if passphrase.is_some() => ("hushday", "application/octet-stream"),
        Export::Json => ("json", "application/json"),
        Export::Ics => ("ics", "text/calendar"),
        Export::Csv => ("csv", "text/csv"),
    };
    let worker = ImportWorker::start();
    worker.add_rows(vault.payloads()).await?;
    let day = zoned_now().date();
    // All parts share one salt, so that the slow stretch is done once.
    let mut sealing = None;
    if let Some(passphrase) = passphrase {
        let lock = ExportLock::generate()?;
        sealing = Some((lock, browser::ports().stretcher.stretch(lock.job(&passphrase)).await?));
    }
    let mut saved = 0;
    loop {
        let (mut file, is_last) = worker.next_export_file(kind).await?;
        if let Some((lock, stretched)) = &sealing {
            file = Uint8Array::from(&*lock.seal_in_place(stretched, file.to_vec())?);
        }
        saved += 1;
        // The number of parts is known only at the last.
        let part = match (saved, is_last) {
            (1, true) => String::new(),
            (_, true) => format!("-part-{saved}-of-{saved}"),
            (_, false) => format!("-part-{saved}"),
        };
        page::download(&format!("hushday-{day}{part}.{extension}"), media_type, &file)?;
        if is_last {
            return Ok(saved);
        }
    }
}
