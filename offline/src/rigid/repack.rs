//! Local search: a few busy stretches that overlap are taken apart, and the sweep packs them anew.

use fastrand::Rng;
use outplay_game::Num;

use super::sweep::Sweep;
use super::timeline::{Ticks, Timeline};
use super::{greedy, profile};
use crate::effort::{Meter, Spent};

const MOST_STRETCHES: usize = 6;
const WIDTH: usize = 12;

/// Improves `labels` and lowers `cost` to match, until that is `low` or the meter runs out.
pub(super) fn improve(
    line: &Timeline,
    (labels, cost): (&mut Vec<u32>, &mut Num),
    low: &Num,
    rng: &mut Rng,
    meter: &mut Meter,
) -> Result<(), Spent> {
    *labels = greedy::stretches(line, labels).0;
    let mut members = vec![Vec::new(); labels.len()];
    (0..).zip(labels.iter()).for_each(|(job, &label)| members[label as usize].push(job));
    let mut unused: Vec<u32> =
        (0..labels.len() as u32).filter(|&label| members[label as usize].is_empty()).collect();
    while *cost > *low {
        let chosen = neighbours(line, labels, &members, rng);
        let jobs: Vec<u32> = chosen.iter().flat_map(|&label| &members[label as usize]).copied().collect();
        meter.spend(60 + 25 * jobs.len())?;
        let piece = line.subset(&jobs);
        let place =
            |job: u32| chosen.iter().position(|&label| label == labels[job as usize]).unwrap_or(0) as u32;
        let before =
            piece.cost(&piece.jobs.iter().map(|job| place(jobs[job.id as usize])).collect::<Vec<_>>());
        let needs = profile::needs(&piece);
        if before == profile::bound(&piece, &needs) {
            continue;
        }
        // An equal cost is taken too, which lets the search drift.
        let (ticks, limit) = (&Ticks::of(&piece), before.clone());
        let sweep =
            Sweep { line: &piece, ticks, needs: &needs, prices: None, limit, rejections: 0, width: WIDTH };
        let Some((found, after)) = sweep.run(meter)?.best else { continue };
        *cost -= before - after;
        chosen.iter().for_each(|&label| members[label as usize].clear());
        unused.extend(chosen);
        let (found, ends) = greedy::stretches(&piece, &found);
        let fresh = unused.split_off(unused.len() - ends.len());
        for (job, stretch) in piece.jobs.iter().zip(found) {
            let (job, label) = (jobs[job.id as usize], fresh[stretch as usize]);
            labels[job as usize] = label;
            members[label as usize].push(job);
        }
    }
    Ok(())
}

/// A random stretch, and some that start jobs while one of those chosen runs, or just before.
fn neighbours(line: &Timeline, labels: &[u32], members: &[Vec<u32>], rng: &mut Rng) -> Vec<u32> {
    let mut chosen = vec![labels[rng.usize(..labels.len())]];
    let wanted = rng.usize(2..=MOST_STRETCHES);
    for _ in 0..3 * wanted {
        let jobs = &members[chosen[rng.usize(..chosen.len())] as usize];
        let anchor = jobs[rng.usize(..jobs.len())] as usize;
        let after = line.jobs.partition_point(|job| job.from < line.jobs[anchor].to);
        let label = labels[rng.usize(anchor.saturating_sub(1 + (after - anchor) / 2)..after)];
        if chosen.len() < wanted && !chosen.contains(&label) {
            chosen.push(label);
        }
    }
    chosen
}
