//! Any machine with room, by chance.

use fastrand::Rng;
use outplay_game::catalogue::{About, SchedulerEntry, papers};
use outplay_game::{Board, Fault, Game, Job, Rules, Scheduler};

use super::AT_MOST_G;
use super::pool::Pool;

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "random-fit",
        games: &[Game::Interval, Game::Budget, Game::Paths],
        summary: "a random machine with room, or else a new one",
        idea: "It draws evenly from the machines with room, by the seed, and opens a machine only if none has room.",
        source: Some((papers::SHALOM, "section 2, for its bound")),
        params: &[],
    },
    needs: &[],
    randomised: true,
    theorems: &[AT_MOST_G],
    build: |_, _| Ok(Box::new(RandomFit { pool: Pool::default(), rng: Rng::with_seed(0) })),
};

struct RandomFit {
    pool: Pool,
    rng: Rng,
}

impl Scheduler for RandomFit {
    fn start(&mut self, _: &Rules, seed: u64) -> Result<(), Fault> {
        self.rng.seed(seed);
        Ok(())
    }

    fn place(&mut self, job: &Job, board: &Board) -> Result<Option<u64>, Fault> {
        Ok(self.rng.choice(self.pool.with_room(job, board)).or_else(|| self.pool.open(job, board)))
    }
}
