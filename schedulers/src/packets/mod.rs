//! Schedulers of the `packets` game.

pub(crate) mod heaviest_first;
pub(crate) mod perturbed_greedy;
mod ranking;

use outplay_game::Game;
use outplay_game::catalogue::Domain;

/// The instances that bounds on weight are tested on.
const ANY: Domain = Domain::new(Game::Packets, &["machines=1", "machines=2"]);
