//! Writing files atomically: each appears whole or not at all, and leaves nothing behind.
//!
//! A file is written in a hidden folder that is removed on an error or a signal. After a kill or a
//! power cut, the folder's lock is free, which tells the next process that it may remove it.

use std::{
    fs::{self, File, Permissions},
    io::{self, Write},
    os::unix::fs::{MetadataExt, PermissionsExt, fchown},
    path::{Path, PathBuf},
};

use parking_lot::Mutex;
use tempfile::{NamedTempFile, TempDir};

const PREFIX: &str = ".unfinished-";
const RANDOM_CHARS: usize = 6;
const LOCK: &str = "lock";

static TEMP_FOLDERS: Mutex<TempFolders> =
    Mutex::new(TempFolders { paths: Vec::new(), has_result: false });

/// This process's temporary folders, for a signal to remove.
struct TempFolders {
    paths: Vec<PathBuf>,
    /// Whether a file has been put in place, after which it is too late to give up.
    has_result: bool,
}

/// A folder for unfinished files, which goes when this is dropped.
pub struct TempFolder {
    _lock: File,
    dir: TempDir,
}

impl TempFolder {
    pub fn new(parent: &Path) -> io::Result<Self> {
        remove_abandoned(parent);
        let mut folders = TEMP_FOLDERS.lock();
        let dir = tempfile::Builder::new()
            .prefix(PREFIX)
            .rand_bytes(RANDOM_CHARS)
            .permissions(Permissions::from_mode(0o700))
            .tempdir_in(parent)?;
        let lock = File::create_new(dir.path().join(LOCK))?;
        // A file system without locks or owners only keeps others from tidying up.
        lock.try_lock().ok();
        give_to_owner_of(parent, &lock).ok();
        give_to_owner_of(parent, &File::open(dir.path())?).ok();
        folders.paths.push(dir.path().to_owned());
        Ok(Self { _lock: lock, dir })
    }

    /// A new file that only its owner can read.
    pub fn file(&self) -> io::Result<NamedTempFile> {
        NamedTempFile::new_in(self.dir.path())
    }

    pub fn file_with(&self, content: &[u8]) -> io::Result<NamedTempFile> {
        let mut file = self.file()?;
        file.write_all(content).map(|()| file)
    }
}

impl Drop for TempFolder {
    fn drop(&mut self) {
        let mut folders = TEMP_FOLDERS.lock();
        fs::remove_dir_all(self.dir.path()).ok();
        folders.paths.retain(|path| path != self.dir.path());
    }
}

/// Gives `file` its name, whole and on disk. It never replaces another.
pub fn persist(file: NamedTempFile, path: &Path) -> io::Result<()> {
    persist_all([(file, path)], || Ok(()))
}

/// As [`persist`], after `make_way`. No signal comes between these steps.
pub fn persist_all<T, const N: usize>(
    files: [(NamedTempFile, &Path); N],
    make_way: impl FnOnce() -> io::Result<T>,
) -> io::Result<T> {
    // Content before name, or a power cut could leave an empty file under the final name.
    files.iter().try_for_each(|(file, _)| file.as_file().sync_all())?;
    let mut folders = TEMP_FOLDERS.lock();
    // With the lock held, `abandon` cannot exit between moving the old files and naming the new.
    let outcome = make_way()?;
    for (file, path) in files {
        file.persist_noclobber(path)?;
        // A folder that takes files but cannot be listed cannot be opened either.
        File::open(parent(path)).map_or(Ok(()), |dir| dir.sync_all())?;
    }
    folders.has_result = true;
    Ok(outcome)
}

/// Removes every temporary folder and calls `exit`, unless the work is done and about to end.
pub fn abandon(exit: impl FnOnce()) {
    let folders = TEMP_FOLDERS.lock();
    if !folders.has_result {
        for dir in &folders.paths {
            // The work goes on meanwhile, and may add a file.
            (0..10).any(|_| fs::remove_dir_all(dir).is_ok());
        }
        exit();
    }
}

/// Removes what killed processes left half written in `dir`, as far as this user may.
pub fn remove_abandoned(dir: &Path) {
    let _none_is_being_made = TEMP_FOLDERS.lock();
    for entry in fs::read_dir(dir).into_iter().flatten().flatten() {
        let (name, path) = (entry.file_name(), entry.path());
        if !name.to_str().is_some_and(is_unfinished) {
            continue;
        }
        // Earlier versions left bare files.
        if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            fs::remove_file(path).ok();
        } else if is_abandoned(&path) {
            fs::remove_dir_all(path).ok();
        }
    }
}

fn is_abandoned(temp_folder: &Path) -> bool {
    match File::options().write(true).open(temp_folder.join(LOCK)) {
        Ok(lock) => lock.try_lock().is_ok(),
        Err(error) => error.kind() == io::ErrorKind::NotFound,
    }
}

pub fn is_unfinished(name: &str) -> bool {
    name.trim_end_matches("-journal").strip_prefix(PREFIX).is_some_and(|random| {
        random.len() == RANDOM_CHARS && random.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })
}

/// So that the server can use, or remove, what root made in its folder.
pub fn give_to_owner_of(dir: &Path, file: &File) -> io::Result<()> {
    let dir = fs::metadata(dir)?;
    if file.metadata()?.uid() == 0 && dir.uid() != 0 {
        fchown(file, Some(dir.uid()), Some(dir.gid()))?;
    }
    Ok(())
}

pub fn parent(path: &Path) -> &Path {
    path.parent().filter(|dir| !dir.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
