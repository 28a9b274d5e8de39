//! The offline algorithms of the papers.

use outplay_game::catalogue::AlgorithmEntry;

/// Every offline algorithm.
pub const CATALOGUE: &[&AlgorithmEntry] = &[];
