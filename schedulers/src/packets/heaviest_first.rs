//! The greedy rule for weighted packets, which is 2-competitive.
//!
//! Under the reduction of Devanur et al., section 5, it is greedy vertex-weighted matching: a packet
//! that the optimum runs and it does not was passed over, in that very slot, for one at least as heavy.

use outplay_game::Game;
use outplay_game::catalogue::{About, Bound, Measure, SchedulerEntry, Theorem};

use super::ANY;
use super::ranking::Ranking;

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "heaviest-first",
        games: &[Game::Packets],
        summary: "runs the heaviest packets that wait; 2",
        idea: "Each slot goes to the heaviest packets, and among equals to those that are due first.",
        source: None,
        params: &[],
    },
    needs: &[],
    randomised: false,
    theorems: &[Theorem {
        name: "greedy matching",
        statement: "at most 2",
        measure: Measure::Score,
        domain: ANY,
        bound: |_, _| Ok(Bound::strict(2)),
    }],
    build: |_, _| Ok(Box::new(Ranking::by(|job, _| job.weight.clone()))),
};
