//! The log, which goes to standard error.

use std::io;

use clap::{Args, ValueEnum};
use tracing::level_filters::LevelFilter;
use tracing_subscriber::{filter::Targets, fmt, prelude::*};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, Args)]
pub struct Logging {
    /// Write the log for people, or as one JSON object a line
    #[arg(long, env = "HUSHDAY_LOG_FORMAT", value_name = "FORMAT", default_value = "text")]
    pub log_format: Format,

    /// How much to log; debug adds a line for each request
    #[arg(
        long,
        env = "HUSHDAY_LOG_LEVEL",
        value_name = "error|warn|info|debug",
        default_value = "info"
    )]
    log_level: LevelFilter,
}

impl Logging {
    pub fn start(self) {
        // Only our own lines: libraries quote what clients send.
        let own = Targets::new().with_target(env!("CARGO_CRATE_NAME"), self.log_level);
        let lines =
            fmt::layer().with_writer(io::stderr).with_target(false).log_internal_errors(false);
        let lines = match self.log_format {
            Format::Text => lines.boxed(),
            Format::Json => lines.json().flatten_event(true).boxed(),
        };
        tracing_subscriber::registry().with(lines).with(own).try_init().ok();
    }
}

/// A fault's cause goes to the log, so subcommands need one too.
pub fn for_subcommand<T>(run: impl FnOnce() -> T) -> T {
    Logging { log_format: Format::Text, log_level: LevelFilter::WARN }.start();
    run()
}
