//! Hushday's routes, SQLite store and command line.

use std::process::ExitCode;

/// One file of the client, as the build embeds it.
#[derive(Debug, Clone, Copy)]
pub struct ClientFile {
    /// Its address below the public URL, without a leading slash.
    pub path: &'static str,
    /// Its `Content-Type`.
    pub media_type: &'static str,
    /// Its content, compressed with brotli.
    pub brotli: &'static [u8],
}

/// Runs the command line, serving `client` as the app.
pub fn run(_client: &'static [ClientFile]) -> ExitCode {
    ExitCode::FAILURE
}
