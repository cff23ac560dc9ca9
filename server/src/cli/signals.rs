//! Signal handling, so that no subcommand is ended halfway.

use std::{
    fs,
    io::{self, Write},
    process, thread,
};

use futures_util::future::select_all;
use rustix::process::Signal;
use tokio::signal::unix::{SignalKind, signal};

use crate::store::atomic_files;

/// Caught, a limit on file size fails the write as a full disk does, and kills nothing.
pub fn survive_file_size_limit() -> io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    // The handler stays for the life of the process.
    runtime.block_on(async { signal(SignalKind::from_raw(Signal::XFSZ.as_raw())).map(drop) })
}

pub fn clean_up_when_interrupted() -> io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let entered = runtime.enter();
    let listen = |kind: Signal| signal(SignalKind::from_raw(kind.as_raw()));
    let mut kinds = vec![Signal::INT, Signal::TERM, Signal::QUIT];
    kinds.extend(hangup_is_not_ignored().then_some(Signal::HUP));
    let mut streams = kinds.iter().map(|kind| listen(*kind)).collect::<io::Result<Vec<_>>>()?;
    drop(entered);
    let wait = move || {
        let first = select_all(streams.iter_mut().map(|stream| Box::pin(stream.recv())));
        let (_, index, _) = runtime.block_on(first);
        atomic_files::abandon(|| {
            writeln!(io::stderr(), "error: interrupted, so nothing was saved or replaced").ok();
            process::exit(128 + kinds[index].as_raw());
        });
    };
    thread::Builder::new().name("signals".into()).spawn(wait).map(drop)
}

/// `nohup` makes the process ignore SIGHUP, and listening for that signal would undo it. This reads
/// `/proc`, so it is false on systems other than Linux.
fn hangup_is_not_ignored() -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = ignored.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    ignored.is_some_and(|mask| mask & (1 << (Signal::HUP.as_raw() - 1)) == 0)
}
