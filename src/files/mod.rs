//! Reading and writing files.

mod atomic;

use std::path::Path;

use outplay_game::Error;

pub(crate) use atomic::{check_writable, write_atomically};

/// The text of a file, or of standard input for `-`.
pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    std::fs::read_to_string(path).map_err(|error| Error::Input(format!("{}: {error}", path.display())))
}
