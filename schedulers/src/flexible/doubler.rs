//! Doubler, which is 5-competitive with unbounded capacity. Koehler and Khuller, section 2.1.

use outplay_game::catalogue::{About, Bound, Domain, Measure, SchedulerEntry, Theorem, papers};
use outplay_game::{Board, Fault, Game, Num, Reply, Scheduler, Tick};
use outplay_offline::algorithms::DoublerRule;

use super::packer::Packer;

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "doubler",
        games: &[Game::Flexible],
        summary: "switches on for twice the length of a job that must start; 5 for g = inf",
        idea: "When a job has its last chance, the machine is switched on for twice its length, and every job that \
               fits in that time runs too. With a finite g, machines are chosen by first-fit and no bound is known. \
               The result notes the time switched on beside the busy time.",
        source: Some((papers::KOEHLER, "section 2.1")),
        params: &[],
    },
    needs: &[],
    randomised: false,
    theorems: &[Theorem {
        name: "Theorem 1",
        statement: "at most 5 for g = inf",
        measure: Measure::Score,
        domain: Domain::new(Game::Flexible, &["g=inf"]),
        bound: |_, _| Ok(Bound::strict(5)),
    }],
    build: |_, _| Ok(Box::new(Doubler::default())),
};

#[derive(Default)]
struct Doubler {
    rule: DoublerRule,
    packer: Packer,
}

impl Scheduler for Doubler {
    fn tick(&mut self, tick: &Tick, board: &Board) -> Result<Reply, Fault> {
        tick.jobs.iter().for_each(|job| self.rule.release(job));
        Ok(self.packer.start(self.rule.starts(tick.now), tick.now, board))
    }

    fn end(&mut self) -> Vec<(&'static str, Num)> {
        vec![("switched_on", self.rule.switched_on().clone())]
    }
}
