//! Doubler, which is 5-competitive with unbounded capacity. Koehler and Khuller, section 2.1.

use std::collections::BTreeSet;

use outplay_game::catalogue::{About, Bound, Domain, Measure, SchedulerEntry, Theorem, papers};
use outplay_game::{Board, Fault, Game, Job, Num, Reply, Scheduler, Tick};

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

/// Doubler's choice of start times.
#[derive(Default)]
pub(super) struct StartRule {
    /// The waiting jobs as (length, id, latest start).
    by_length: BTreeSet<(Num, usize, Num)>,
    /// The waiting jobs as (latest start, length, id).
    by_last_chance: BTreeSet<(Num, Num, usize)>,
    /// The end of the paper's T. What lies before the present does not matter.
    on_until: Option<Num>,
    switched_on: Num,
}

impl StartRule {
    pub fn release(&mut self, job: &Job) {
        self.by_length.insert((job.length.clone(), job.id, job.latest_start()));
        self.by_last_chance.insert((job.latest_start(), job.length.clone(), job.id));
    }

    /// The jobs to start at `now`. Call it at every release, after [`StartRule::release`], and at every last chance.
    pub fn starts(&mut self, now: &Num) -> Vec<usize> {
        let mut on_until = self.on_until.take().filter(|until| until > now).unwrap_or_else(|| now.clone());
        let longest_due = self.by_last_chance.iter().take_while(|(last, ..)| last <= now).last();
        if let Some((_, length, _)) = longest_due.filter(|(_, length, _)| now + length > on_until) {
            let end = now + length * 2;
            self.switched_on += &end - on_until;
            on_until = end;
        }
        let too_long = self.by_length.split_off(&(&on_until - now, usize::MAX, Num::ZERO));
        self.on_until = Some(on_until);
        let started =
            std::mem::replace(&mut self.by_length, too_long).into_iter().map(|(length, id, last)| {
                self.by_last_chance.remove(&(last, length, id));
                id
            });
        started.collect()
    }
}

#[derive(Default)]
struct Doubler {
    rule: StartRule,
    packer: Packer,
}

impl Scheduler for Doubler {
    fn tick(&mut self, tick: &Tick, board: &Board) -> Result<Reply, Fault> {
        tick.jobs.iter().for_each(|job| self.rule.release(job));
        Ok(self.packer.start(self.rule.starts(tick.now), tick.now, board))
    }

    fn end(&mut self) -> Vec<(&'static str, Num)> {
        vec![("switched_on", self.rule.switched_on.clone())]
    }
}
