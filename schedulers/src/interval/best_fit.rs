//! The machine on which a job adds the least busy time.

use outplay_game::catalogue::{About, SchedulerEntry, papers};
use outplay_game::{Board, Fault, Game, Job, Scheduler};

use super::AT_MOST_G;
use super::pool::Pool;

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "best-fit",
        games: &[Game::Interval, Game::Budget, Game::Paths],
        summary: "the machine where the job adds the least busy time",
        idea: "Of the machines with room it takes the one whose busy time grows least, and the earliest of equals. \
               It opens a machine only if none has room.",
        source: Some((papers::SHALOM, "section 2, for its bound")),
        params: &[],
    },
    needs: &[],
    randomised: false,
    theorems: &[AT_MOST_G],
    build: |_, _| Ok(Box::new(BestFit(Pool::default()))),
};

struct BestFit(Pool);

impl Scheduler for BestFit {
    fn place(&mut self, job: &Job, board: &Board) -> Result<Option<u64>, Fault> {
        let mut best = None;
        self.0.find(job, board, |machine| {
            let added = board.added_busy_time(job, machine);
            let is_free = added == 0;
            if best.as_ref().is_none_or(|(least, _)| added < *least) {
                best = Some((added, machine));
            }
            is_free
        });
        Ok(best.map(|(_, machine)| machine).or_else(|| self.0.open(job, board)))
    }
}
