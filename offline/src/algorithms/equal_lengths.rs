//! Jobs of one length on the fewest machines, as early as they can start.
//!
//! This is the barrier method of Simons. Starts are fixed in order of time, each for the most urgent
//! job that is released. When a job would be late, the last start that went to a less urgent job was
//! too early for any schedule: it is barred until the first of the jobs behind it is released, and
//! the work resumes there. Barriers only rise, so the k-th start is the earliest that any feasible
//! schedule has, and the result is left-shifted in the sense of Koehler and Khuller's Definition 1.

use std::collections::BTreeSet;

use itertools::Itertools;
use outplay_game::{Error, Num};

/// The earliest and the latest start of a job.
pub(super) type Window = (Num, Num);

/// The steps that may be taken back, over all barriers of one trial.
const MOST_RETREATS: usize = 20_000_000;

/// A feasible schedule.
pub(super) struct Packing {
    pub(super) machines: u64,
    /// Each start with its job, in order of time.
    pub(super) starts: Vec<(Num, usize)>,
}

/// A left-shifted schedule on the fewest machines of `g` processors.
pub(super) fn fewest_machines(windows: &[Window], length: &Num, g: u64) -> Result<Packing, Error> {
    let by_release = (0..windows.len()).sorted_by_key(|&job| &windows[job].0).collect_vec();
    let (mut too_few, mut best) = (0, None::<Packing>);
    loop {
        let machines = match best {
            Some(packing) if packing.machines == too_few + 1 => return Ok(packing),
            Some(ref packing) => packing.machines.midpoint(too_few),
            None => 2 * too_few + 1,
        };
        let processors = usize::try_from(machines.saturating_mul(g)).unwrap_or(usize::MAX);
        let trial = Trial { windows, by_release: &by_release, length, processors };
        match trial.run()? {
            Some(starts) => best = Some(Packing { machines, starts }),
            None => too_few = machines,
        }
    }
}

struct Trial<'a> {
    windows: &'a [Window],
    by_release: &'a [usize],
    length: &'a Num,
    processors: usize,
}

impl<'a> Trial<'a> {
    fn run(&self) -> Result<Option<Vec<(Num, usize)>>, Error> {
        let Trial { windows, by_release, length, processors } = *self;
        let urgency = |job: usize| (&windows[job].1, job);
        let mut starts: Vec<(Num, usize)> = Vec::with_capacity(windows.len());
        let mut barriers: Vec<Option<&Num>> = vec![None; windows.len()];
        let (mut ready, mut released, mut retreats) = (BTreeSet::new(), 0, 0);
        while let Some(&barrier) = barriers.get(starts.len()) {
            let free = starts.len().checked_sub(processors).map(|earlier| &starts[earlier].0 + length);
            // No start is earlier than the release of as many jobs as it makes.
            let enough_jobs = &windows[by_release[starts.len()]].0;
            let previous = starts.last().map(|(start, _)| start);
            let now = [barrier, free.as_ref(), previous].into_iter().flatten().fold(enough_jobs, Ord::max);
            let now = now.clone();
            while released > 0 && windows[by_release[released - 1]].0 > now {
                released -= 1;
                retreats += 1;
                ready.remove(&urgency(by_release[released]));
            }
            while let Some(&job) = by_release.get(released).filter(|&&job| windows[job].0 <= now) {
                ready.insert(urgency(job));
                released += 1;
            }
            let (latest, job) = ready.pop_first().expect("more jobs are released than started");
            let is_late = now > *latest;
            starts.push((now, job));
            if is_late {
                let Some((place, barrier)) = self.barrier(&starts, latest) else { return Ok(None) };
                barriers[place] = Some(barrier);
                retreats += starts.len() - place;
                ready.extend(starts.drain(place..).map(|(_, job)| urgency(job)));
            }
            if retreats > MOST_RETREATS {
                return Err(Error::Limit(format!(
                    "finding the fewest machines took back more than {MOST_RETREATS} steps; try fewer jobs"
                )));
            }
        }
        Ok(Some(starts))
    }

    /// The start to bar, and until when, so that the last job can start by `latest`; `None` if it never can.
    fn barrier(&self, starts: &[(Num, usize)], latest: &Num) -> Option<(usize, &'a Num)> {
        let mut first_release = &self.windows[starts.last()?.1].0;
        for (behind, &(_, job)) in starts.iter().rev().enumerate() {
            let (release, own_latest) = &self.windows[job];
            if own_latest > latest {
                return Some((starts.len() - 1 - behind, first_release));
            }
            first_release = first_release.min(release);
            // These jobs alone need more rounds than fit between their first release and `latest`.
            if first_release + self.length * Num::from(behind / self.processors) > *latest {
                return None;
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn machines_are_fewest_and_starts_earliest_among_all_schedules() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..400 {
            let (length, g) = (rng.i64(1..5), rng.u64(1..3));
            let releases = (0..rng.usize(1..7)).map(|_| rng.i64(0..7)).collect_vec();
            let ranges = releases.iter().map(|&release| release..=release + rng.i64(0..6)).collect_vec();
            let machines_for = |starts: &[i64]| {
                let load = |time: &i64| starts.iter().filter(|&&it| (it..it + length).contains(time)).count();
                (starts.iter().map(load).max().unwrap() as u64).div_ceil(g)
            };
            let all = ranges.iter().cloned().multi_cartesian_product();
            let best = all.map(|starts| (machines_for(&starts), starts.iter().sum::<i64>())).min().unwrap();

            let windows = ranges.iter().map(|it| ((*it.start()).into(), (*it.end()).into())).collect_vec();
            let packing = fewest_machines(&windows, &length.into(), g).unwrap();
            let starts = packing.starts.iter().sorted_by_key(|it| it.1).map(|it| it.0.to_i64().unwrap());
            let starts = starts.collect_vec();
            assert!(ranges.iter().zip_eq(&starts).all(|(range, start)| range.contains(start)));
            assert_eq!((machines_for(&starts), starts.iter().sum()), best, "{ranges:?} {length}");
            assert_eq!(packing.machines, best.0);
        }
    }
}
