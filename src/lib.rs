//! Adaptive adversaries, exact optima and game search for online scheduling.

#[doc(hidden)]
pub mod cli;
#[cfg(test)]
mod damage;
mod files;
mod outside;
mod plot;
mod verify;

pub use outplay_game::*;
