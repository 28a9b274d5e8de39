//! Checking stored proofs and games from the rules alone.

pub(crate) mod proof;
