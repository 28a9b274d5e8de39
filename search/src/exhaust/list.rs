//! Every reply in a list game, up to two symmetries: between machines that look the same to all
//! future jobs, and between the identical jobs of one run.

use std::cell::Cell;
use std::collections::HashMap;

use itertools::Itertools;
use outplay_game::{
    Adversary, Board, Class, Fault, Game, Instance, Job, Move, Num, Rules, Schedule, Scheduler,
};

use super::Path;

pub(super) const COVERED: &str = "all legal replies, up to swapping like machines and identical jobs";

/// The adversary, with a note of where its present run began.
pub(super) struct Watched<'a> {
    pub adversary: Box<dyn Adversary>,
    pub run_start: &'a Cell<usize>,
}

impl Adversary for Watched<'_> {
    fn rules(&self) -> Rules {
        self.adversary.rules()
    }

    fn next(&mut self, board: &Board) -> Move {
        self.run_start.set(board.jobs().len());
        self.adversary.next(board)
    }

    fn additive(&self) -> Option<Num> {
        self.adversary.additive()
    }

    fn suggest(&self, instance: &Instance) -> Option<Schedule> {
        self.adversary.suggest(instance)
    }
}

pub(super) struct Walker<'a> {
    pub path: &'a mut Path,
    pub run_start: &'a Cell<usize>,
}

impl Scheduler for Walker<'_> {
    fn place(&mut self, job: &Job, board: &Board) -> Result<Option<u64>, Fault> {
        // The jobs of a run go to machines in rising order, and rejections come last.
        let least = match board.placement(job.id.wrapping_sub(1)) {
            _ if job.id == self.run_start.get() => 0,
            Some(previous) => previous.machine,
            None => return Ok(None),
        };
        // When jobs come in order of release, one that has ended can never matter again.
        let forgets = board.rules().promises(Class::InOrder);
        let machines =
            (least..=board.new_machine()).filter(|&machine| board.fits(job, machine)).collect_vec();
        let rejection = (board.rules().game == Game::Budget).then_some(None);
        if machines.len() <= 2 && machines.last() == Some(&board.new_machine()) && !forgets {
            // A used machine is not like a new one, so a long game need not list their contents.
            return Ok(self.path.pick(&machines.into_iter().map(Some).chain(rejection).collect_vec()));
        }
        let mut contents: HashMap<u64, Vec<_>> = HashMap::new();
        for other in board.jobs().iter().filter(|other| !forgets || other.deadline > job.release) {
            if let Some(placement) = board.placement(other.id) {
                contents.entry(placement.machine).or_default().push((
                    &other.release,
                    &other.deadline,
                    other.demand,
                    other.route,
                ));
            }
        }
        let unlike = machines
            .into_iter()
            .unique_by(|machine| contents.get(machine).map(|jobs| jobs.iter().sorted().collect_vec()));
        Ok(self.path.pick(&unlike.map(Some).chain(rejection).collect_vec()))
    }
}
