//! The log, which goes to standard error.

use std::io;

use clap::Args;
use tracing::level_filters::LevelFilter;
use tracing_subscriber::{filter::Targets, fmt, prelude::*};

use crate::settings::parse;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, Args)]
pub struct Logging {
    /// Write the log for people, or as one JSON object a line
    #[arg(long, env = "HUSHDAY_LOG_FORMAT", value_name = "text|json", default_value = "text", value_parser = format)]
    pub log_format: Format,

    /// How much to log; debug adds a line for each request
    #[arg(
        long,
        env = "HUSHDAY_LOG_LEVEL",
        value_name = "error|warn|info|debug",
        default_value = "info",
        value_parser = level
    )]
    log_level: LevelFilter,
}

fn format(text: &str) -> Result<Format, &'static str> {
    match parse::cleaned(text).to_ascii_lowercase().as_str() {
        "text" => Ok(Format::Text),
        "json" => Ok(Format::Json),
        _ => Err("expected text or json"),
    }
}

fn level(text: &str) -> Result<LevelFilter, &'static str> {
    let word = parse::cleaned(text).to_ascii_lowercase().replace("warning", "warn");
    word.parse().map_err(|_| "expected error, warn, info or debug")
}

impl Logging {
    /// A fault's cause goes to the log, so the other subcommands need one too.
    pub const QUIET: Self = Self { log_format: Format::Text, log_level: LevelFilter::WARN };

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
