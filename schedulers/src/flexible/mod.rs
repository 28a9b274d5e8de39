//! Schedulers of the `flexible` game.

pub(crate) mod doubler;
pub(crate) mod eager;
pub(crate) mod lazy;
mod packer;
pub(crate) mod start_all;
