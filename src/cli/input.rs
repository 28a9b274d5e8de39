//! The options that say how to read an instance file, for `solve` and `run`.

use std::path::PathBuf;

use outplay_game::{Error, Instance};

use super::Global;

#[derive(clap::Args)]
pub(super) struct InstanceFile {
    /// The instance, or - for standard input
    pub file: PathBuf,
}

impl InstanceFile {
    /// Reads the instance, and prints any warnings.
    pub fn read(&self, global: &Global) -> Result<Instance, Error> {
        Instance::from_json(&crate::files::read_text(&self.file)?, &global.limits())
    }
}
