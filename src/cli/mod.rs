//! The command line: one file for each command, each with its `Args` and its `run`.

mod check;
mod input;
mod output;
mod progress;
mod prove;
mod shared;
mod signals;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use outplay_game::Error;

use shared::Global;

#[derive(Parser)]
#[command(name = "outplay", version, about)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: Global,
}

#[derive(Subcommand)]
enum Command {
    Prove(prove::Args),
    Check(check::Args),
}

/// How a command that ran to its end came out. The numbers are the exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    CheckFailed = 1,
    Refused = 2,
    Forfeit = 3,
}

fn run(Cli { command, global }: Cli) -> Result<Status, Error> {
    match command {
        Command::Prove(args) => prove::run(args, &global),
        Command::Check(args) => check::run(args, &global),
    }
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    crate::outside::keep_if_asked();
    let cli = Cli::parse();
    signals::install();
    let json = cli.global.json;
    let status = run(cli).unwrap_or_else(|error| {
        output::fail(&error, json);
        Status::Refused
    });
    ExitCode::from(status as u8)
}
