//! The options that say how to read an instance file, for `solve` and `run`.

use std::path::PathBuf;

use outplay_game::{Error, Game, Instance, Setting};

use super::{Global, output};
use crate::files::{Format, Mark, Reading, read_instance};

#[derive(clap::Args)]
pub(super) struct InstanceFile {
    /// The instance: JSON, CSV, SWF or temporal bin packing, perhaps gzipped; - is standard input
    pub file: PathBuf,
    /// The game, if the file names none [default: interval]
    #[arg(long, help_heading = READING)]
    game: Option<Game>,
    /// Set a rule of the game, such as g=4; it takes the place of the file's own
    #[arg(short = 'p', long = "param", value_name = "NAME=VALUE", help_heading = READING)]
    settings: Vec<Setting>,
    /// Say which column holds a field: release=creation_time, or release=#2 by its place
    #[arg(long = "column", value_name = "FIELD=HEADING", help_heading = READING)]
    columns: Vec<Setting>,
    /// The decimal mark of a table, where its numbers do not show it
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<Mark>,
    /// Leave out the rows that are wrong, and count them in a warning
    #[arg(long, help_heading = READING)]
    skip_bad_rows: bool,
    /// The format, where the file's name and contents do not show it
    #[arg(long, help_heading = READING)]
    format: Option<Format>,
}

const READING: &str = "Reading the file";

impl InstanceFile {
    /// Reads the instance, and prints any warnings.
    pub fn read(&self, global: &Global) -> Result<Instance, Error> {
        let reading = Reading {
            format: self.format,
            game: self.game,
            settings: &self.settings,
            columns: &self.columns,
            decimal: self.decimal,
            skips_bad_rows: self.skip_bad_rows,
            limits: global.limits(),
        };
        let (instance, warnings) = read_instance(&self.file, &reading)?;
        warnings.into_iter().for_each(output::warn);
        Ok(instance)
    }
}
