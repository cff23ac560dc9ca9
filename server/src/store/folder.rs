//! The data folder: the database, the server key, and a lock against a second server.

use std::{
    fs::{self, DirBuilder, File, OpenOptions, Permissions, TryLockError},
    io,
    os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt},
    path::{Path, PathBuf},
};

use anyhow::{Context, bail, ensure};

use super::{
    Store,
    atomic_files::{self, TempFolder},
    connection::connect,
    schema,
};
use crate::{
    error::is_disk_full,
    secrets::{self, ServerKey},
};

pub const DATABASE: &str = "hushday.db";
pub const WAL: &str = "hushday.db-wal";
pub const KEY: &str = "server.key";
const KEY_BYTES: u64 = 32;
const LOCK: &str = "lock";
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
        // TLS keys often have the same name.
        ensure!(
            folder.path(DATABASE).exists()
                || matches!(folder.size_of(KEY), None | Some(0..=KEY_BYTES)),
            "{} has a {KEY} that is not Hushday's. Name a folder of Hushday's own with --data",
            absolute_path(dir)
        );
        let cannot_write = || {
            format!(
                "cannot write to the data folder {}. Make it this user's own, or choose another with --data",
                dir.display()
            )
        };
        let lock =
            make_private_dir(dir).and_then(|()| folder.lock_file()).with_context(cannot_write)?;
        // The system releases the lock with the process, so a crash leaves no stale one.
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => bail!(
                "the data folder {} is in use by a running Hushday. Stop that one first",
                dir.display()
            ),
            Err(TryLockError::Error(error)) => {
                return Err(error).context("cannot lock the data folder");
            }
        }
        folder.close_to_others().with_context(cannot_write)?;
        Ok((folder, lock))
    }

    /// Whether a server would start anew in `dir`. It must not where the database has been lost:
    /// devices would find their accounts gone, and the first stranger to sign up would be the admin.
    pub fn is_new(dir: &Path) -> anyhow::Result<bool> {
        let folder = Self(dir.to_owned());
        if folder.has_data() {
            return Ok(false);
        }
        let only_wal = folder.size_of(DATABASE).unwrap_or(0) == 0 && folder.size_of(WAL) > Some(0);
        let left = if only_wal { WAL } else { KEY };
        ensure!(
            !only_wal && folder.size_of(KEY) != Some(KEY_BYTES),
            "the database in {} is missing or empty, though {left} shows that a server has run there. Nothing was changed. Put {DATABASE} back, or run `hushday restore`. To start a new server, name an empty folder with --data",
            absolute_path(dir)
        );
        Ok(true)
    }

    /// A folder that a server has used, and may be using now.
    pub fn existing(dir: &Path) -> anyhow::Result<Self> {
        dir.join(DATABASE).try_exists().with_context(|| {
            format!("cannot read {}. Run this as the user that the server runs as", dir.display())
        })?;
        let folder = Self(dir.to_owned());
        ensure!(
            folder.has_data(),
            "there is no Hushday database in {}, or it is empty. Name the server's data folder with --data",
            absolute_path(dir)
        );
        Ok(folder)
    }

    /// A database that cannot be read counts too, since opening it will say why.
    fn has_data(&self) -> bool {
        let version = || schema::version(&connect(&self.path(DATABASE))?);
        // SQLite would delete the WAL of an empty file.
        self.size_of(DATABASE) > Some(0) && !matches!(version(), Ok(0))
    }

    fn size_of(&self, name: &str) -> Option<u64> {
        fs::metadata(self.path(name)).ok().map(|file| file.len())
    }

    /// Makes the folder private, but only if it holds nothing else: others may need the rest.
    fn close_to_others(&self) -> io::Result<()> {
        for entry in fs::read_dir(&self.0)? {
            if !entry?.file_name().to_str().is_some_and(is_own) {
                if fs::metadata(&self.0)?.mode() & 0o077 != 0 {
                    tracing::warn!(
                        "{} holds other files too, so it stays open to other users. Hushday's files are closed to them, but a folder of its own is safer",
                        absolute_path(&self.0)
                    );
                }
                return Ok(());
            }
        }
        make_private(&self.0)
    }

    /// Opens the lock file. One that exists is left as it is, in case it is another program's.
    fn lock_file(&self) -> io::Result<File> {
        let path = self.path(LOCK);
        if path.exists() { OpenOptions::new().append(true).open(path) } else { self.touch(LOCK) }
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
            // Refuses a newer schema before `Store::open` changes anything in the file.
            schema::is_behind(schema::version(&connect(&path)?)?)?;
            Store::open(&path)
        };
        open().map_err(|error| {
            let full = error.downcast_ref().is_some_and(is_disk_full);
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

    /// The server key, which is made if it is missing. With `expected`, that also logs a warning.
    pub fn key_or_new(&self, expected: bool) -> anyhow::Result<ServerKey> {
        let path = self.path(KEY);
        if !path.exists() {
            if expected {
                tracing::warn!(
                    "{KEY} is missing, so a new one is made. Authenticator apps stop working until they are set up again; backup codes and all else still work"
                );
            }
            let key = ServerKey::new(secrets::random()?);
            TempFolder::new(&self.0)
                .and_then(|temp_folder| {
                    atomic_files::persist(temp_folder.file_with(key.expose())?, &path)
                })
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        self.touch(KEY)?;
        self.key()
    }

    /// Gives a file to the folder's owner, so that the server can use what root made for it.
    pub fn adopt(&self, file: &File) -> io::Result<()> {
        atomic_files::give_to_owner_of(&self.0, file)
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

/// For a message, in which a relative path would not say where the data is.
pub fn absolute_path(path: &Path) -> String {
    std::path::absolute(path).as_deref().unwrap_or(path).display().to_string()
}

fn is_own(name: &str) -> bool {
    [KEY, LOCK, "lost+found"].contains(&name)
        || [DATABASE, "replaced-", "before-upgrade-"].iter().any(|start| name.starts_with(start))
        || atomic_files::is_unfinished(name)
}
