//! The first machine with room.

use outplay_game::catalogue::{About, SchedulerEntry, papers};
use outplay_game::{Board, Fault, Game, Job, Scheduler};

use super::AT_MOST_G;
use super::pool::Pool;

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "first-fit",
        games: &[Game::Interval, Game::Budget, Game::Paths],
        summary: "the first machine with room, or else a new one",
        idea: "It tries the machines in the order in which it opened them. In the budget game it passes over those \
               that it cannot afford, and rejects a job only if it can afford none.",
        source: Some((papers::SHALOM, "section 2, for its bound")),
        params: &[],
    },
    needs: &[],
    randomised: false,
    theorems: &[AT_MOST_G],
    build: |_, _| Ok(Box::new(FirstFit(Pool::default()))),
};

struct FirstFit(Pool);

impl Scheduler for FirstFit {
    fn place(&mut self, job: &Job, board: &Board) -> Result<Option<u64>, Fault> {
        Ok(self.0.first_fit(job, board))
    }
}
