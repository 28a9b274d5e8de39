//! Finding the first machine with room, without asking every machine.
//!
//! Loads only grow, so a stretch in which a machine was once too full stays so. Each machine
//! remembers the last such stretch, and a tree over the machines merges them: one test then skips a
//! whole subtree. That makes a search logarithmic when jobs come in order of release or all overlap.

use crate::{Loads, Num};

/// Any job that starts before `to` and ends after `from` meets a load above `level`.
#[derive(Clone, Debug)]
struct Blockage {
    from: Num,
    to: Num,
    level: u64,
}

/// An ordered list of machines to search for room in.
#[derive(Clone, Debug, Default)]
pub struct FirstFit {
    machines: Vec<u64>,
    /// A heap-ordered tree whose leaves are the machines, padded to a power of two.
    tree: Vec<Option<Blockage>>,
}

struct Query<'a, Accept> {
    loads: &'a Loads,
    from: &'a Num,
    to: &'a Num,
    level: u64,
    accept: Accept,
}

impl FirstFit {
    /// Appends a machine.
    pub fn push(&mut self, machine: u64) {
        self.machines.push(machine);
        if self.machines.len() > self.tree.len() / 2 {
            self.tree = vec![None; 2 * self.machines.len().next_power_of_two()];
        }
    }

    /// The first machine whose load stays at or below `level` throughout `[from, to)`, which for a
    /// job is `g - demand`. Every call must be given the same `loads`.
    pub fn find(&mut self, loads: &Loads, from: &Num, to: &Num, level: u64) -> Option<u64> {
        self.find_where(loads, from, to, level, |_| true)
    }

    /// As [`FirstFit::find`], but `accept` is shown each machine with room in turn and may pass it over.
    pub fn find_where(
        &mut self,
        loads: &Loads,
        from: &Num,
        to: &Num,
        level: u64,
        accept: impl FnMut(u64) -> bool,
    ) -> Option<u64> {
        if self.machines.is_empty() {
            return None;
        }
        self.search(1, &mut Query { loads, from, to, level, accept })
    }

    fn search(&mut self, node: usize, query: &mut Query<impl FnMut(u64) -> bool>) -> Option<u64> {
        let Query { loads, from, to, level, .. } = *query;
        if self.tree[node]
            .as_ref()
            .is_some_and(|known| known.level >= level && *from < known.to && known.from < *to)
        {
            return None;
        }
        if let Some(leaf) = node.checked_sub(self.tree.len() / 2) {
            let machine = *self.machines.get(leaf)?;
            let Some(full) = loads.first_above(machine, from, to, level) else {
                return (query.accept)(machine).then_some(machine);
            };
            let level = loads.at(machine, full) - 1;
            let to = loads.next_at_most(machine, full, level).clone();
            self.tree[node] = Some(Blockage { from: full.clone(), to, level });
            return None;
        }
        let found = self.search(2 * node, query).or_else(|| self.search(2 * node + 1, query));
        self.tree[node] =
            self.tree[2 * node].as_ref().zip(self.tree[2 * node + 1].as_ref()).map(|(left, right)| {
                Blockage {
                    from: (&left.from).max(&right.from).clone(),
                    to: (&left.to).min(&right.to).clone(),
                    level: left.level.min(right.level),
                }
            });
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_a_plain_scan_finds() {
        let mut rng = fastrand::Rng::with_seed(3);
        for g in 1..6 {
            let (mut loads, mut index, mut opened) = (Loads::default(), FirstFit::default(), 0);
            for _ in 0..400 {
                let (from, demand) = (Num::from(rng.i64(0..40)), rng.u64(1..=g));
                let to = &from + rng.i64(1..12);
                let scanned =
                    (0..opened).find(|&machine| loads.first_above(machine, &from, &to, g - demand).is_none());
                assert_eq!(index.find(&loads, &from, &to, g - demand), scanned);
                if scanned.is_none() {
                    index.push(opened);
                    opened += 1;
                }
                loads.add(scanned.unwrap_or(opened - 1), &from, &to, demand);
            }
        }
    }
}
