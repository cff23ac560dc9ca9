//! Backups: one file with the database and the server key, taken while the server runs.

mod format;
pub mod keys;
pub mod restore;
pub mod schedule;

use std::{
    io::{BufWriter, Write},
    path::Path,
};

use anyhow::{Context, Result, ensure};
use rusqlite::Connection;

use self::keys::Recipient;
use crate::store::{
    atomic_files::{self, TempFolder},
    connection::connect,
    folder::{DATABASE, Folder},
};

/// Endings that tell whoever finds a file that it is encrypted.
const ENCRYPTED_ENDINGS: [&str; 4] = ["age", "enc", "gpg", "pgp"];

/// Writes a backup to `path`, encrypted if there are `recipients`. It appears whole or not at all.
pub fn take(folder: &Folder, path: &Path, recipients: &[Recipient]) -> Result<()> {
    ensure!(!path.exists(), "{} exists already. Choose a new name", path.display());
    let ending = path.extension().unwrap_or_default();
    ensure!(
        !recipients.is_empty()
            || !ENCRYPTED_ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)),
        "{} is named like an encrypted file, and there is no key to encrypt it to. Nothing was written. Add --recipient, or choose another name",
        path.display()
    );
    let dir = atomic_files::parent(path);
    let save = || -> Result<()> {
        let temp_folder = TempFolder::new(dir)?;
        let file = temp_folder.file()?;
        // Where the backup is to be encrypted, its destination never sees the plain snapshot.
        let snapshot_dir = if recipients.is_empty() { dir } else { folder.dir() };
        write(folder, snapshot_dir, recipients, file.as_file())?;
        Ok(atomic_files::persist(file, path)?)
    };
    save().with_context(|| format!("cannot write the backup {}", path.display()))
}

/// Writes a backup to `output`, from a snapshot that lies in `snapshot_dir` meanwhile.
pub fn write(
    folder: &Folder,
    snapshot_dir: &Path,
    recipients: &[Recipient],
    output: impl Write,
) -> Result<()> {
    let (key, encryptor) = (folder.key()?, keys::encryptor(recipients)?);
    let temp_folder = TempFolder::new(snapshot_dir)?;
    let snapshot = temp_folder.file()?;
    let name = snapshot.path().as_os_str().as_encoded_bytes();
    // `VACUUM INTO` copies one consistent moment, and makes no writer wait.
    connect(&folder.path(DATABASE))?.execute("VACUUM INTO CAST(? AS TEXT)", [name])?;
    // Found now, damage fails the backup. Found at a restore, it would be too late.
    check(&connect(snapshot.path())?)?;
    // Without its name, the snapshot goes with the process, however that ends.
    let snapshot = snapshot.into_file();

    let mut output = BufWriter::new(output);
    if let Some(encryptor) = encryptor {
        let mut sealed = encryptor.wrap_output(&mut output)?;
        format::write(&mut sealed, &key, &snapshot)?;
        sealed.finish()?;
    } else {
        format::write(&mut output, &key, &snapshot)?;
    }
    Ok(output.flush()?)
}

fn check(db: &Connection) -> Result<()> {
    let verdict: String = db.pragma_query_value(None, "integrity_check", |row| row.get(0))?;
    ensure!(verdict == "ok", "the database is damaged: {verdict}");
    let orphans = db.prepare("PRAGMA foreign_key_check")?.exists([])?;
    ensure!(!orphans, "the database is damaged: some rows belong to nothing");
    Ok(())
}
