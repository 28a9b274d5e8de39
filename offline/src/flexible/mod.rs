//! `flexible`: the least busy time for jobs with windows.

mod unbounded;

use outplay_game::{Error, Job, Num, Placement, Rules, Schedule};

use crate::bracket::Bracket;
use crate::effort::{MOST_STEPS, Meter, Spent};
use crate::grid::Grid;
use crate::rigid::{self, Timeline};
use crate::task::Task;

pub(crate) fn solve(bracket: &mut Bracket, meter: &mut Meter) -> Result<(), Error> {
    let (g, jobs) = (bracket.instance.rules().g, bracket.instance.jobs());
    let grid = Grid::of(jobs);
    grid.weigh(meter);
    let tasks = Task::shortest(jobs, &grid);
    let found = unbounded::solve(&tasks, meter);
    let method = if found.exact { "gap table" } else { "longest first" };
    let mut machines = vec![0; tasks.len()];
    if g != Rules::UNBOUNDED {
        let spans = tasks
            .iter()
            .zip(&found.starts)
            .map(|(task, start)| (start.clone(), start + &task.length, task.demand));
        machines = rigid::pack(Timeline::new(g, grid.whole, spans), None, meter).machines;
    }
    let mut placements = vec![None; jobs.len()];
    for ((task, start), machine) in tasks.iter().zip(&found.starts).zip(machines) {
        placements[task.id] = Some(Placement::new(machine, grid.unscale(start)).with_choice(task.choice));
    }
    bracket.prove(grid.unscale(&found.low), &["gap table"]);
    bracket.offer(Schedule::Placed(placements), &[method])
}

/// A start for each of `jobs`, in their order, with the least busy time for g = inf. A moldable job
/// is taken in its shortest shape.
pub(crate) fn unbounded_starts(jobs: &[Job]) -> Result<Vec<Num>, Error> {
    let (grid, mut meter) = (Grid::of(jobs), Meter::with_steps(MOST_STEPS));
    grid.weigh(&mut meter);
    let tasks = Task::shortest(jobs, &grid);
    let found = unbounded::solve(&tasks, &mut meter);
    if !found.exact {
        return Err(Spent.into_error("finding the best starts for g = inf"));
    }
    let mut starts = vec![Num::ZERO; jobs.len()];
    tasks.iter().zip(&found.starts).for_each(|(task, start)| starts[task.id] = grid.unscale(start));
    Ok(starts)
}
