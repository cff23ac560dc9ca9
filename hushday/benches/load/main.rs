//! Measures the server on loopback, and prints a Markdown table.
//!
//! `cargo bench --bench load [-- BINARY]` uses this checkout's release build, or the one named.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod baseline;
mod crowd;
mod measuring;
#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../../tests/server/support/mod.rs"]
mod support;
mod sync;

fn main() {
    println!("| What | Measured | Baseline | Target |\n|---|---|---|---|");
    sync::measure();
    crowd::measure();
}
