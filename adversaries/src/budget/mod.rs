//! Adversaries of the `budget` game.

pub(crate) mod balance_tight;
pub(crate) mod bucket_trap;
pub(crate) mod clique;
pub(crate) mod general;
pub(crate) mod greedy_trap;
