//! `hushday backup`, `backup-key` and `restore`.

use std::{
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use clap::Subcommand;

use super::{
    output::{print_line, print_to_stderr},
    signals,
};
use crate::{
    backup::{
        self,
        keys::{self, Recipient},
        restore::Backup,
    },
    clock,
    settings::{
        self, Data,
        parse::{self, List},
    },
    store::folder::{Folder, absolute_path},
};

#[derive(Subcommand)]
pub enum Command {
    /// Write a backup, also while the server runs
    Backup {
        /// The file to make, or - for standard output
        #[arg(value_parser = parse::path())]
        file: PathBuf,
        #[command(flatten)]
        data: Data,
        /// Encrypt to this age public key; repeat it, or separate with commas
        #[arg(long, env = "HUSHDAY_BACKUP_RECIPIENT", value_name = "KEY", value_parser = parse::at_least_one::<Recipient>)]
        recipient: Vec<List<Recipient>>,
    },
    /// Make a key for encrypted backups, and print its public half
    BackupKey {
        /// The file to make, or - for standard output. Keep it away from the server
        #[arg(value_parser = parse::path())]
        file: PathBuf,
    },
    /// Put a backup in place of the data folder's contents, which are kept
    Restore {
        /// The backup, or - for standard input
        #[arg(value_parser = parse::path())]
        file: PathBuf,
        #[command(flatten)]
        data: Data,
        /// The key file of an encrypted backup
        #[arg(long, value_name = "FILE", value_parser = parse::path())]
        identity: Option<PathBuf>,
        /// Check the backup, and change nothing
        #[arg(long)]
        dry_run: bool,
    },
}

impl Command {
    pub fn run(self) -> Result<()> {
        signals::clean_up_when_interrupted()?;
        match self {
            Self::Backup { file, data, recipient } => {
                back_up(&data.dir, &file, &parse::all(&recipient).cloned().collect::<Vec<_>>())
            }
            Self::BackupKey { file } => make_key(&file),
            Self::Restore { file, data, identity, dry_run } => {
                let backup =
                    Backup::new((file != Path::new("-")).then_some(&file), identity.as_deref());
                restore(backup, &data.dir, dry_run)
            }
        }
    }
}

fn is_standard_output(file: &Path) -> bool {
    ["-", "/dev/stdout"].map(Path::new).contains(&file)
}

fn back_up(dir: &Path, file: &Path, recipients: &[Recipient]) -> Result<()> {
    let folder = Folder::existing(dir)?;
    let (kind, note) = match recipients {
        [] => ("a backup", " It is not encrypted; --recipient would do that."),
        _ => ("an encrypted backup", ""),
    };
    let source = format!("It holds the data of {}.{note}", absolute_path(dir));
    if is_standard_output(file) {
        let output = io::stdout().lock();
        ensure!(!output.is_terminal(), "a backup is not text. Pipe it on, or name a file");
        backup::write(&folder, dir, recipients, output)
            .context("cannot write the backup to standard output")?;
        print_to_stderr(format_args!("Wrote {kind} to standard output\n{source}"));
    } else {
        backup::take(&folder, file, recipients)?;
        print_line(format_args!("Wrote {kind} to {}\n{source}", file.display()));
    }
    Ok(())
}

fn make_key(file: &Path) -> Result<()> {
    let (text, public) = keys::generate();
    if is_standard_output(file) {
        io::stdout().write_all(text.as_bytes()).context("cannot write the key")?;
        print_to_stderr(public);
    } else {
        keys::save(file, &text)?;
        print_line(public);
    }
    Ok(())
}

fn restore(backup: Backup, dir: &Path, dry_run: bool) -> Result<()> {
    let summary = if dry_run { backup.check(dir)? } else { backup.restore(dir)? };
    let (time, accounts, rows) =
        (clock::readable(summary.taken_at), summary.accounts, summary.rows);
    print_line(format_args!("The backup of {time} is whole. Accounts: {accounts}. Rows: {rows}."));
    if let Some(aside) = summary.replaced {
        print_line(format_args!("What was there before is kept in {}", absolute_path(&aside)));
    }
    let place = absolute_path(dir);
    print_line(if dry_run {
        format!("Nothing was changed. A restore would go into {place}")
    } else {
        format!(
            "Restored into {place}\nEveryone is signed out. Devices send their newer edits when they sign in."
        )
    });
    if dir == Path::new(settings::DATA) {
        print_line(
            "That is the default folder. If the server uses another, such as the package's /var/lib/hushday, run this again with --data.",
        );
    }
    Ok(())
}
