//! `hushday backup`, `backup-key` and `restore`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Subcommand;

use super::say;
use crate::{
    backup::{
        self,
        keys::{self, Recipient},
        restore::Backup,
    },
    clock,
    settings::Data,
    store::folder::Folder,
};

#[derive(Subcommand)]
pub enum Command {
    /// Write a backup, also while the server runs
    Backup {
        /// The file to make
        file: PathBuf,
        #[command(flatten)]
        data: Data,
        /// Encrypt to this age public key; repeat it, or separate with commas
        #[arg(long, env = "HUSHDAY_BACKUP_RECIPIENT", value_name = "KEY", value_delimiter = ',')]
        recipient: Vec<Recipient>,
    },
    /// Make a key for encrypted backups, and print its public half
    BackupKey {
        /// The file to make. Keep it away from the server
        file: PathBuf,
    },
    /// Put a backup in place of the data folder's contents, which are kept
    Restore {
        /// The backup
        file: PathBuf,
        #[command(flatten)]
        data: Data,
        /// The key file of an encrypted backup
        #[arg(long, value_name = "FILE")]
        identity: Option<PathBuf>,
        /// Check the backup, and change nothing
        #[arg(long)]
        dry_run: bool,
    },
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Backup { file, data, recipient } => {
                backup::take(&Folder::existing(&data.dir)?, &file, &recipient)?;
                let kind = if recipient.is_empty() { "a backup" } else { "an encrypted backup" };
                say(format_args!("Wrote {kind} to {}", file.display()));
            }
            Self::BackupKey { file } => say(keys::make(&file)?),
            Self::Restore { file, data, identity, dry_run } => {
                let backup = Backup { path: &file, identity: identity.as_deref() };
                let summary = if dry_run { backup.check()? } else { backup.restore(&data.dir)? };
                let (time, accounts) = (clock::readable(summary.taken_at), summary.accounts);
                let rows = summary.rows;
                say(format_args!(
                    "The backup of {time} is whole. Accounts: {accounts}. Rows: {rows}."
                ));
                if let Some(aside) = summary.replaced {
                    say(format_args!("What was there before is kept in {}", aside.display()));
                }
                say(if dry_run {
                    "Nothing was changed."
                } else {
                    "Restored. Everyone is signed out. Devices send their newer edits when they sign in."
                });
            }
        }
        Ok(())
    }
}
