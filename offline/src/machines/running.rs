//! The fewest machines for unit jobs, kept up as they arrive.
//!
//! It is the greatest density of a window, rounded up: the jobs that lie within it over its length
//! (Devanur et al., "Online Algorithms for Machine Minimization", section 2).

use std::collections::{BTreeMap, VecDeque};

use outplay_game::{Job, Num};

/// The exact optimum of the `machines` game for the runs of unit jobs pushed so far.
///
/// While all deadlines are equal, a push takes a few divisions, amortised. Otherwise it takes
/// logarithmic time, and one that raises the optimum replays the runs since the last idle slot.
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

#[derive(Clone, Debug, Default)]
enum State {
    #[default]
    Empty,
    Common(Hull),
    General(Backlog),
}

#[derive(Clone, Debug)]
struct Run {
    release: Num,
    deadline: Num,
    count: Num,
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
            State::Empty => {
                self.value = run.count.div_ceil(&(&run.deadline - &run.release));
                self.state =
                    State::Common(Hull { edges: VecDeque::new(), total: run.count.clone(), last: run });
            }
            State::Common(hull) if hull.last.deadline == run.deadline => hull.push(run, &mut self.value),
            State::Common(hull) => {
                let runs = hull.runs().chain([run]).collect();
                self.state = State::General(Backlog::settle(runs, &mut self.value));
            }
            State::General(backlog) => {
                if backlog.push(run, &self.value).is_some() {
                    *backlog = Backlog::settle(std::mem::take(&mut backlog.runs), &mut self.value);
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

/// The jobs released from `from` until the next edge.
#[derive(Clone, Debug)]
struct Edge {
    from: Num,
    count: Num,
    /// The fewest machines that clear them before the next edge.
    rate: Num,
}

/// With one deadline: the lower convex hull of the count of releases. Rates rise along it, and all
/// exceed the optimum, so the densest window starts at its first corner.
#[derive(Clone, Debug)]
struct Hull {
    edges: VecDeque<Edge>,
    last: Run,
    total: Num,
}

impl Hull {
    fn push(&mut self, run: Run, value: &mut Num) {
        assert!(run.release >= self.last.release, "runs must come in order of release");
        self.total += &run.count;
        if run.release == self.last.release {
            self.last.count += run.count;
        } else {
            let Run { release: mut from, mut count, .. } = std::mem::replace(&mut self.last, run);
            loop {
                let rate = count.div_ceil(&(&self.last.release - &from));
                if self.edges.back().is_none_or(|before| before.rate < rate) {
                    self.edges.push_back(Edge { from, count, rate });
                    break;
                }
                if let Some(before) = self.edges.pop_back() {
                    (from, count) = (before.from, count + before.count);
                }
            }
        }
        loop {
            let from = self.edges.front().map_or(&self.last.release, |edge| &edge.from);
            *value = self.total.div_ceil(&(&self.last.deadline - from)).max(value.clone());
            let Some(cleared) = self.edges.front().filter(|edge| edge.rate <= *value) else { break };
            self.total -= &cleared.count;
            self.edges.pop_front();
        }
    }

    /// Runs that leave the same backlog as those pushed, on any number of machines from the optimum.
    fn runs(&self) -> impl Iterator<Item = Run> {
        let run =
            |edge: &Edge| Run { release: edge.from.clone(), count: edge.count.clone(), ..self.last.clone() };
        self.edges.iter().map(run).chain([self.last.clone()])
    }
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
            let (deadline, mut count) = (end.div_floor(machines), Num::ZERO);
            for run in runs.iter().rev().filter(|run| run.deadline <= deadline) {
                count += &run.count;
                *machines = count.div_ceil(&(&deadline - &run.release)).max(machines.clone());
            }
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
