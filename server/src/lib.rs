//! Hushday's server: the HTTP API, its SQLite store and the command line.
//!
//! It stores encrypted rows and checks who may touch them. It has no key to any of them.
//!
//! A request goes from `http::dispatch` through the table in `http::routes`, which gives it a
//! guard and a handler. A handler is a plain function that runs off the async thread, checks and
//! writes in one transaction, and returns a `Response` or an `ApiError`.
//!
//! | Modules | Hold |
//! |---|---|
//! | `rows`, `events` | Sync: push, pull, and telling devices to pull |
//! | `accounts`, `security` | Sign-up, sessions, keys, second factors, lockouts, the security log |
//! | `publishing`, `admin` | Unencrypted copies of items, and what an admin can do |
//! | `store`, `backup` | The database, the data folder, erasure and backups |
//! | `cli`, `serve`, `maintenance` | The subcommands, the start and stop, and background jobs |
//!
//! [`run`] is the binary's entry point, and [`TestServer`] starts a server inside a test.

mod accounts;
mod admin;
mod app;
mod backup;
mod cli;
mod client_files;
mod clock;
mod error;
mod events;
mod http;
mod maintenance;
mod metrics;
mod publishing;
mod rows;
mod sanitize;
mod secrets;
mod security;
mod serve;
mod settings;
mod status;
mod store;
mod test_server;

pub use cli::run;
pub use client_files::ClientFile;
pub use test_server::TestServer;
