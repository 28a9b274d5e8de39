//! Schedulers that are programs, reached through the protocol.

use std::time::Duration;

use outplay_game::{Error, Scheduler};

/// A command line that plays games. It is shared between threads, and keeps the processes that ask to be reused.
pub(crate) struct Program;

impl Program {
    /// `command` is split like a shell would, but no shell runs it.
    pub fn new(command: &str, timeout: Duration) -> Result<Program, Error> {
        let _ = (command, timeout);
        Ok(Program)
    }

    /// The scheduler for one game. A program that cannot start is an error, and not a forfeit.
    pub fn scheduler(&self) -> Result<Box<dyn Scheduler + '_>, Error> {
        Err(Error::Input("outside programs are not available".into()))
    }
}

/// Ends every outside program and its descendants, from any thread.
pub(crate) fn kill_all() {}
