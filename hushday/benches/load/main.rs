//! Measures the server on loopback, and prints a Markdown table.
//!
//! `cargo bench --bench load [-- BINARY]` uses this checkout's release build, or the one named.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod baseline;
mod crowd;
#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../../tests/server/support/mod.rs"]
mod support;
mod sync;

use std::{env, fs, process::Command, time::Duration};

use support::{Server, hushday};

fn main() {
    println!("| What | Measured | Baseline | Target |\n|---|---|---|---|");
    sync::measure();
    crowd::measure();
}

fn start_server() -> Server {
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
fn quantile(times: impl IntoIterator<Item = Duration>, share: f64) -> f64 {
    let mut times: Vec<_> = times.into_iter().collect();
    times.sort();
    times[((times.len() - 1) as f64 * share).round() as usize].as_secs_f64() * 1e3
}

fn memory(server: &Server, figure: &str) -> String {
    server
        .memory_mib(figure)
        .map_or("not measured on this system".into(), |mib| format!("{mib:.1} MiB"))
}
