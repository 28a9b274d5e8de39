//! `outplay check`.

use outplay_game::Error;

use super::{Global, Status};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args, _: &Global) -> Result<Status, Error> {
    Err(Error::Input("check is not available".into()))
}
