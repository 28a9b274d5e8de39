//! Adaptive adversaries, exact optima and game search for online scheduling.
//!
//! Implement [`Scheduler`], and [`play`] it against an [`adversary`]:
//!
//! ```
//! use outplay::{Board, Fault, Job, Options, Scheduler};
//!
//! struct FirstFit;
//!
//! impl Scheduler for FirstFit {
//!     fn place(&mut self, job: &Job, board: &Board) -> Result<Option<u64>, Fault> {
//!         Ok((0..).find(|&machine| board.fits(job, machine)))
//!     }
//! }
//!
//! let mut adversary = outplay::adversary("nested", "g=3 k=100")?;
//! let played = outplay::play(&mut *adversary, &mut FirstFit, &Options::default())?;
//! assert!(played.score.unwrap().ratio.low > "2.9".parse()?);
//! # Ok::<(), outplay::Error>(())
//! ```
//!
//! Every time, cost and ratio is an exact [`Num`]. The optimum is always computed, by [`solve`], and
//! is given as a bracket whose ends are equal when it is proved.
//!
//! What this crate exports keeps working in later releases. The `outplay-*` crates behind it are its
//! internals, and make no such promise.

mod catalogue;
#[doc(hidden)]
pub mod cli;
mod contest;
#[cfg(test)]
mod damage;
#[cfg(test)]
mod damage_tests;
mod files;
mod human;
mod hunting;
mod outside;
mod plot;
mod report;
mod reproduce;
mod saved_game;
mod shard;
mod sweep;
mod trials;
mod verify;

pub use catalogue::{adversary, scheduler};
pub use outplay_game::{Adversary, Board, Fixed, Move, Reply, Scheduler, Tick};
pub use outplay_game::{Batch, Opening, Placement, Schedule, check};
pub use outplay_game::{
    Choice, Class, Game, Instance, Job, Limits, Loads, MachineType, Network, Num, Ratio, Rules,
};
pub use outplay_game::{Ending, Error, Fault, FaultKind, Forfeit, Record};
pub use outplay_offline::{Effort, Solution, solve};
pub use outplay_search::exhaust::{Exhausted, exhaust};
pub use outplay_search::{Bracket, Options, Played, Score, play};
