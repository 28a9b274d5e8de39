//! The machines that one scheduler, or one of its buckets, has opened in a list game.

use outplay_game::{Board, FirstFit, Game, Job, Network};

#[derive(Default)]
pub(crate) struct Pool(FirstFit);

impl Pool {
    /// The first machine on which `job` is legal and that `accept` takes.
    pub fn find(&mut self, job: &Job, board: &Board, mut accept: impl FnMut(u64) -> bool) -> Option<u64> {
        let (loads, rules) = (board.loads(), board.rules());
        let is_room_enough = rules.game == Game::Interval;
        // In a tree a path's window says nothing of its edges, so no machine may be skipped by it.
        let level =
            if matches!(rules.network, Some(Network::Tree(_))) { u64::MAX } else { rules.g - job.demand };
        let is_wanted = |machine| (is_room_enough || board.fits(job, machine)) && accept(machine);
        self.0.find_where(loads, &job.release, &job.deadline, level, is_wanted)
    }

    /// Every machine on which `job` is legal, in order.
    pub fn with_room(&mut self, job: &Job, board: &Board) -> Vec<u64> {
        let mut found = Vec::new();
        self.find(job, board, |machine| {
            found.push(machine);
            false
        });
        found
    }

    /// Adds a new machine for `job`, unless the budget forbids it.
    pub fn open(&mut self, job: &Job, board: &Board) -> Option<u64> {
        let machine = Some(board.new_machine()).filter(|&machine| board.fits(job, machine))?;
        self.0.push(machine);
        Some(machine)
    }

    pub fn first_fit(&mut self, job: &Job, board: &Board) -> Option<u64> {
        self.find(job, board, |_| true).or_else(|| self.open(job, board))
    }
}
