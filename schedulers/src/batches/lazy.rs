//! Only the due jobs run, until the largest machine can be filled. Calinescu et al., Appendix B.

use outplay_game::catalogue::{About, SchedulerEntry, papers};
use outplay_game::{Error, Game};

use super::on_deadline::{Dispatch, on_deadline};

pub(crate) const ENTRY: SchedulerEntry = SchedulerEntry {
    about: About {
        name: "lazy",
        games: &[Game::Batches],
        summary: "pays only for the due jobs, unless the largest machine can be filled",
        idea: "It never uses a middle type for jobs that could wait, as lazy-trap shows.",
        source: Some((papers::CALINESCU, "Appendix B")),
        params: &[],
    },
    needs: &[],
    randomised: false,
    theorems: &[],
    build: |_, rules| on_deadline("lazy", rules, rule),
};

fn rule(dispatch: &mut Dispatch) -> Result<(), Error> {
    let largest = dispatch.best(|kind| (-&kind.capacity, kind.cost.clone()));
    let full = dispatch.waiting.div_floor(&dispatch.types[largest].capacity);
    if full == 0 {
        return dispatch.cover(dispatch.due.clone());
    }
    dispatch.run(largest, full);
    Ok(())
}
