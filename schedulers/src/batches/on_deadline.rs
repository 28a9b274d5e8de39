//! The frame of the simple rules for unit jobs, which act only when a job is due.

use outplay_game::catalogue::Built;
use outplay_game::{Board, Error, Fault, MachineType, Num, Reply, Rules, Scheduler, Tick};
use outplay_offline::Covers;

/// A reply in the making.
pub(super) struct Dispatch<'a> {
    pub types: &'a [MachineType],
    /// The jobs that are due now and have no machine yet.
    pub due: Num,
    /// All jobs that have no machine yet.
    pub waiting: Num,
    batches: Vec<(u32, Num)>,
    last: &'a mut LastCover,
}

/// The same few jobs are often due slot after slot.
struct LastCover {
    covers: Covers,
    jobs: Num,
    cover: Vec<(u32, Num)>,
}

impl Dispatch<'_> {
    pub fn run(&mut self, machine_type: usize, count: Num) {
        let room = &count * &self.types[machine_type].capacity;
        self.due = (&self.due - &room).max(Num::ZERO);
        self.waiting = (&self.waiting - room).max(Num::ZERO);
        self.batches.push((machine_type as u32, count));
    }

    /// Runs the cheapest machines that hold so many jobs.
    pub fn cover(&mut self, jobs: Num) -> Result<(), Error> {
        if jobs != self.last.jobs {
            (self.last.cover, self.last.jobs) = (self.last.covers.cheapest(&jobs)?, jobs);
        }
        for (machine_type, count) in self.last.cover.clone() {
            self.run(machine_type as usize, count);
        }
        Ok(())
    }

    /// How many machines of a type the due jobs fill.
    pub fn needed(&self, machine_type: usize) -> Num {
        self.due.div_ceil(&self.types[machine_type].capacity)
    }

    /// The type with the least `key`.
    pub fn best<Key: Ord>(&self, key: impl Fn(&MachineType) -> Key) -> usize {
        (0..self.types.len()).min_by_key(|&index| key(&self.types[index])).unwrap_or(0)
    }
}

struct OnDeadline<Rule> {
    rule: Rule,
    last: LastCover,
}

/// The scheduler that applies `rule` for as long as a job is due.
pub(super) fn on_deadline(
    name: &str,
    rules: &Rules,
    rule: impl FnMut(&mut Dispatch) -> Result<(), Error> + 'static,
) -> Built<dyn Scheduler> {
    if !rules.has_runs() {
        return Err(Error::Input(format!(
            "{name} needs jobs of length 1, and these have length {}",
            rules.length
        )));
    }
    let last = LastCover { covers: Covers::new(&rules.types)?, jobs: Num::ZERO, cover: Vec::new() };
    Ok(Box::new(OnDeadline { rule, last }))
}

impl<Rule: FnMut(&mut Dispatch) -> Result<(), Error>> Scheduler for OnDeadline<Rule> {
    fn tick(&mut self, tick: &Tick, board: &Board) -> Result<Reply, Fault> {
        let types = &board.rules().types;
        let mut dispatch = Dispatch {
            types,
            due: tick.due_jobs.clone(),
            waiting: tick.waiting.clone(),
            batches: Vec::new(),
            last: &mut self.last,
        };
        while dispatch.due > 0 {
            (self.rule)(&mut dispatch).map_err(|error| Fault::refused(error.to_string()))?;
        }
        Ok(Reply::batches(dispatch.batches))
    }
}
