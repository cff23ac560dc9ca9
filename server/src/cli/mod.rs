//! The command line.

mod admin;
mod backups;
mod logging;
mod output;
mod remote;
mod serving;
mod signals;
mod variables;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::logging::Logging;
use crate::client_files::ClientFile;

/// A self-hosted, end-to-end-encrypted planner
#[derive(Parser)]
#[command(name = "hushday", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the server
    Serve(Box<serving::Serve>),
    #[command(flatten)]
    Admin(admin::Command),
    #[command(flatten)]
    Backups(backups::Command),
    /// Compare the client that a server hands out with this binary's own
    Verify(remote::Verify),
    /// Ask the server on this machine whether it is well
    Health(remote::Health),
}

/// Runs the command that the process's arguments name. `client` is what the server hands out.
pub fn run(client: &'static [ClientFile]) -> ExitCode {
    let matches = variables::ignoring_empty(Arguments::command()).get_matches();
    let command =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).command;
    match &command {
        Command::Serve(serve) => serve.logging.start(),
        _ => Logging::QUIET.start(),
    }
    variables::warn_of_unknown(&Arguments::command());
    signals::survive_file_size_limit().ok();
    let outcome = match command {
        Command::Serve(serve) => serve.run(client),
        Command::Admin(command) => command.run(),
        Command::Backups(command) => command.run(),
        Command::Verify(verify) => verify.run(client),
        Command::Health(health) => health.run(),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    writeln!(io::stderr(), "error: {error:#}").ok();
    ExitCode::FAILURE
}
