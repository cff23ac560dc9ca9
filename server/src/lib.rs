//! Hushday's routes, SQLite store and command line.
//!
//! [`http::routes`] lists every route with its guard. A handler is a plain function that runs off
//! the async thread, checks and writes in one transaction, and returns its answer.

mod accounts;
mod admin;
mod app;
mod backup;
mod cli;
mod clock;
mod events;
mod http;
mod metrics;
mod refusal;
mod rows;
mod secrets;
mod security;
mod serve;
mod settings;
mod sharing;
mod store;
mod test_server;
mod upkeep;

pub use cli::run;
pub use http::client::ClientFile;
pub use test_server::TestServer;
