//! Scheduled backups, which a running server takes by itself.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use clap::Args;

use super::keys::{self, Recipient};
use crate::{
    clock::{self, HOUR},
    settings::parse::{self, List},
    store::{
        atomic_files::TempFolder,
        folder::{self, Folder},
    },
};

#[derive(Clone, Args)]
pub struct Schedule {
    /// Take backups into this folder while serving
    #[arg(long, env = "HUSHDAY_BACKUP_DIR", value_name = "DIR", value_parser = parse::path())]
    backup_dir: Option<PathBuf>,

    /// The hours between scheduled backups
    #[arg(long, env = "HUSHDAY_BACKUP_HOURS", value_name = "N", default_value_t = 24, value_parser = parse::count)]
    backup_hours: u16,

    /// How many scheduled backups to keep
    #[arg(long, env = "HUSHDAY_BACKUP_KEEP", value_name = "N", default_value_t = 14, value_parser = parse::count)]
    backup_keep: u16,

    /// Encrypt scheduled backups to this age public key; repeat it, or separate with commas
    #[arg(long, env = "HUSHDAY_BACKUP_RECIPIENT", value_name = "KEY", value_parser = parse::at_least_one::<Recipient>)]
    backup_recipient: Vec<List<Recipient>>,
}

impl Schedule {
    /// Fails at the start, while the operator is watching, if backups could not be written.
    pub fn prepare(&self) -> Result<()> {
        let Some(dir) = &self.backup_dir else { return Ok(()) };
        keys::encryptor(&self.recipients())?;
        folder::make_private_dir(dir)
            .and_then(|()| TempFolder::new(dir).map(drop))
            .with_context(|| format!("cannot write to {} (--backup-dir)", dir.display()))
    }

    fn recipients(&self) -> Vec<Recipient> {
        parse::all(&self.backup_recipient).cloned().collect()
    }

    /// When the newest scheduled backup was taken.
    pub fn latest(&self) -> Option<i64> {
        list_backups(self.backup_dir.as_ref()?).ok()?.last().map(|(time, _)| *time)
    }

    /// Old backups go only once a new one is on disk.
    pub fn run_if_due(&self, folder: &Folder) -> Result<()> {
        let Some(dir) = &self.backup_dir else { return Ok(()) };
        let now = clock::now();
        if self.latest().is_some_and(|time| now - time < i64::from(self.backup_hours) * HOUR) {
            return Ok(());
        }
        let sealed = if self.backup_recipient.is_empty() { "" } else { ".age" };
        let path = dir.join(format!("hushday-{}.backup{sealed}", clock::compact(now)));
        super::take(folder, &path, &self.recipients())?;
        tracing::info!(file = %path.display(), "backup taken");
        for (_, old) in list_backups(dir)?.iter().rev().skip(self.backup_keep.into()) {
            fs::remove_file(old).with_context(|| format!("cannot remove {}", old.display()))?;
        }
        Ok(())
    }
}

/// The scheduled backups, oldest first. Files with other names are left alone, and so are those
/// dated ahead by a wrong clock, which would otherwise hold up every later backup.
fn list_backups(dir: &Path) -> Result<Vec<(i64, PathBuf)>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(dir)? {
        let path = entry?.path();
        found.extend(time_of(&path).filter(|time| *time <= clock::now()).map(|time| (time, path)));
    }
    found.sort();
    Ok(found)
}

fn time_of(path: &Path) -> Option<i64> {
    let name = path.file_name()?.to_str()?.strip_prefix("hushday-")?;
    clock::from_compact(name.trim_end_matches(".age").strip_suffix(".backup")?)
}
