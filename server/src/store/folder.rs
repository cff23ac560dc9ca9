//! The data folder: the database, the server key, and a lock against a second server.

use std::{
    fs::{self, DirBuilder, File, OpenOptions, Permissions, TryLockError},
    io::{self, Write},
    os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt, fchown},
    path::{Path, PathBuf},
};

use anyhow::{Context, bail, ensure};
use tempfile::NamedTempFile;

use super::{Store, schema};
use crate::secrets::{self, ServerKey};

pub const DATABASE: &str = "hushday.db";
pub const KEY: &str = "server.key";
const LOCK: &str = "lock";
/// Starts the name of a file that is still being written.
const UNFINISHED: &str = ".unfinished-";
/// The mode bit of folders such as `/tmp`.
const STICKY: u32 = 0o1000;

#[derive(Clone)]
pub struct Folder(PathBuf);

impl Folder {
    /// Makes the folder if need be, and locks it for as long as the returned file is open.
    pub fn claim(dir: &Path) -> anyhow::Result<(Self, File)> {
        ensure!(
            !fs::metadata(dir).is_ok_and(|found| found.mode() & STICKY != 0),
            "{} is shared with other users, and a data folder is closed to them. Name a folder of Hushday's own with --data",
            dir.display()
        );
        let folder = Self(dir.to_owned());
        let lock = make_private_dir(dir)
            .and_then(|()| make_private(dir))
            .and_then(|()| folder.touch(LOCK))
            .with_context(|| {
                format!(
                    "cannot write to the data folder {}. Make it this user's own, or choose another with --data",
                    dir.display()
                )
            })?;
        match lock.try_lock() {
            Ok(()) => Ok((folder, lock)),
            Err(TryLockError::WouldBlock) => bail!(
                "the data folder {} is in use by a running Hushday. Stop that one first",
                dir.display()
            ),
            Err(TryLockError::Error(error)) => Err(error).context("cannot lock the data folder"),
        }
    }

    /// A folder that a server has used, and may be using now.
    pub fn existing(dir: &Path) -> anyhow::Result<Self> {
        let found = dir.join(DATABASE).try_exists().with_context(|| {
            format!("cannot read {}. Run this as the user that the server runs as", dir.display())
        })?;
        ensure!(
            found,
            "there is no Hushday database in {}. Name the server's data folder with --data",
            dir.display()
        );
        Ok(Self(dir.to_owned()))
    }

    pub fn dir(&self) -> &Path {
        &self.0
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// Opens the database, making an empty one if there is none.
    pub fn store(&self) -> anyhow::Result<Store> {
        let path = self.path(DATABASE);
        let open = || -> anyhow::Result<Store> {
            // SQLite gives the WAL and its index the permissions of this file.
            self.touch(DATABASE)?;
            schema::is_behind(schema::version(&super::connect(&path)?)?)?;
            Store::open(&path)
        };
        open().map_err(|error| {
            let full = error.downcast_ref().is_some_and(super::is_disk_full);
            let advice = if full { ", because its disk is full. Free some space" } else { "" };
            error.context(format!("cannot open {}{advice}", path.display()))
        })
    }

    pub fn key(&self) -> anyhow::Result<ServerKey> {
        let path = self.path(KEY);
        let bytes = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let Ok(bytes) = bytes.try_into() else {
            bail!("{} is damaged: a server key has 32 bytes. Restore a backup", path.display());
        };
        Ok(ServerKey::new(bytes))
    }

    pub fn key_or_new(&self) -> anyhow::Result<ServerKey> {
        if !self.path(KEY).exists() {
            if self.path(DATABASE).exists() {
                tracing::warn!(
                    "{KEY} is missing, so a new one is made. Authenticator apps stop working until they are set up again; backup codes and all else still work"
                );
            }
            self.put_key(&ServerKey::new(secrets::random()?))?;
        }
        self.touch(KEY)?;
        self.key()
    }

    pub fn put_key(&self, key: &ServerKey) -> anyhow::Result<()> {
        let path = self.path(KEY);
        let write = || {
            let mut file = unfinished_file(&self.0)?;
            file.write_all(key.expose())?;
            self.adopt(file.as_file())?;
            finish(file, &path)
        };
        write().with_context(|| format!("cannot write {}", path.display()))
    }

    /// Gives a file to the folder's owner, so that the server can use what root made for it.
    pub fn adopt(&self, file: &File) -> io::Result<()> {
        let folder = fs::metadata(&self.0)?;
        if file.metadata()?.uid() == 0 && folder.uid() != 0 {
            fchown(file, Some(folder.uid()), Some(folder.gid()))?;
        }
        Ok(())
    }

    fn touch(&self, name: &str) -> io::Result<File> {
        let file =
            OpenOptions::new().create(true).append(true).mode(0o600).open(self.path(name))?;
        file.set_permissions(Permissions::from_mode(0o600))?;
        self.adopt(&file)?;
        Ok(file)
    }
}

pub fn make_private(dir: &Path) -> io::Result<()> {
    fs::set_permissions(dir, Permissions::from_mode(0o700))
}

pub fn make_private_dir(dir: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(dir)
}

/// A file that only its owner can read, and that is removed unless it is given to [`finish`].
pub fn unfinished_file(dir: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(UNFINISHED).tempfile_in(dir)
}

/// Gives `file` its name, whole and on disk. It never replaces another.
pub fn finish(file: NamedTempFile, path: &Path) -> io::Result<()> {
    file.as_file().sync_all()?;
    file.persist_noclobber(path)?;
    File::open(parent(path))?.sync_all()
}

/// Removes what a killed process left half written.
pub fn remove_unfinished(dir: &Path) -> io::Result<()> {
    for entry in fs::read_dir(dir)? {
        let entry = entry?;
        if entry.file_name().to_string_lossy().starts_with(UNFINISHED) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

pub fn parent(path: &Path) -> &Path {
    path.parent().filter(|dir| !dir.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
