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
    self,
    folder::{self, DATABASE, Folder},
};

/// Writes a backup to `path`, encrypted if there are `recipients`. It appears whole or not at all.
pub fn take(folder: &Folder, path: &Path, recipients: &[Recipient]) -> Result<()> {
    ensure!(!path.exists(), "{} exists already. Choose a new name", path.display());
    let dir = folder::parent(path);
    let write = || -> Result<()> {
        let file = folder::unfinished_file(dir)?;
        // Where the backup is to be encrypted, its destination never sees the plain snapshot.
        let snapshot =
            folder::unfinished_file(if recipients.is_empty() { dir } else { folder.dir() })?;
        let name = snapshot.path().as_os_str().as_encoded_bytes();
        store::connect(&folder.path(DATABASE))?.execute("VACUUM INTO CAST(? AS TEXT)", [name])?;
        check(&store::connect(snapshot.path())?)?;

        let (key, mut output) = (folder.key()?, BufWriter::new(file.as_file()));
        if let Some(encryptor) = keys::encryptor(recipients)? {
            let mut sealed = encryptor.wrap_output(&mut output)?;
            format::write(&mut sealed, &key, snapshot.as_file())?;
            sealed.finish()?;
        } else {
            format::write(&mut output, &key, snapshot.as_file())?;
        }
        output.flush()?;
        drop(output);
        Ok(folder::finish(file, path)?)
    };
    write().with_context(|| format!("cannot write the backup {}", path.display()))
}

fn check(db: &Connection) -> Result<()> {
    let verdict: String = db.pragma_query_value(None, "integrity_check", |row| row.get(0))?;
    ensure!(verdict == "ok", "the database is damaged: {verdict}");
    let orphans = db.prepare("PRAGMA foreign_key_check")?.exists([])?;
    ensure!(!orphans, "the database is damaged: some rows belong to nothing");
    Ok(())
}
