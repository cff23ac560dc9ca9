//! Restoring a backup: checking it, and putting it in place of the data folder's contents.

use std::{
    fs::{self, File},
    io::{self, BufReader, Cursor, IsTerminal, Read},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use protocol::log::Event;
use tempfile::NamedTempFile;

use super::{
    format::{self, Contents},
    keys::{self, Identities},
};
use crate::{
    accounts, clock,
    security::log::{self, COMMAND_LINE},
    store::{
        atomic_files::{self, TempFolder},
        connection::connect,
        folder::{self, DATABASE, Folder, KEY, WAL},
        queries::Queries,
        schema,
    },
};

const ENCRYPTED_START: &[u8] = b"age-encryption.org/";

pub struct Backup<'a> {
    /// None for standard input.
    path: Option<&'a Path>,
    /// The age key file, for an encrypted backup.
    identity: Option<&'a Path>,
    /// Its keys, once read: a pipe gives them only once.
    keys: Option<Identities>,
}

pub struct Summary {
    pub taken_at: i64,
    pub accounts: u32,
    pub rows: u32,
    /// Where the folder's earlier contents went.
    pub replaced: Option<PathBuf>,
}

impl<'a> Backup<'a> {
    pub fn new(path: Option<&'a Path>, identity: Option<&'a Path>) -> Self {
        Self { path, identity, keys: None }
    }

    /// Runs every check of a restore into `dir`, and changes nothing.
    pub fn check(mut self, dir: &Path) -> Result<Summary> {
        // The temporary folder is often small, and is no place for the database.
        let beside_data = dir.join(DATABASE).exists().then(|| TempFolder::new(dir).ok()).flatten();
        let temp_folder = beside_data.map_or_else(|| TempFolder::new(&std::env::temp_dir()), Ok);
        let temp_folder =
            temp_folder.context("cannot write to the temporary folder. Set TMPDIR")?;
        self.unpack(&temp_folder).map(|(summary, ..)| summary)
    }

    pub fn restore(mut self, dir: &Path) -> Result<Summary> {
        // A first reading, so that a bad file does not even leave a folder behind.
        if self.path.is_some_and(|path| !is_stream(path)) {
            self.with_error_context(|backup| format::read(backup.open()?, &mut io::sink()))?;
        }
        let (folder, _lock) = Folder::claim(dir)?;
        let temp_folder =
            TempFolder::new(dir).with_context(|| format!("cannot write to {}", dir.display()))?;
        let (summary, contents, database) = self.unpack(&temp_folder)?;
        let key = self.with_error_context(|_| {
            // Sessions that were ended and invites that were used since must not come back.
            let db = connect(database.path())?;
            db.execute_batch(
                "PRAGMA secure_delete = ON; DELETE FROM sessions; DELETE FROM invites",
            )?;
            log::record_by(&db, COMMAND_LINE, None, Event::Restored)?;
            let key = temp_folder.file_with(contents.key.expose())?;
            folder.adopt(key.as_file())?;
            folder.adopt(database.as_file())?;
            Ok(key)
        })?;
        // The key comes first, since no server starts on a key alone.
        let (key_path, database_path) = (folder.path(KEY), folder.path(DATABASE));
        let files = [(key, key_path.as_path()), (database, database_path.as_path())];
        let replaced = atomic_files::persist_all(files, || set_aside(&folder)).with_context(|| {
            format!(
                "cannot put the backup in place in {}. What was there is kept, perhaps in a folder replaced-…",
                folder::absolute_path(dir)
            )
        })?;
        Ok(Summary { replaced, ..summary })
    }

    fn unpack(&mut self, temp_folder: &TempFolder) -> Result<(Summary, Contents, NamedTempFile)> {
        self.with_error_context(|backup| {
            let mut database = temp_folder.file()?;
            let contents = format::read(backup.open()?, &mut database)?;
            let db = connect(database.path())?;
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

    fn open(&mut self) -> Result<Box<dyn Read>> {
        let mut input: Box<dyn Read> = match self.path {
            Some(path) => Box::new(File::open(path)?),
            None => {
                ensure!(!io::stdin().is_terminal(), "it is a terminal. Pipe the backup in");
                Box::new(io::stdin())
            }
        };
        let mut start = Vec::new();
        input.by_ref().take(ENCRYPTED_START.len() as u64).read_to_end(&mut start)?;
        let encrypted = start == ENCRYPTED_START;
        // A pipe cannot be rewound, so the bytes that were peeked at go back in front.
        let input = BufReader::new(Cursor::new(start).chain(input));
        if !encrypted {
            return Ok(Box::new(input));
        }
        if self.keys.is_none() {
            let path =
                self.identity.context("it is encrypted. Name its key file with --identity")?;
            self.keys = Some(keys::read(path)?);
        }
        let keys = self.keys.iter().flatten().map(|key| key.as_ref() as _);
        let opened = age::Decryptor::new_buffered(input)
            .and_then(|sealed| sealed.decrypt(keys))
            .context("it does not decrypt: the key is another's, or it was altered or truncated")?;
        Ok(Box::new(opened))
    }

    fn with_error_context<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let source = self.path.unwrap_or(Path::new("standard input"));
        work(self).with_context(|| format!("nothing was restored from {}", source.display()))
    }
}

/// Whether it can be read only once, as a pipe can.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Moves the database and key into a folder of their own, from which a server can run as it is.
fn set_aside(folder: &Folder) -> io::Result<Option<PathBuf>> {
    let names = [DATABASE, WAL, &format!("{DATABASE}-shm"), KEY];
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
