//! The machine with the least cost for each job that it would take. Calinescu et al., Appendix B.

use outplay_game::catalogue::{About, SchedulerEntry, papers};
use outplay_game::{Error, Game, Num};

use super::on_deadline::{Dispatch, on_deadline};

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "cost-efficient",
        games: &[Game::Batches],
        summary: "when a job is due, runs the machine with the least cost per job taken",
        idea: "Like greedy, it sends patient jobs too early, as greedy-trap shows.",
        source: Some((papers::CALINESCU, "Appendix B")),
        params: &[],
    },
    needs: &[],
    randomised: false,
    theorems: &[],
    build: |_, rules| on_deadline("cost-efficient", rules, rule),
};

fn rule(dispatch: &mut Dispatch) -> Result<(), Error> {
    let best = dispatch.best(|kind| &kind.cost / (&kind.capacity).min(&dispatch.waiting));
    // A type stays the best for as long as it runs full.
    let full = dispatch.waiting.div_floor(&dispatch.types[best].capacity);
    dispatch.run(best, dispatch.needed(best).min(full).max(Num::ONE));
    Ok(())
}
