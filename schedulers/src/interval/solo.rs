//! No two jobs share a machine.

use outplay_game::catalogue::{About, SchedulerEntry, papers};
use outplay_game::{Board, Fault, Game, Job, Scheduler};

use super::AT_MOST_G;

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "solo",
        games: &[Game::Interval, Game::Budget, Game::Paths],
        summary: "a machine for each job",
        idea: "Its cost is the total length of the jobs, which no scheduler exceeds.",
        source: Some((papers::SHALOM, "section 2, for its bound")),
        params: &[],
    },
    needs: &[],
    randomised: false,
    theorems: &[AT_MOST_G],
    build: |_, _| Ok(Box::new(Solo)),
};

struct Solo;

impl Scheduler for Solo {
    fn place(&mut self, job: &Job, board: &Board) -> Result<Option<u64>, Fault> {
        Ok(Some(board.new_machine()).filter(|&machine| board.fits(job, machine)))
    }
}
