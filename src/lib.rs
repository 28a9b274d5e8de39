//! Adaptive adversaries, exact optima and game search for online scheduling.

#[doc(hidden)]
pub mod cli;
mod files;
mod outside;
mod plot;
mod verify;

pub use outplay_game::*;
