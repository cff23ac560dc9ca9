//! Starting the server under test, and taking its times and memory.

use std::{
    env, fs,
    process::Command,
    time::{Duration, Instant},
};

use crate::support::{Server, hushday};

pub fn start_server() -> Server {
    // Cargo adds `--bench`.
    let named = env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let mut server = Server::stopped();
    server.flags = vec!["--rate-exempt=127.0.0.1".into()];
    server.resume_as(
        named.map_or_else(hushday, |path| Command::new(fs::canonicalize(path).unwrap())),
    );
    server
}

/// In milliseconds, the time that this share of `times` stays within.
pub fn quantile(times: impl IntoIterator<Item = Duration>, share: f64) -> f64 {
    let mut times: Vec<_> = times.into_iter().collect();
    times.sort();
    times[((times.len() - 1) as f64 * share).round() as usize].as_secs_f64() * 1e3
}

pub fn memory(server: &Server, figure: &str) -> String {
    server
        .memory_mib(figure)
        .map_or("not measured on this system".into(), |mib| format!("{mib:.1} MiB"))
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}
