//! The fewest machines for unit jobs, kept up as they arrive.
//!
//! It is the greatest density of a window, rounded up: the jobs that lie within it over its length
//! (Devanur et al., "Online Algorithms for Machine Minimization", section 2).

use std::collections::BTreeMap;

use itertools::Itertools;
use outplay_game::{Job, Num};

use super::hull::Hulls;

/// Up to about this many deadlines, each has a convex hull of its own.
const FEW_DEADLINES: usize = 12;

/// The exact optimum of the `machines` game for the runs of unit jobs pushed so far.
///
/// While the open windows have only a few different deadlines, a push takes a few divisions for
/// each, amortised. Otherwise it takes logarithmic time, and one that raises the optimum replays
/// the runs since the last idle slot.
///
/// ```
/// use outplay_game::Job;
/// use outplay_offline::RunningOptimum;
/// let mut optimum = RunningOptimum::default();
/// optimum.push(&Job::unit(0, 4).with_count(6));
/// assert_eq!(*optimum.value(), 2);
/// optimum.push(&Job::unit(3, 4).with_count(3));
/// assert_eq!(*optimum.value(), 3);
/// ```
#[derive(Clone, Debug, Default)]
pub struct RunningOptimum {
    value: Num,
    state: State,
}

#[derive(Clone, Debug)]
enum State {
    FewDeadlines(Hulls),
    General(Backlog),
}

impl Default for State {
    fn default() -> State {
        State::FewDeadlines(Hulls::default())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Run {
    pub release: Num,
    pub deadline: Num,
    pub count: Num,
}

impl Run {
    fn of(job: &Job) -> Run {
        Run { release: job.release.clone(), deadline: job.deadline.clone(), count: job.count.clone() }
    }
}

impl RunningOptimum {
    /// Adds a run. Panics if it is released before the one pushed last.
    pub fn push(&mut self, job: &Job) {
        let run = Run::of(job);
        match &mut self.state {
            State::FewDeadlines(hulls) => {
                hulls.push(run, &mut self.value);
                if hulls.count() > 2 * FEW_DEADLINES {
                    self.state =
                        State::General(Backlog::settle(std::mem::take(&mut hulls.runs), &mut self.value));
                }
            }
            State::General(backlog) => {
                let Some((_, end)) = backlog.push(run, &self.value) else { return };
                let runs = std::mem::take(&mut backlog.runs);
                Backlog::raise(&runs, &end, &mut self.value);
                // The windows that have closed are counted already, so their ends no longer matter.
                let deadline = |run: &Run| (&run.deadline).max(&(&job.release + 1)).clone();
                let relaxed = runs.iter().map(|run| Run { deadline: deadline(run), ..run.clone() });
                if runs.iter().rev().map(deadline).unique().nth(FEW_DEADLINES).is_none() {
                    let mut hulls = Hulls::default();
                    relaxed.for_each(|run| hulls.push(run, &mut self.value));
                    self.state = State::FewDeadlines(hulls);
                } else {
                    *backlog = Backlog::settle(runs, &mut self.value);
                }
            }
        }
    }

    /// The fewest machines on which every job meets its deadline.
    pub fn value(&self) -> &Num {
        &self.value
    }
}

/// The optimum for all of `jobs`, which are in order of release.
pub(super) fn fewest(jobs: &[&Job]) -> Num {
    let mut optimum = RunningOptimum::default();
    if jobs.iter().all(|job| job.deadline == jobs[0].deadline) {
        jobs.iter().for_each(|job| optimum.push(job));
    } else {
        optimum.value = Num::ONE;
        Backlog::settle(jobs.iter().map(|job| Run::of(job)).collect(), &mut optimum.value);
    }
    optimum.value
}

/// With any deadlines: earliest deadline first on a fixed number of machines. Slot `t` has the
/// places from `t * machines`, and each waiting job reserves the last free place before its deadline.
#[derive(Clone, Debug, Default)]
struct Backlog {
    /// The runs since the last moment at which nothing was waiting.
    runs: Vec<Run>,
    /// Disjoint blocks of reserved places, from their end to their start.
    reserved: BTreeMap<Num, Num>,
}

impl Backlog {
    /// Raises `machines` until `runs` fit, by Newton's method: each round takes the deadline with
    /// the most jobs too many, and the densest window that ends there.
    fn settle(runs: Vec<Run>, machines: &mut Num) -> Backlog {
        loop {
            let mut backlog = Backlog::default();
            let Some((_, end)) = runs.iter().filter_map(|run| backlog.push(run.clone(), machines)).max()
            else {
                return backlog;
            };
            Backlog::raise(&runs, &end, machines);
        }
    }

    /// Raises `machines` to the density of the densest window that ends at the place `end`.
    fn raise(runs: &[Run], end: &Num, machines: &mut Num) {
        let (deadline, mut count) = (end.div_floor(machines), Num::ZERO);
        for run in runs.iter().rev().filter(|run| run.deadline <= deadline) {
            count += &run.count;
            *machines = count.div_ceil(&(&deadline - &run.release)).max(machines.clone());
        }
    }

    /// If the run does not fit: how many jobs are too many, and the end of their block.
    fn push(&mut self, run: Run, machines: &Num) -> Option<(Num, Num)> {
        if let Some(last) = self.runs.last().filter(|last| last.release != run.release) {
            assert!(run.release > last.release, "runs must come in order of release");
            self.serve((&run.release - &last.release) * machines);
        }
        let mut end = &run.deadline * machines;
        let mut start = &end - &run.count;
        if let Some((after, from)) = self.reserved.range(&end..).next().filter(|(_, from)| **from <= end) {
            (start, end) = (from - &run.count, after.clone());
        }
        while let Some((before, from)) = self.reserved.range(..&end).next_back().filter(|it| *it.0 >= start) {
            start -= before - from;
            self.reserved.remove(&before.clone());
        }
        let excess = &run.release * machines - &start;
        self.reserved.insert(end.clone(), start);
        match self.runs.last_mut() {
            Some(last) if (&last.release, &last.deadline) == (&run.release, &run.deadline) => {
                last.count += run.count
            }
            _ => self.runs.push(run),
        }
        (excess > 0).then_some((excess, end))
    }

    /// Running the most urgent jobs frees the first reserved places.
    fn serve(&mut self, mut places: Num) {
        while let Some(mut block) = self.reserved.first_entry() {
            let size = block.key() - block.get();
            if size > places {
                *block.get_mut() += places;
                return;
            }
            places -= size;
            block.remove();
        }
        self.runs.clear();
    }
}
