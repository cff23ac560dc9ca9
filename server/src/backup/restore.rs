//! Putting a backup in place.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader, Read},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use super::format::{self, Contents};
use crate::{
    accounts, clock,
    security::log::{self, COMMAND_LINE, Event},
    store::{
        self, Queries,
        folder::{self, DATABASE, Folder, KEY},
        schema,
    },
};

pub struct Backup<'a> {
    pub path: &'a Path,
    /// The age key file, for an encrypted backup.
    pub identity: Option<&'a Path>,
}

pub struct Summary {
    pub taken_at: i64,
    pub accounts: u32,
    pub rows: u32,
    /// Where the folder's earlier contents went.
    pub replaced: Option<PathBuf>,
}

impl Backup<'_> {
    /// Runs every check of a restore, and touches no data folder.
    pub fn check(&self) -> Result<Summary> {
        self.unpack(&std::env::temp_dir()).map(|(summary, ..)| summary)
    }

    pub fn restore(&self, dir: &Path) -> Result<Summary> {
        // A first reading, so that a bad file does not even leave a folder behind.
        self.refusing(|| format::read(self.open()?, &mut io::sink()))?;
        let (folder, _lock) = Folder::claim(dir)?;
        let (summary, contents, database) = self.unpack(dir)?;
        {
            // Sessions that were ended and invites that were used since must not come back.
            let db = store::connect(database.path())?;
            db.execute_batch(
                "PRAGMA secure_delete = ON; DELETE FROM sessions; DELETE FROM invites",
            )?;
            log::record_by(&db, COMMAND_LINE, None, Event::Restored)?;
        }
        let replaced = set_aside(&folder).context("cannot move the present data aside")?;
        folder.put_key(&contents.key)?;
        folder.adopt(database.as_file())?;
        folder::finish(database, &folder.path(DATABASE))?;
        Ok(Summary { replaced, ..summary })
    }

    fn unpack(&self, dir: &Path) -> Result<(Summary, Contents, NamedTempFile)> {
        self.refusing(|| {
            let mut database = folder::unfinished_file(dir)?;
            let contents = format::read(self.open()?, &mut database)?;
            let db = store::connect(database.path())?;
            schema::is_behind(schema::version(&db)?)?;
            super::check(&db)?;
            let summary = Summary {
                taken_at: contents.taken_at,
                accounts: accounts::count(&db)?,
                rows: db.count("SELECT count(*) FROM rows", [])?,
                replaced: None,
            };
            Ok((summary, contents, database))
        })
    }

    fn open(&self) -> Result<Box<dyn Read>> {
        let mut file = BufReader::new(File::open(self.path)?);
        if !file.fill_buf()?.starts_with(b"age-encryption.org/") {
            return Ok(Box::new(file));
        }
        let path = self.identity.context("it is encrypted. Name its key file with --identity")?;
        let keys = super::keys::read(path)?;
        let opened = age::Decryptor::new_buffered(file)
            .and_then(|sealed| sealed.decrypt(keys.iter().map(|key| key.as_ref() as _)))
            .context("it does not decrypt: the key is another's, or it was altered or truncated")?;
        Ok(Box::new(opened))
    }

    fn refusing<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        work().with_context(|| format!("nothing was restored from {}", self.path.display()))
    }
}

/// Moves the database and key into a folder of their own, from which a server can run as it is.
fn set_aside(folder: &Folder) -> io::Result<Option<PathBuf>> {
    let names = [DATABASE, &format!("{DATABASE}-wal"), &format!("{DATABASE}-shm"), KEY];
    let present: Vec<_> = names.into_iter().filter(|name| folder.path(name).exists()).collect();
    if present.is_empty() {
        return Ok(None);
    }
    let prefix = format!("replaced-{}-", clock::compact(clock::now()));
    let aside = tempfile::Builder::new().prefix(&prefix).tempdir_in(folder.dir())?.keep();
    folder::make_private(&aside)?;
    folder.adopt(&File::open(&aside)?)?;
    for name in present {
        fs::rename(folder.path(name), aside.join(name))?;
    }
    File::open(&aside)?.sync_all()?;
    Ok(Some(aside))
}
