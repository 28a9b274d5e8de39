//! `machines` with lengths: bounds from compulsory work, and an exact search over list schedules.
//!
//! Every schedule can be shifted left into one that gives the jobs, in some order, to the machine
//! that is free first. The search tries those orders for one machine fewer than the best so far.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use outplay_game::{Error, Num, Placement, Schedule};
use rustc_hash::FxHashMap;

use crate::bracket::Bracket;
use crate::effort::{Meter, Spent};
use crate::grid::Grid;
use crate::task::{Task, parts};

/// The search forgets its dead ends when they hold this many numbers.
const MOST_REMEMBERED: usize = 8_000_000;

/// An independent part, with its best schedule: a machine and a start for each task.
struct Part<'a> {
    tasks: &'a [Task],
    machines: usize,
    seats: Vec<(usize, Num)>,
}

pub(super) fn solve(bracket: &mut Bracket, meter: &mut Meter) -> Result<(), Error> {
    let grid = Grid::of(bracket.instance.jobs());
    grid.weigh(meter);
    let tasks = Task::shortest(bracket.instance.jobs(), &grid);
    let (mut low, mut bound_by, mut schedule_by) =
        (compulsory_peak(&tasks), "compulsory work", "list scheduling");
    let mut parts =
        parts(&tasks, |task| (&task.release, &task.deadline)).map(|it| greedy(it, low)).collect_vec();
    for part in &parts {
        if part.machines > low {
            meter.within(meter.left() / 2, |meter| raise_by_work(part, &mut low, meter)).ok();
        }
    }
    let hinted = bracket.score().and_then(Num::to_u64).map_or(usize::MAX, |machines| machines as usize);
    while let Some(part) =
        parts.iter_mut().max_by_key(|it| it.machines).filter(|it| it.machines.min(hinted) > low)
    {
        let fewer = part.machines.min(hinted) - 1;
        match Search::new(part.tasks, fewer).run(meter) {
            Ok(Some(seats)) => (part.machines, part.seats, schedule_by) = (fewer, seats, "order search"),
            Ok(None) => (low, bound_by) = (fewer + 1, "order search"),
            Err(Spent) => break,
        }
    }
    let mut placements = vec![None; tasks.len()];
    for (task, (machine, start)) in parts.iter().flat_map(|part| part.tasks.iter().zip(&part.seats)) {
        placements[task.id] = Some(Placement::new(*machine as u64, grid.unscale(start)));
    }
    bracket.prove(low.into(), &[bound_by]);
    bracket.offer(Schedule::Placed(placements), &[schedule_by])
}

/// The most jobs that run at one moment wherever they start.
fn compulsory_peak(tasks: &[Task]) -> usize {
    let tight = tasks.iter().filter(|task| task.latest_start < task.earliest_end);
    let changes = tight.flat_map(|task| [(&task.latest_start, 1), (&task.earliest_end, -1)]).sorted();
    let loads = changes.scan(0, |load, (_, change)| {
        *load += change;
        Some(*load)
    });
    loads.fold(i64::from(!tasks.is_empty()), i64::max) as usize
}

/// Energetic reasoning: the work that must fall within a window, over its length. From a fixed
/// start, each job's share rises with slope 1 from its latest start.
fn raise_by_work(part: &Part, low: &mut usize, meter: &mut Meter) -> Result<(), Spent> {
    let ends = part.tasks.iter().flat_map(|task| [&task.release, &task.latest_start, &task.earliest_end]);
    let mut starts = ends.sorted().dedup().collect_vec();
    // Where the work runs out first, the windows tried should be spread over the whole part.
    fastrand::Rng::with_seed(0).shuffle(&mut starts[1..]);
    for from in starts {
        let mut changes = Vec::new();
        for task in part.tasks.iter().filter(|task| task.earliest_end > *from) {
            let begins = from.max(&task.latest_start);
            let share = (&task.earliest_end - from).min(task.length.clone());
            changes.extend([(begins + share, -1), (begins.clone(), 1)]);
        }
        changes.sort_unstable();
        let (mut work, mut slope, mut time) = (Num::ZERO, 0, from);
        for (next, change) in &changes {
            work += (next - time) * slope;
            (slope, time) = (slope + change, next);
            if work > (time - from) * *low as i64 {
                *low = work.div_ceil(&(time - from)).to_u64().map_or(*low, |machines| machines as usize);
            }
        }
        if *low >= part.machines {
            break;
        }
        meter.spend(part.tasks.len() + 12 * changes.len())?;
    }
    Ok(())
}

/// The best of two list schedules, each on the fewest machines that bisection finds for it.
fn greedy(tasks: &[Task], low: usize) -> Part<'_> {
    let alone = tasks.iter().enumerate().map(|(machine, task)| (machine, task.release.clone()));
    let mut part = Part { tasks, machines: tasks.len(), seats: alone.collect() };
    let urgencies: [fn(&Task) -> &Num; 2] = [|task| &task.latest_start, |task| &task.deadline];
    for urgency in urgencies {
        let mut fewest = low;
        while fewest < part.machines {
            let machines = (fewest + part.machines).div_euclid(2).min(2 * fewest);
            match list_schedule(tasks, machines, urgency) {
                Some(seats) => (part.machines, part.seats) = (machines, seats),
                None => fewest = machines + 1,
            }
        }
    }
    part
}

/// Whenever a machine is free, it starts the most urgent job that is released.
fn list_schedule(tasks: &[Task], machines: usize, urgency: fn(&Task) -> &Num) -> Option<Vec<(usize, Num)>> {
    let mut now = tasks[0].release.clone();
    let mut free: BinaryHeap<_> = (0..machines).map(|machine| Reverse((now.clone(), machine))).collect();
    let (mut arrivals, mut waiting) = (tasks.iter().enumerate().peekable(), BinaryHeap::new());
    let mut seats = vec![(0, Num::ZERO); tasks.len()];
    for _ in tasks {
        let Reverse((since, machine)) = free.pop()?;
        now = now.max(since);
        if waiting.is_empty() {
            now = now.max(arrivals.peek()?.1.release.clone());
        }
        let released = arrivals.peeking_take_while(|(_, task)| task.release <= now);
        waiting.extend(released.map(|(index, task)| Reverse((urgency(task), index))));
        let Reverse((_, index)) =
            waiting.pop().filter(|Reverse((_, index))| now <= tasks[*index].latest_start)?;
        free.push(Reverse((&now + &tasks[index].length, machine)));
        seats[index] = (machine, now.clone());
    }
    Some(seats)
}

/// A depth-first search for a schedule on a given number of machines.
struct Search<'a> {
    tasks: &'a [Task],
    by_deadline: Vec<usize>,
    /// One bit for each task that is placed.
    placed: Vec<u64>,
    /// When each machine is free, soonest first.
    free: Vec<(Num, usize)>,
    /// For a set of placed tasks, times of being free from which the rest cannot be placed.
    dead_ends: FxHashMap<Vec<u64>, Vec<Vec<Num>>>,
    remembered: usize,
}

impl<'a> Search<'a> {
    fn new(tasks: &'a [Task], machines: usize) -> Search<'a> {
        Search {
            tasks,
            by_deadline: (0..tasks.len())
                .sorted_by_key(|&it| (&tasks[it].deadline, &tasks[it].latest_start))
                .collect(),
            placed: vec![0; tasks.len().div_ceil(64)],
            free: (0..machines).map(|machine| (tasks[0].release.clone(), machine)).collect(),
            dead_ends: FxHashMap::default(),
            remembered: 0,
        }
    }

    fn run(mut self, meter: &mut Meter) -> Result<Option<Vec<(usize, Num)>>, Spent> {
        let mut seats = vec![(0, Num::ZERO); self.tasks.len()];
        let (mut path, mut untried) = (Vec::new(), self.next_tasks(meter)?);
        while path.len() < self.tasks.len() {
            if let Some(index) = untried.pop() {
                let (since, machine) = self.free.remove(0);
                let start = (&since).max(&self.tasks[index].release).clone();
                let end = &start + &self.tasks[index].length;
                let place = self.free.partition_point(|(time, _)| *time <= end);
                self.free.insert(place, (end, machine));
                self.placed[index / 64] ^= 1 << (index % 64);
                seats[index] = (machine, start);
                path.push((index, since, place, std::mem::replace(&mut untried, self.next_tasks(meter)?)));
            } else {
                let Some((index, since, place, others)) = path.pop() else { return Ok(None) };
                let (_, machine) = self.free.remove(place);
                self.free.insert(0, (since, machine));
                self.placed[index / 64] ^= 1 << (index % 64);
                untried = others;
                if untried.is_empty() {
                    self.remember();
                }
            }
        }
        Ok(Some(seats))
    }

    fn remember(&mut self) {
        self.remembered += self.free.len() + self.placed.len() + 4;
        if self.remembered > MOST_REMEMBERED {
            (self.dead_ends, self.remembered) = Default::default();
        }
        let known = self.dead_ends.entry(self.placed.clone()).or_default();
        known.retain(|times| !times.iter().zip(&self.free).all(|(then, (now, _))| now <= then));
        known.push(self.free.iter().map(|(time, _)| time.clone()).collect());
    }

    /// The tasks that are worth starting next, most urgent last; none if this is a dead end.
    fn next_tasks(&self, meter: &mut Meter) -> Result<Vec<usize>, Spent> {
        let known = self.dead_ends.get(&self.placed).map_or(&[][..], Vec::as_slice);
        meter.spend(40 + 2 * self.tasks.len() + (2 + known.len()) * self.free.len())?;
        if known.iter().any(|times| times.iter().zip(&self.free).all(|(then, (now, _))| then <= now)) {
            return Ok(Vec::new());
        }
        let left = || {
            let indices =
                self.by_deadline.iter().filter(|&index| self.placed[index / 64] >> (index % 64) & 1 == 0);
            indices.map(|&index| (index, &self.tasks[index]))
        };
        let now = &self.free[0].0;
        let (mut work, mut ready) = (Num::ZERO, 0);
        for (_, task) in left() {
            for (since, _) in self.free[ready..].iter().take_while(|(since, _)| *since < task.deadline) {
                (work, ready) = (work + since, ready + 1);
            }
            work += &task.length;
            if task.latest_start < *now || work > &task.deadline * ready as i64 {
                return Ok(Vec::new());
            }
        }
        // Waiting for a task is pointless if another could be over by then.
        let first_end = left().map(|(_, task)| now.max(&task.release) + &task.length).min();
        let worthwhile = left().filter(|(_, task)| Some(&task.release) < first_end.as_ref());
        let key = |task: &'a Task| (&task.latest_start, &task.length, now.max(&task.release));
        let sorted = worthwhile.sorted_by_key(|(_, task)| key(task));
        let mut next = sorted.dedup_by(|a, b| key(a.1) == key(b.1)).map(|(index, _)| index).collect_vec();
        next.reverse();
        Ok(next)
    }
}
