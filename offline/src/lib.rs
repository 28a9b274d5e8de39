//! Exact optima, lower bounds and approximation algorithms of outplay.

pub mod algorithms;

use std::time::Duration;

use outplay_game::{Error, Instance, Num, Schedule};

/// How hard to look for the optimum.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Effort {
    /// A small fixed amount of work, for the inner loop of a search.
    Quick,
    /// A fixed amount of work, so that results repeat: a few seconds at most.
    #[default]
    Standard,
    /// Until the optimum is proved or this time has passed.
    Timed(Duration),
}

/// A bracket `low <= OPT <= high`, with the checked schedule that achieves one end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// At most the optimum.
    pub low: Num,
    /// At least the optimum.
    pub high: Num,
    /// The best schedule found.
    pub schedule: Schedule,
    /// Its score: `high` where least is best, `low` where most is.
    pub cost: Num,
    /// The methods that were used.
    pub method: String,
}

/// Brackets the optimum. `hints` are schedules that are known already; each is checked.
pub fn solve(instance: &Instance, hints: &[&Schedule], effort: Effort) -> Result<Solution, Error> {
    let _ = (hints, effort);
    Err(Error::Input(format!("no solver for {}", instance.rules().game)))
}
